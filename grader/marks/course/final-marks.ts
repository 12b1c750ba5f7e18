// From the machine's marks to the course's: parts, then the late penalty, then the total, so that the instructor
// has the last word. Invariant: the machine's mark and the changes that a student is shown add up to their mark.
import { resolve } from "node:path";
import type { StageName } from "../../../shared/solver.ts";
import { counted, roundMark } from "../../pages/numbers.ts";
import { someOf } from "../../submissions/submission.ts";
import type { RosterEntry } from "../gradebooks/exporter.ts";
import type { Change, Results, SubmissionResult } from "../results.ts";
import { type Adjustment, NOBODY, REPORT, readAdjustments, submissionFor } from "./adjustments.ts";
import { type Course, type CourseStage, type LatePolicy, rulesHash } from "./course.ts";
import { daysLate, type Moment, readWrittenMoment, showMoment } from "./times.ts";

type Terms = CourseStage & { late: LatePolicy };

function lateChange(mark: number, handedIn: number, due: Moment, late: LatePolicy): Change | undefined {
  const days = daysLate(handedIn, due, late.graceMinutes);
  if (days === 0 || late.percentPerDay === 0) return undefined;
  const percent = Math.min(late.capPercent, days * late.percentPerDay);
  const times = `handed in ${showMoment({ ...due, milliseconds: handedIn })}, and due ${showMoment(due)}`;
  return {
    what: `Late by up to ${counted(days, "day")}, which costs ${roundMark(percent)}%: ${times}`,
    points: -roundMark((mark * percent) / 100),
  };
}

function lacksReportMark(rows: Adjustment[], { reportPoints }: Terms): boolean {
  return (
    reportPoints > 0 && !rows.some(({ part, set, add }) => part === REPORT && (set ?? add) !== undefined)
  );
}

/** The latest of all, since an extension never makes work due earlier. */
function dueFor(rows: Adjustment[], { due }: Terms): Moment | undefined {
  const times = [due ?? [], rows.flatMap((row) => row.due ?? [])].flat();
  return times.sort((one, other) => one.milliseconds - other.milliseconds).at(-1);
}

function finalMark(
  submission: SubmissionResult,
  rows: Adjustment[],
  terms: Terms,
  notices: string[],
): SubmissionResult {
  const fullMarks = submission.maxScore + terms.reportPoints;
  const parts = new Map(
    submission.exercises.map(({ id, title, score, maxScore }) => [id, { title, score, maxScore }]),
  );
  parts.set(REPORT, { title: "The report", score: 0, maxScore: terms.reportPoints });
  const changes: Change[] = [];
  const due = dueFor(rows, terms);
  let total = roundMark(submission.score);
  function record(change: Change): void {
    changes.push(change);
    total = roundMark(total + change.points);
  }
  function apply({ row, part: id, set, add, due: extension, comment }: Adjustment): void {
    const part = parts.get(id) ?? { title: "The total", score: total, maxScore: fullMarks };
    const before = part.score;
    part.score = Math.max(0, (set ?? before) + (add ?? 0));
    // It may be a bonus, or a slip.
    if (part.score > before && roundMark(part.score) > roundMark(part.maxScore))
      notices.push(`${row} is applied, but gives ${roundMark(part.score)} of ${roundMark(part.maxScore)}`);
    const isOutlasted = due && extension && extension.milliseconds < due.milliseconds;
    if (isOutlasted) notices.push(`${row} gives no extension: the stage is due later, at ${showMoment(due)}`);
    if (isOutlasted && (set ?? add) === undefined && comment === "") return;
    const whats = [
      set !== undefined && `${part.title} is set to ${set}`,
      add !== undefined && `${part.title} is ${add < 0 ? "lowered" : "raised"} by ${Math.abs(add)}`,
      extension && !isOutlasted && `An extension until ${showMoment(extension)}`,
    ];
    const what =
      whats.filter(Boolean).join(". ") || (id === "" ? "A comment" : `A comment on: ${part.title}`);
    record({ what, points: roundMark(part.score - before), ...(comment && { comment }) });
  }

  for (const row of rows.filter(({ part }) => part !== "")) apply(row);
  if (lacksReportMark(rows, terms))
    record({
      what: `The report, of up to ${counted(terms.reportPoints, "point")}, has no mark yet`,
      points: 0,
    });
  const handedIn = Date.parse(submission.submittedAt ?? "");
  const isTimed = due !== undefined && !Number.isNaN(handedIn);
  const penalty = isTimed ? lateChange(total, handedIn, due, terms.late) : undefined;
  if (penalty !== undefined) record(penalty);
  if (!isTimed && due !== undefined && terms.late.percentPerDay > 0)
    record({ what: "The late policy is not applied: the time of this hand-in is not known", points: 0 });
  for (const row of rows.filter(({ part }) => part === "")) apply(row);
  return {
    ...submission,
    score: total,
    maxScore: fullMarks,
    late: isTimed ? daysLate(handedIn, due, terms.late.graceMinutes) > 0 : submission.late,
    ...(changes.length > 0 && { machineScore: submission.score, changes }),
    // Then it no longer rests on what the grader failed at.
    ...(rows.some(({ part, set }) => part === "" && set !== undefined) && { isSetByHand: true }),
  };
}

