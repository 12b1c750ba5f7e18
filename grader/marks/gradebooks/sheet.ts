// Reads a CSV file as a platform exported it, or as a spreadsheet saved it again.
import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import iconv from "iconv-lite";
import { UserError } from "../../../shared/errors.ts";
import { decodeText } from "../../../shared/text.ts";
import type { Unchanged } from "../../pages/csv.ts";
import type { ExportOptions } from "./exporter.ts";

export type Row = string[];

export interface Sheet {
  header: Row;
  /** Each as wide as the header. Blank rows are gone. */
  rows: Row[];
  /** Cells of the header or of a row as they stand in the file, before any tidying. */
  original(row: Row, column: number): Unchanged;
  /** What a row has past the header's last cell, even a blank one, with the separator before each cell. */
  overflow(row: Row): string;
}

export interface SheetKind {
  /** Completes "this is not …". */
  description: string;
  /** The index of the header among the rows, or -1. There may be a title above it. */
  findHeader(rows: Row[]): number;
}

const SEPARATORS = [",", ";", "\t", "|"];
/** .xlsx and .ods are zips; .xls is a compound file. */
const WORKBOOK_SIGNATURES = ["504b0304", "d0cf11e0"];

function rowsOf(text: string, delimiter: string, ltrim: boolean): Row[] {
  const leniency = { relax_column_count: true, relax_quotes: true, record_delimiter: ["\r\n", "\n", "\r"] };
  return parse(text, { ...leniency, delimiter, ltrim });
}

function tidied(cell = ""): string {
  return cell.trim().normalize("NFC").replace(/\r\n?/g, "\n");
}

/** Blanks before a cell are dropped only in a file that has them before quoted cells. */
function cellsOf(text: string, delimiter: string): Row[] {
  const rows = rowsOf(text, delimiter, false);
  const isPadded = delimiter !== "\t" && rows.some((row) => row.some((cell) => /^ +"/.test(cell)));
  return isPadded ? rowsOf(text, delimiter, true) : rows;
}

export function readSheet(path: string, kind: SheetKind, options: ExportOptions): Sheet {
  const text = sheetText(path, options);
  let failure: Error | undefined;
  for (const delimiter of SEPARATORS) {
    let originals: Row[];
    try {
      originals = cellsOf(text, delimiter).filter((row) => row.some(tidied));
    } catch (error) {
      failure ??= error as Error;
      continue;
    }
    const filled = originals.map((row) => row.map(tidied));
    const start = kind.findHeader(filled);
    if (start < 0) continue;
    const [first, last] = [filled[start].findIndex(Boolean), filled[start].findLastIndex(Boolean)];
    const all = filled
      .slice(start)
      .map((row) => Array.from({ length: last + 1 - first }, (_, column) => row[first + column] ?? ""));
    const originalOf = new Map(all.map((row, index) => [row, originals[start + index]]));
    return {
      header: all[0],
      rows: all.slice(1),
      original: (row, column) => ({
        unchanged: (column >= 0 && originalOf.get(row)?.[first + column]) || "",
      }),
      overflow: (row) =>
        (originalOf.get(row) ?? [])
          .slice(originals[start].length)
          .map((cell) => cell.trim() && delimiter + cell)
          .join(""),
    };
  }
  throw new UserError(`${path}: ${failure?.message ?? `this is not ${kind.description}`}`);
}

export function sheetText(path: string, { encoding, warn }: ExportOptions): string {
  const bytes = readFileSync(path);
  if (WORKBOOK_SIGNATURES.includes(bytes.toString("hex", 0, 4))) {
    throw new UserError(`${path}: this is a workbook; save it as "CSV UTF-8" and name that file`);
  }
  if (encoding === undefined) {
    return decodeText(bytes, (guess) =>
      warn(
        `${path} is not Unicode and was read as ${guess}; if accents come out wrong, save it as "CSV UTF-8", or give export its code page with --encoding`,
      ),
    );
  }
  if (iconv.encodingExists(encoding)) return iconv.decode(bytes, encoding);
  throw new UserError(`--encoding ${encoding} is not known; try windows-1250, macintosh, cp850 or shift_jis`);
}

/** The column with this heading, whatever its case and spacing, or -1. */
export function columnOf(header: Row, heading: string): number {
  const plain = (text: string): string => text.toLowerCase().replace(/[\s_]+/g, "");
  return header.findIndex((cell) => plain(cell) === plain(heading));
}

/** A number with a decimal point or comma. As on the platforms, the last of them is the decimal mark. */
export function numberIn(cell: string | undefined): number | undefined {
  const digits = (cell ?? "")
    .normalize("NFKC")
    .replace(/[\s']/g, "")
    .replace(/[.,](?=.*[.,])/g, "")
    .replace(",", ".");
  return /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(digits) ? Number(digits) : undefined;
}

/** An identifier without what a spreadsheet does to numbers: lost zeros, added decimals, grouped digits. */
export function plainId(cell: string | undefined): string {
  const text = (cell ?? "").toLowerCase().replace(/^'|^="(.*)"$/, "$1");
  const number = /^(\d+|\d{1,3}(?:[,. '\u00a0\u202f]\d{3})+)(?:[.,]0{1,2})?$/.exec(text);
  return number === null ? text : number[1].replace(/\D/g, "").replace(/^0+(?=\d)/, "");
}
