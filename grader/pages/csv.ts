import { stringify } from "csv-stringify/sync";

/** A cell of the user's own file, which goes back to them as it came. */
export interface Unchanged {
  unchanged: string;
}

export type Cell = string | number | boolean | undefined | Unchanged;

const FORMULA_START = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;
/** A number, or the dash that stands for an empty cell. */
const HARMLESS = /^(-?\d+([.,]\d+)?|-+)$/;
/** Excel splits at semicolons in many countries, so what follows one may start a cell. */
const FORMULA_AFTER_SEPARATOR = /([;\t\r\n][" ]*)(?=[=+@]|-[^\s-])/g;

/** A spreadsheet runs a cell that starts like a formula. An apostrophe in front keeps it text. */
export function spreadsheetText(text: string): string {
  if (HARMLESS.test(text)) return text;
  const guarded = text.replace(FORMULA_AFTER_SEPARATOR, "$1'");
  return FORMULA_START.test(text) ? `'${guarded}` : guarded;
}

/** CSV in which text stays text. */
export function csvText(rows: readonly (readonly Cell[])[]): string {
  function cellText(cell: Cell): string {
    if (typeof cell === "object") return cell.unchanged;
    return typeof cell === "string" ? spreadsheetText(cell) : String(cell ?? "");
  }
  const records = rows.map((row) => row.map(cellText));
  return stringify(records, { quoted_match: /[,;\t\r\n]/ });
}

/** Adds the byte-order mark only where there are accents for Excel to misread: scripts are better off without. */
export function markedIfNeeded(csv: string): string {
  return /\P{ASCII}/u.test(csv) ? `\ufeff${csv}` : csv;
}