function problemWith(
  { part, set, add }: Adjustment,
  { exercises }: SubmissionResult,
  terms: Terms,
): string | undefined {
  const names = [...exercises.map(({ id }) => id), REPORT];
  if (part !== "" && !names.includes(part)) return `its part must be empty, or one of ${names.join(", ")}`;
  return part === REPORT && terms.reportPoints === 0 && (set || add)
    ? "this stage's report is worth 0 points; give it some in course.yaml"
    : undefined;
}

export function withFinalMarks(
  results: Results,
  course: Course,
  stage: StageName,
  roster: ReadonlyMap<string, RosterEntry>,
  absent: string[][],
): Results {
  const terms = { ...course.stages[stage], late: course.late };
  const notices: string[] = [];
  const rowsOf = new Map(
    results.submissions.map((submission): [SubmissionResult, Adjustment[]] => [submission, []]),
  );
  for (const row of readAdjustments(course, stage, (message) => notices.push(message))) {
    const found = submissionFor(row, results.submissions, ({ id }) => roster.get(id)?.details ?? [], absent);
    const problem = typeof found === "string" ? found : problemWith(row, found, terms);
    const advice =
      found === NOBODY && roster.size === 0
        ? ". A download may lack emails and student numbers, which --roster adds"
        : "";
    if (problem === undefined) rowsOf.get(found as SubmissionResult)?.push(row);
    else notices.push(`${row.row} changes nothing: ${problem}${advice}`);
  }
  const unread: string[] = [];
  const submissions = [...rowsOf].map(([submission, rows]) => {
    const zone = course.zone ?? terms.due?.zone ?? rows.find(({ due }) => due)?.due?.zone;
    const cell = roster.get(submission.id)?.handedIn ?? "";
    const written = zone && readWrittenMoment(cell, zone);
    if (written === undefined && zone && /\d/.test(cell)) unread.push(`"${cell}" of ${submission.id}`);
    const submittedAt = written ? new Date(written.milliseconds).toISOString() : submission.submittedAt;
    return finalMark({ ...submission, submittedAt }, rows, terms, notices);
  });
  const untimed = submissions.filter(({ submittedAt }) => submittedAt === undefined).length;
  const cure =
    unread.length > 0
      ? `These cannot be read: ${someOf(unread)}. Use the worksheet as Moodle wrote it, or write them as 2030-03-15 23:59.`
      : "Moodle's times are in its worksheet: name that with --roster. Canvas gives only a flag: use its own late policy, or adjustments.csv.";
  if (terms.due !== undefined && course.late.percentPerDay > 0 && untimed > 0)
    notices.push(
      `The late policy is not applied to ${counted(untimed, "submission")}, for which there is no time. ${cure}`,
    );
  const unmarkedReports = [...rowsOf.values()].filter((rows) => lacksReportMark(rows, terms)).length;
  const source = { folder: resolve(course.folder), hash: rulesHash(course.folder, stage) };
  return {
    ...results,
    course: { title: course.title, stage, notices, unmarkedReports, ...source },
    submissions,
  };
}
