// A user's text must not move the cursor, retitle the window or pose as a line of ours.

const CONTROLS = /[\p{Cc}\u202a-\u202e\u2066-\u2069\u2028\u2029]/gu;

function visible(character: string): string {
  const code = character.charCodeAt(0);
  return code < 0x100 ? `\\x${code.toString(16).padStart(2, "0")}` : `\\u${code.toString(16)}`;
}

/** One line, with every control character spelt out. For names. */
export function terminalText(text: string): string {
  return text.replace(CONTROLS, visible);
}

/** The same, but line ends and tabs stay. For a program's output. */
export function terminalLines(text: string): string {
  return text
    .replaceAll("\r\n", "\n")
    .replace(CONTROLS, (found) => ("\n\t".includes(found) ? found : visible(found)));
}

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
