import { terminalText } from "../../shared/text.ts";

/** Aligned columns under a heading row: the first `textColumns` to the left, the rest to the right. */
export function textTable(rows: readonly (readonly (string | number)[])[], textColumns = 1): string {
  const cells = rows.map((row) => row.map((cell) => terminalText(String(cell))));
  const widths: number[] = [];
  for (const row of cells) {
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, cell.length);
  }
  const pad = (cell: string, column: number): string =>
    column < textColumns ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return cells.map((row) => `${row.map(pad).join("  ").trimEnd()}\n`).join("");
}
