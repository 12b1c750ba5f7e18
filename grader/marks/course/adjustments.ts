// Reads adjustments.csv, and finds the submission that each row means.
// Invariant: a row that is in any doubt changes nothing, and is named.
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { StageName } from "../../../shared/solver.ts";
import { stageNamed } from "../../exercises/exercises.ts";
import { someOf } from "../../submissions/submission.ts";
import { sameName } from "../gradebooks/matching.ts";
import { columnOf, numberIn, plainId, readSheet, type SheetKind } from "../gradebooks/sheet.ts";
import type { SubmissionResult } from "../results.ts";
import { COURSE_FILES, type Course } from "./course.ts";
import { type Moment, readMoment } from "./times.ts";

export const ADJUSTMENT_COLUMNS = ["id", "stage", "part", "set", "add", "due", "comment"] as const;
export const REPORT = "report";
export const NOBODY = "no submission fits its id";

export interface Adjustment {
  /** Names the row in messages. */
  row: string;
  id: string;
  /** An exercise's id, "report", or empty for the total. */
  part: string;
  set?: number;
  add?: number;
  due?: Moment;
  comment: string;
}

/** A line that starts as a row does. In a comment, it shows that a quote was left open. */
const ROW_IN_COMMENT =
  /\n[^\n,;\t]+([,;\t]) *(?:stage *)?(?:[1-5]|dpll|heuristics|watched|cdcl|portfolio) *\1/i;

type Cells = Record<(typeof ADJUSTMENT_COLUMNS)[number], string>;
type Complain = (message: string) => void;

const ADJUSTMENTS: SheetKind = {
  description: `a list of adjustments: it has no row with the headings ${ADJUSTMENT_COLUMNS.join(",")}`,
  findHeader: (rows) => rows.findIndex((row) => columnOf(row, "id") >= 0 && columnOf(row, "stage") >= 0),
};

/** A spreadsheet keeps +2 as text only behind an apostrophe, and a word processor makes a dash of the minus. */
function pointsIn(cell: string): number | undefined {
  return numberIn(
    cell
      .replace(/^'?\+?/, "")
      .replace(/^[−–]/, "-")
      .replace(/^(-?)(?=[.,]\d)/, "$10"),
  );
}

/** The adjustment, or what is wrong with it. */
function adjustmentOf(row: string, cells: Cells, zone: string | undefined): Adjustment | string {
  const [set, add] = [pointsIn(cells.set), pointsIn(cells.add)];
  const odd = [cells.set, cells.add].find((cell) => cell !== "" && pointsIn(cell) === undefined);
  if (odd !== undefined) return `"${odd}" is no number of points`;
  if (set !== undefined && set < 0) return "a mark cannot be set below 0";
  if (ROW_IN_COMMENT.test(cells.comment))
    return "its comment runs on into the next rows, which are lost too; close its quote";
  const due = cells.due === "" ? undefined : readMoment(cells.due, zone);
  if (typeof due === "string") return due;
  return { row, id: cells.id, part: cells.part.toLowerCase(), set, add, due, comment: cells.comment };
}

/** Those of one stage, in the file's order. */
export function readAdjustments(course: Course, stage: StageName, complain: Complain): Adjustment[] {
  const path = join(course.folder, COURSE_FILES.adjustments);
  if (!existsSync(path)) {
    complain(`${path} is missing, so no mark is adjusted; \`satladder init\` writes an empty one`);
    return [];
  }
  const { header, rows, overflow } = readSheet(path, ADJUSTMENTS, { warn: complain });
  const places = ADJUSTMENT_COLUMNS.map((name) => columnOf(header, name));
  const unknown = header.filter((name, place) => name !== "" && !places.includes(place));
  if (unknown.length > 0) complain(`${path}: these columns are not read: ${someOf(unknown)}`);
  return rows.flatMap((given) => {
    const cells = Object.fromEntries(
      ADJUSTMENT_COLUMNS.map((name, at) => [name, given[places[at]] ?? ""]),
    ) as Cells;
    const row = `${path}: the row "${given.join(",").replace(/,+$/, "").slice(0, 80)}"`;
    const isShifted = cells.comment === "" && overflow(given) !== "";
    // A comment that was typed without quotes runs on.
    cells.comment += overflow(given);
    const own = stageNamed(plainId(cells.stage.replace(/^stage\s*/i, "")));
    // The rows that an open quote has swallowed may be this stage's.
    if (own !== undefined && own !== stage && !ROW_IN_COMMENT.test(cells.comment)) return [];
    const zone = course.zone ?? course.stages[stage].due?.zone;
    let adjustment = adjustmentOf(row, cells, zone);
    if (isShifted) adjustment = "it has more cells than there are headings; is there a decimal comma in it?";
    if (own === undefined) adjustment = "give its stage, by number or name";
    if (typeof adjustment !== "string") return [adjustment];
    complain(`${row} changes nothing: ${adjustment}`);
    return [];
  });
}

/** `detailsOf` gives what a roster adds: names, logins and numbers. `absent` has those of who handed in nothing. */
export function submissionFor(
  { id: wanted }: Adjustment,
  submissions: SubmissionResult[],
  detailsOf: (submission: SubmissionResult) => string[],
  absent: string[][],
): SubmissionResult | string {
  const exact = submissions.find(({ id }) => id === wanted);
  if (exact !== undefined) return exact;
  const isWanted = (detail: string): boolean =>
    [detail, detail.split("@")[0]].some((form) => plainId(form) === plainId(wanted)) ||
    (/\p{L}/u.test(wanted) && !wanted.includes("@") && sameName(detail, wanted));
  const fitting = submissions.filter((submission) => {
    const own = submission.identities.flatMap(({ name, email, studentId, platformId }) => [
      name,
      email,
      studentId,
      platformId,
    ]);
    return [submission.id, submission.group, ...own, ...detailsOf(submission)].some(
      (each) => each && isWanted(each),
    );
  });
  if (fitting.length === 1 && absent.some((details) => details.some((each) => each && isWanted(each))))
    return `its id fits ${fitting[0].id}, and also someone in the roster who handed in nothing`;
  if (fitting.length === 1) return fitting[0];
  return fitting.length === 0 ? NOBODY : `its id fits ${someOf(fitting.map(({ id }) => id))}`;
}
