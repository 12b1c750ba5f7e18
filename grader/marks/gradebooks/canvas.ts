// A CSV file for Canvas's gradebook import. It has one assignment's column, so it can change no other marks.
import { UserError } from "../../../shared/errors.ts";
import { type Cell, csvText } from "../../pages/csv.ts";
import type { Identity } from "../../submissions/submission.ts";
import type { Results, SubmissionResult } from "../results.ts";
import type { ExportOptions, RosterLookup } from "./exporter.ts";
import {
  folded,
  hasMark,
  matchRows,
  onlyRow,
  peopleOf,
  replacesMark,
  sameName,
  scaledMark,
} from "./matching.ts";
import { columnOf, numberIn, plainId, type Row, readSheet, type Sheet, type SheetKind } from "./sheet.ts";

/** Canvas needs them in this order, after the name. */
const ID_COLUMNS = ["ID", "SIS User ID", "SIS Login ID", "Section"];
/** Places in a row of the whole name, those columns and the assignment's. */
const [NAME, CANVAS_ID, STUDENT_ID, LOGIN, MARK] = [0, 1, 2, 3, 5];
const POINTS_POSSIBLE = "    Points Possible";

const SPLIT_NAME = ["LastName", "FirstName"];

const GRADEBOOK: SheetKind = {
  description: 'a Canvas gradebook: it has no row with the headings "Student" and "ID"',
  findHeader: (rows) =>
    rows.findIndex((row) => has(row, ["Student", "ID"]) || has(row, [...SPLIT_NAME, "ID"])),
};
const GROUP_SET: SheetKind = {
  description: 'a Canvas group set: it has no row with the headings "canvas_user_id" and "group_name"',
  findHeader: (rows) => rows.findIndex((row) => has(row, ["canvas_user_id", "group_name"])),
};

function has(row: Row, headings: string[]): boolean {
  return headings.every((heading) => columnOf(row, heading) >= 0);
}

export function canvasGradebook(results: Results, options: ExportOptions): string {
  if (options.roster !== undefined) return csvText(fromRoster(results, options.roster, options));
  if (options.groups !== undefined || options.keepExisting)
    throw new UserError(
      `${options.keepExisting ? "--keep-existing" : "--groups"} needs --roster, the gradebook that Canvas exports`,
    );
  const rows = results.submissions.flatMap((submission) => {
    // A blank cell would wipe out a mark that Canvas already has.
    if (!hasMark(submission, options.warn)) return [];
    return peopleOf(submission).map(({ name = submission.id, platform, platformId, studentId, email }) => {
      const id = platform === "canvas" ? platformId : undefined;
      if ((id ?? studentId ?? email) === undefined) {
        options.warn(`${name} has no Canvas id, so Canvas must match the name; --roster is safer`);
      }
      return [name, id, studentId, email, "", scaledMark(submission, options.points)];
    });
  });
  return csvText([
    ...heading(options.column ?? results.title, options.points ?? fullMarks(results)),
    ...rows,
  ]);
}

function fullMarks({ submissions }: Results): number {
  return Math.max(...submissions.map(({ maxScore }) => maxScore));
}

function heading(title: Cell, points: number, names = ["Student"]): Cell[][] {
  const identity = [...names, ...ID_COLUMNS];
  return [
    [...identity, title],
    [POINTS_POSSIBLE, ...identity.slice(1).map(() => ""), points],
  ];
}

function tableOf(sheet: Sheet, column: number): { names: string[]; places: number[]; table: Row[] } {
  const names = has(sheet.header, ["Student"]) ? ["Student"] : SPLIT_NAME;
  const places = [...[...names, ...ID_COLUMNS].map((name) => columnOf(sheet.header, name)), column];
  const table = sheet.rows.map((row) => {
    const cells = places.map((place) => row[place] ?? "");
    return [cells.slice(0, names.length).filter(Boolean).join(", "), ...cells.slice(names.length)];
  });
  return { names, places, table };
}

export function canvasRoster(path: string, options: ExportOptions): RosterLookup {
  const { table } = tableOf(readSheet(path, GRADEBOOK, options), -1);
  const detailsOf = (row: Row): string[] => row.slice(NAME, LOGIN + 1);
  return {
    people: table.map(detailsOf),
    entryOf(submission) {
      const found = peopleOf(submission).map((identity) => findStudent(table, identity, submission));
      const rows = found.filter((each) => typeof each !== "string").flat();
      return rows.length === 0
        ? undefined
        : { names: rows.map((row) => row[NAME]), details: rows.flatMap(detailsOf) };
    },
  };
}

