// Puts each submission's mark on the right rows of a roster. In doubt nobody gets the mark, and we say so.
import { UserError } from "../../../shared/errors.ts";
import { counted, roundMark } from "../../pages/numbers.ts";
import type { Identity } from "../../submissions/submission.ts";
import { markText } from "../reports/feedback-page.ts";
import { isProvisional } from "../reports/student-view.ts";
import type { Results, SubmissionResult } from "../results.ts";
import type { ExportOptions } from "./exporter.ts";
import { numberIn, type Row } from "./sheet.ts";

interface Roster {
  path: string;
  rows: Row[];
  nameOf(row: Row): string;
  /** The rows that get this person's mark (several for a group), or the reason why there are none. */
  find(identity: Identity, submission: SubmissionResult): Row[] | string;
}

/** Letters and digits alone, without accents: what survives every platform's treatment of a name. */
export function folded(text: string | undefined): string {
  return (text ?? "")
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** Whether two spellings are one name: "Test, Étudiant", "Etudiant Test" and "testetudiant" are. */
export function sameName(first: string, second: string): boolean {
  const words = (name: string): string =>
    name
      .split(/[\s,_.-]+/)
      .map(folded)
      .sort()
      .join("");
  return folded(first) !== "" && (folded(first) === folded(second) || words(first) === words(second));
}

/** The one row that the first test to find any finds. */
export function onlyRow(rows: Row[], tests: ((row: Row) => boolean)[]): Row[] | string {
  for (const test of tests) {
    const found = rows.filter(test);
    if (found.length === 1) return found;
    if (found.length > 1) return `${found.length} rows fit equally well`;
  }
  return "no row fits";
}

export function peopleOf(submission: SubmissionResult): Identity[] {
  return submission.identities.length > 0 ? submission.identities : [{}];
}

export function scaledMark({ score, maxScore }: SubmissionResult, points?: number): number {
  return roundMark(points === undefined || maxScore === 0 ? score : (score * points) / maxScore);
}

/** Whether the submission has a mark to export. If not, the instructor is told. */
export function hasMark(submission: SubmissionResult, warn: ExportOptions["warn"]): boolean {
  if (isProvisional(submission))
    warn(`${submission.id} gets no mark: the grader failed on it; run grade again`);
  return !isProvisional(submission);
}

/** Whether a new mark goes in a cell. The instructor is told of each mark there that differs from it. */
export function replacesMark(name: string, cell: string, mark: number, options: ExportOptions): boolean {
  if (cell === "" || cell === "-") return true;
  if (numberIn(cell) === mark) return false;
  options.warn(
    options.keepExisting
      ? `${name} keeps the roster's mark of ${cell}, in place of ${mark}`
      : `${name}: the roster's mark of ${cell} becomes ${mark}; --keep-existing leaves it`,
  );
  return !options.keepExisting;
}

export function matchRows(
  results: Results,
  roster: Roster,
  warn: ExportOptions["warn"],
): Map<Row, SubmissionResult> {
  const claims = new Map<Row, Set<SubmissionResult>>();
  for (const submission of results.submissions) {
    for (const identity of peopleOf(submission)) {
      const found = roster.find(identity, submission);
      if (typeof found !== "string") {
        for (const row of found) claims.set(row, (claims.get(row) ?? new Set()).add(submission));
        continue;
      }
      const who = identity.name === undefined ? submission.id : `${identity.name} (${submission.id})`;
      const mark = isProvisional(submission) ? "" : `; the mark is ${markText(submission)}`;
      warn(`${who} is not matched in ${roster.path}: ${found}${mark}`);
    }
  }
  if (claims.size === 0) {
    throw new UserError(
      `${roster.path}: no submission matches any row; is it this course's and this assignment's?`,
    );
  }
  const marked = new Set(results.submissions.filter((submission) => hasMark(submission, warn)));
  const matches = new Map<Row, SubmissionResult>();
  for (const [row, [submission, ...rivals]] of claims) {
    if (rivals.length > 0) {
      const ids = [submission, ...rivals].map(({ id }) => id).join(" and ");
      warn(`${roster.nameOf(row)} gets no mark: ${ids} both fit; remove one and grade again`);
    } else if (marked.has(submission)) matches.set(row, submission);
  }
  const absent = roster.rows.filter((row) => !claims.has(row)).map(roster.nameOf);
  if (absent.length > 0) {
    warn(`${counted(absent.length, "student")} with no submission, left unchanged: ${absent.join("; ")}`);
  }
  return matches;
}
