// Fills in the instructor's own grading worksheet: Moodle skips rows whose identifiers or times it does not know.
// The headings are translated, so the columns are found by what they hold, in the order that Moodle writes them.
import { UserError } from "../../../shared/errors.ts";
import { type Cell, csvText, markedIfNeeded } from "../../pages/csv.ts";
import type { Identity } from "../../submissions/submission.ts";
import { studentView } from "../reports/student-view.ts";
import type { Results, SubmissionResult } from "../results.ts";
import type { ExportOptions, RosterLookup } from "./exporter.ts";
import { folded, matchRows, onlyRow, peopleOf, replacesMark, sameName, scaledMark } from "./matching.ts";
import { withSummary } from "./moodle-comment.ts";
import { columnOf, numberIn, plainId, type Row, readSheet, type Sheet, type SheetKind } from "./sheet.ts";

/** "Participant 123", "Teilnehmer/in123", "参加者123". */
const IDENTIFIER = /^(\D+?)\s*(\d+)$/;
const FEWEST_COLUMNS = 4;

const WORKSHEET: SheetKind = {
  description: "a Moodle grading worksheet: no row starts with an identifier such as “Participant 123”",
  findHeader: (rows) => {
    const isWide = (row: Row): boolean => row.filter(Boolean).length >= FEWEST_COLUMNS;
    const start = rows.findIndex((row) => isWide(row) && IDENTIFIER.test(row.find(Boolean) ?? ""));
    return rows.slice(0, Math.max(0, start)).findLastIndex(isWide);
  },
};

export function moodleWorksheet(results: Results, options: ExportOptions): string {
  const { roster: path, warn } = options;
  if (path === undefined) {
    throw new UserError(
      "give Moodle's worksheet with --roster FILE (in the assignment: Download grading worksheet)",
    );
  }
  const sheet = readSheet(path, WORKSHEET, options);
  const rows = sheet.rows.filter((row) => IDENTIFIER.test(row[0]));
  const { grade, maximum, feedback } = findColumns({ header: sheet.header, rows }, path);
  const find = (identity: Identity, submission: SubmissionResult): Row[] | string =>
    findParticipants(rows, grade, identity, submission);
  const nameOf = (row: Row): string => (isAnonymous(rows, grade) ? row[0] : row[1]);
  const locked = columnOf(sheet.header, "Grade can be changed");

  const matches = matchRows(results, { path, rows, nameOf, find }, warn);
  function filled(row: Row): Cell[] {
    const cells: Cell[] = row.map((_, column) => sheet.original(row, column));
    const submission = matches.get(row);
    if (submission === undefined) return cells;
    const mark = scaledMark(submission, numberIn(row[maximum]));
    if (replacesMark(nameOf(row), row[grade], mark, options)) cells[grade] = mark;
    // The comment would name another mark than the one that stays.
    else if (numberIn(row[grade]) !== mark) return cells;
    if (mark > Number(numberIn(row[maximum])))
      warn(`${nameOf(row)}: ${mark} is above the maximum of ${row[maximum]}, so Moodle will skip this row`);
    if (row[locked] === "No") warn(`${nameOf(row)}: Moodle has locked this grade, and will skip it`);
    if (feedback !== undefined)
      cells[feedback] = withSummary(sheet.original(row, feedback), studentView(results, submission));
    return cells;
  }
  return markedIfNeeded(csvText([sheet.header, ...rows].map(filled)));
}

export function moodleRoster(path: string, options: ExportOptions): RosterLookup {
  const { header, rows: all } = readSheet(path, WORKSHEET, options);
  const rows = all.filter((row) => IDENTIFIER.test(row[0]));
  const { grade, maximum } = findColumns({ header, rows }, path);
  const named = columnOf(header, "Last modified (submission)");
  const detailsOf = (row: Row): string[] => [row[0].replace(IDENTIFIER, "$2"), ...row.slice(0, grade)];
  return {
    people: rows.map(detailsOf),
    entryOf(submission) {
      const found = peopleOf(submission).map((identity) =>
        findParticipants(rows, grade, identity, submission),
      );
      const own = found.filter((each) => typeof each !== "string").flat();
      if (own.length === 0) return undefined;
      const names = isAnonymous(rows, grade) ? [] : own.map((row) => row[1]);
      return { names, details: own.flatMap(detailsOf), handedIn: own[0][named < 0 ? maximum + 2 : named] };
    },
  };
}