function fromRoster(results: Results, path: string, options: ExportOptions): Cell[][] {
  const sheet = readSheet(path, GRADEBOOK, options);
  const title = options.column ?? results.title;
  const column = assignmentColumn(sheet, path, title, options);
  const { names, places, table } = tableOf(sheet, column);
  const maxima = table.find(([name]) => folded(name).includes("pointspossible"));
  const rows = table.filter((row) => row !== maxima && row.slice(CANVAS_ID, LOGIN + 1).some(Boolean));
  for (const row of rows) row[CANVAS_ID] = checkedCanvasId(row, path);
  if (column >= 0 && options.points === undefined && numberIn(maxima?.[MARK]) === undefined) {
    throw new UserError(
      `${path}: there is no number under "${title}" in a "Points Possible" row; give it with --points`,
    );
  }
  // An assignment that is worth 0 in Canvas would otherwise give everyone 0.
  const points = options.points ?? (numberIn(maxima?.[MARK]) || fullMarks(results));
  if (points !== fullMarks(results))
    options.warn(`marks out of ${fullMarks(results)} were scaled to ${points}`);

  const groupOf = readGroups(options);
  const find = (identity: Identity, submission: SubmissionResult): Row[] | string => {
    const found = findStudent(rows, identity, submission);
    const group = typeof found === "string" ? undefined : groupOf.get(found[0][CANVAS_ID]);
    return group === undefined ? found : rows.filter((row) => groupOf.get(row[CANVAS_ID]) === group);
  };
  const matches = matchRows(results, { path, rows, nameOf: (row) => row[NAME], find }, options.warn);
  const filled = rows.map((row): Cell[] => {
    const source = sheet.rows[table.indexOf(row)];
    const cells: Cell[] = places.map((place) => sheet.original(source, place));
    // A spreadsheet may have made a number of it.
    cells[names.length] = row[CANVAS_ID];
    const submission = matches.get(row);
    if (submission === undefined) return cells;
    const mark = scaledMark(submission, points);
    if (row[MARK].toUpperCase() === "EX") options.warn(`${row[NAME]} is excused in Canvas, and stays so`);
    else if (replacesMark(row[NAME], row[MARK], mark, options)) return cells.with(-1, mark);
    return cells;
  });
  return [...heading(column < 0 ? title : sheet.original(sheet.header, column), points, names), ...filled];
}

/** Canvas heads an assignment's column "Title (id)". -1 stands for a new assignment. */
function assignmentColumn({ header }: Sheet, path: string, title: string, options: ExportOptions): number {
  const withoutId = (cell: string): string => cell.normalize("NFKC").replace(/\s*\(\d+\)$/, "");
  const assignments = header.filter((cell) => withoutId(cell) !== cell.normalize("NFKC"));
  const fits = header.filter((cell) =>
    [cell, withoutId(cell)].some((form) => folded(form) === folded(title)),
  );
  if (fits.length === 1) return header.indexOf(fits[0]);
  if (fits.length > 1)
    throw new UserError(`${path}: "${title}" fits ${fits.join(" and ")}; give one in full with --column`);
  const choices = assignments.length > 0 ? `; --column chooses among ${assignments.join("; ")}` : "";
  options.warn(`${path} has no assignment "${title}", so Canvas will offer to create it${choices}`);
  return -1;
}

function checkedCanvasId([name, id]: Row, path: string): string {
  if (!/^\d([.,]\d+)?e\+\d+$/i.test(id)) return plainId(id);
  throw new UserError(
    `${path}: a spreadsheet has rounded the ID of ${name} to ${id}; export the gradebook again`,
  );
}

function findStudent(rows: Row[], identity: Identity, submission: SubmissionResult): Row[] | string {
  const is =
    (column: number, value: string | undefined) =>
    (row: Row): boolean =>
      value !== undefined && row[column] !== "" && plainId(row[column]) === plainId(value);
  const { platform, platformId, studentId, email, name } = identity;
  // Someone who has dropped the course must not pass a mark to a namesake.
  if (platform === "canvas" && platformId !== undefined) return onlyRow(rows, [is(CANVAS_ID, platformId)]);
  if (name === undefined && email === undefined && studentId === undefined) {
    const { id } = submission;
    return onlyRow(rows, [
      is(LOGIN, id),
      is(STUDENT_ID, id),
      is(CANVAS_ID, id),
      (row) => sameName(row[NAME], id),
    ]);
  }
  const isNamesake = (row: Row): boolean =>
    sameName(row[NAME], name ?? "") && (studentId === undefined || row[STUDENT_ID] === "");
  return onlyRow(rows, [
    is(STUDENT_ID, studentId),
    is(LOGIN, email),
    is(LOGIN, email?.split("@")[0]),
    isNamesake,
  ]);
}

/** Canvas's download has a group's work once, under the id of one member. */
function readGroups(options: ExportOptions): Map<string, string> {
  if (options.groups === undefined) return new Map();
  const { header, rows } = readSheet(options.groups, GROUP_SET, options);
  const [id, group] = [columnOf(header, "canvas_user_id"), columnOf(header, "group_name")];
  return new Map(rows.filter((row) => row[group] !== "").map((row) => [plainId(row[id]), row[group]]));
}
