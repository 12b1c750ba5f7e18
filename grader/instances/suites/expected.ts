// Reads a suite's expected.tsv, however an editor or a spreadsheet saved it.
import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { UserError } from "../../../shared/errors.ts";
import { decodeText, quoted } from "../../../shared/text.ts";
import type { Status } from "../generators/family.ts";

export interface Expectation {
  file: string;
  /** ERROR marks a file that is meant to be unreadable. */
  status: Status | "ERROR" | undefined;
  family: string | undefined;
  line: number;
}

const STATUSES = new Map<string, Expectation["status"]>([
  ["SAT", "SAT"],
  ["SATISFIABLE", "SAT"],
  ["UNSAT", "UNSAT"],
  ["UNSATISFIABLE", "UNSAT"],
  ["ERROR", "ERROR"],
  ["UNKNOWN", undefined],
  ["?", undefined],
  ["", undefined],
]);

const TITLES = {
  file: /^(file|file[ _]?name|instance)$/i,
  status: /^(status|result|expected)$/i,
  family: /^family$/i,
};

/** Each one's place in a row, or -1. */
type Columns = Record<keyof typeof TITLES, number>;

/** Each line stands alone, so that a stray quote cannot swallow the rows after it. */
function cellsOf(line: string, delimiter: string): string[] {
  if (delimiter === " ") return line.trim().split(/\s+/);
  try {
    const [cells = []] = parse(line, { delimiter, relax_quotes: true });
    return cells.map((cell) => cell.trim());
  } catch {
    return line.split(delimiter).map((cell) => cell.trim());
  }
}

/** Finds the header row, perhaps under a title, or else the first row of a table that has no header. */
function findTable(lines: string[]): { first: number; delimiter: string; columns: Columns } | undefined {
  for (const [index, line] of lines.entries()) {
    if (line.startsWith("#")) continue;
    for (const delimiter of ["\t", ";", ",", "|", " "]) {
      const cells = cellsOf(line, delimiter);
      const find = (title: RegExp): number => cells.findIndex((cell) => title.test(cell));
      const columns = { file: find(TITLES.file), status: find(TITLES.status), family: find(TITLES.family) };
      // A title such as "Expected status of each file" is no header.
      const plausible = delimiter !== " " || columns.file === 0;
      if (plausible && columns.file >= 0 && Math.max(columns.status, columns.family) >= 0) {
        return { first: index + 1, delimiter, columns };
      }
      if (cells[0]?.includes(".") && /^(un)?sat/i.test(cells[1] ?? "")) {
        return { first: index, delimiter, columns: { file: 0, status: 1, family: -1 } };
      }
    }
  }
  return undefined;
}

/** A row typed by hand may line its status up with spaces or several tabs, whatever the other rows do. */
function rowCells(line: string, delimiter: string, columns: Columns): string[] {
  const cells = cellsOf(line, delimiter);
  const isMisplaced = columns.file === 0 && columns.status === 1 && (delimiter === " " || !cells[1]);
  const typed = isMisplaced ? /^(.*\.\w+)\s+((?:un)?sat\w*)$/i.exec(line.trim()) : null;
  return typed === null ? cells : typed.slice(1);
}

export function readExpected(path: string, onWarning?: (message: string) => void): Expectation[] {
  const warn = (guess: string): void =>
    onWarning?.(`${path} is read as ${guess}; if names come out wrong, save it as UTF-8`);
  const lines = decodeText(readFileSync(path), warn).split(/\r\n?|\n/);
  const table = findTable(lines);
  if (table === undefined) {
    throw new UserError(
      `${path}, line 1: there is no header; the first row must name the columns "file" and "status"`,
    );
  }
  const { columns } = table;
  const rows: Expectation[] = [];
  for (let index = table.first; index < lines.length; index++) {
    const cells = rowCells(lines[index], table.delimiter, columns);
    const file = cells[columns.file] ?? "";
    if (file === "" || file.startsWith("#") || TITLES.file.test(file)) continue;
    const status = (cells[columns.status] ?? "").toUpperCase();
    if (!STATUSES.has(status)) {
      const problem = `the status is ${quoted(cells[columns.status])}, but must be SAT, UNSAT or blank`;
      throw new UserError(`${path}, line ${index + 1}: ${problem}`);
    }
    const family = cells[columns.family] || undefined;
    rows.push({ file, status: STATUSES.get(status), family, line: index + 1 });
  }
  return rows;
}