function findColumns(
  { header, rows }: Pick<Sheet, "header" | "rows">,
  path: string,
): { grade: number; maximum: number; feedback?: number } {
  const holds = (column: number, test: (cell: string) => boolean): boolean =>
    rows.every((row) => test(row[column] ?? ""));
  const isNumber = (cell: string): boolean => numberIn(cell) !== undefined;
  // The maximum is one number all the way down, after the grades and before a column of words.
  const isMaximum = (column: number): boolean =>
    column >= 2 &&
    holds(column, (cell) => (numberIn(cell) ?? 0) > 0 && numberIn(cell) === numberIn(rows[0][column])) &&
    holds(column - 1, (cell) => cell === "" || cell === "-" || isNumber(cell)) &&
    holds(column + 1, (cell) => !isNumber(cell));
  const named = [columnOf(header, "Grade"), columnOf(header, "Maximum Grade")];
  const found = header.findLastIndex((_, column) => isMaximum(column));
  const [grade, maximum] = named.includes(-1) ? [found - 1, found] : named;
  if (maximum < 0 || !holds(maximum, isNumber)) {
    throw new UserError(
      `${path}: no column holds the maximum grade in every row; download the worksheet again (the assignment must be graded in points, not on a scale)`,
    );
  }
  // The last column is the time of the last grading, which is never blank, unless comments follow it.
  const last = header.length - 1;
  const isTime = (cell: string): boolean =>
    cell === "-" || (/\d[:.h ]\s?\d\d/.test(cell) && !cell.includes("<"));
  const endsInComments = last > maximum + 2 && !holds(last, isTime) && holds(last - 1, isTime);
  const comments = columnOf(header, "Feedback comments");
  return { grade, maximum, feedback: comments >= 0 ? comments : endsInComments ? last : undefined };
}

/** Under blind marking the second column is the status, which many rows share. */
function isAnonymous(rows: Row[], grade: number): boolean {
  return grade <= 2 || (rows.length > 3 && new Set(rows.map((row) => row[1])).size <= rows.length / 2);
}

function findParticipants(
  rows: Row[],
  grade: number,
  identity: Identity,
  submission: SubmissionResult,
): Row[] | string {
  const { platform, platformId, name = submission.id, email, studentId } = identity;
  const details = (row: Row): string[] => row.slice(2, grade);
  if (platform !== "moodle") {
    const has =
      (value: string | undefined) =>
      (row: Row): boolean =>
        value !== undefined &&
        details(row).some((cell) => [cell, cell.split("@")[0]].map(plainId).includes(plainId(value)));
    const login = identity.name === undefined ? submission.id : undefined;
    const isNamesake = (row: Row): boolean =>
      sameName(row[1], name) && (email === undefined || !details(row).some((cell) => cell.includes("@")));
    return onlyRow(rows, [has(email), has(studentId), has(login), isNamesake]);
  }
  // A team's folder bears its group's name, and a number that may also be some participant's.
  const team = rows.filter(
    (row) => folded(name) !== "" && details(row).some((cell) => folded(cell) === folded(name)),
  );
  if (team.length > 0) return team;
  const found = onlyRow(rows, [(row) => IDENTIFIER.exec(row[0])?.[2] === platformId]);
  if (typeof found === "string" || namesAgree(found[0], name)) return found;
  return `${found[0][0]} is ${found[0][1]} there, so this may be another assignment's worksheet`;
}

/** Only plain letters are compared, because a legacy code page loses the others. */
function namesAgree([identifier, fullName]: Row, name: string): boolean {
  const plain = (text: string): string =>
    text
      .normalize("NFC")
      .toLowerCase()
      .replace(/[^a-z\d]/g, "");
  const isBlind = folded(name) === folded(IDENTIFIER.exec(identifier)?.[1]);
  // Some versions put "Group-" before the name.
  return (
    isBlind ||
    sameName(fullName, name) ||
    folded(name).endsWith(folded(fullName)) ||
    plain(name).endsWith(plain(fullName))
  );
}
