// From the machine's marks to the course's: parts, then the late penalty, then the total, so that the instructor
// has the last word. Invariant: the machine's mark and the changes that a student is shown add up to their mark.
import type { StageName } from "../../../shared/solver.ts";
import { counted, roundMark } from "../../pages/numbers.ts";
import type { RosterEntry } from "../gradebooks/exporter.ts";
import type { Change, Results, SubmissionResult } from "../results.ts";
import { type Adjustment, REPORT, readAdjustments, submissionFor } from "./adjustments.ts";
import type { Course, CourseStage, LatePolicy } from "./course.ts";
import { type Moment, readWrittenMoment, showMoment } from "./times.ts";

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;

type Terms = CourseStage & { late: LatePolicy };

function lateChange(mark: number, handedIn: number, due: Moment, late: LatePolicy): Change | undefined {
  const delay = handedIn - due.milliseconds;
  if (delay <= late.graceMinutes * MINUTE || late.percentPerDay === 0) return undefined;
  const days = Math.ceil(delay / DAY);
  const percent = Math.min(late.capPercent, days * late.percentPerDay);
  const times = `handed in ${showMoment({ ...due, milliseconds: handedIn })}, and due ${showMoment(due)}`;
  return {
    what: `Late by up to ${counted(days, "day")}, which costs ${roundMark(percent)}%: ${times}`,
    points: -roundMark((mark * percent) / 100),
  };
}

function finalMark(submission: SubmissionResult, rows: Adjustment[], terms: Terms): SubmissionResult {
  const parts = new Map(submission.exercises.map(({ id, title, score }) => [id, { title, score }]));
  parts.set(REPORT, { title: "The report", score: 0 });
  const changes: Change[] = [];
  let total = roundMark(submission.score);
  function record(change: Change): void {
    changes.push(change);
    total = roundMark(total + change.points);
  }
  function apply({ part: id, set, add, due, comment }: Adjustment): void {
    const part = parts.get(id) ?? { title: "The total", score: total };
    const before = part.score;
    part.score = Math.max(0, (set ?? before) + (add ?? 0));
    const whats = [
      set !== undefined && `${part.title} is set to ${set}`,
      add !== undefined && `${part.title} is ${add < 0 ? "lowered" : "raised"} by ${Math.abs(add)}`,
      due !== undefined && `An extension until ${showMoment(due)}`,
    ];
    const what =
      whats.filter(Boolean).join(". ") || (id === "" ? "A comment" : `A comment on: ${part.title}`);
    record({ what, points: roundMark(part.score - before), ...(comment && { comment }) });
  }

  for (const row of rows.filter(({ part }) => part !== "")) apply(row);
  if (
    terms.reportPoints > 0 &&
    !rows.some(({ part, set, add }) => part === REPORT && (set ?? add) !== undefined)
  )
    record({
      what: `The report, of up to ${counted(terms.reportPoints, "point")}, has no mark yet`,
      points: 0,
    });
  const due = rows.findLast((row) => row.due)?.due ?? terms.due;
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
    maxScore: submission.maxScore + terms.reportPoints,
    late: isTimed ? handedIn > due.milliseconds + terms.late.graceMinutes * MINUTE : submission.late,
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
): Results {
  const terms = { ...course.stages[stage], late: course.late };
  const notices: string[] = [];
  const rowsOf = new Map(
    results.submissions.map((submission): [SubmissionResult, Adjustment[]] => [submission, []]),
  );
  for (const row of readAdjustments(course, stage, (message) => notices.push(message))) {
    const found = submissionFor(row, results.submissions, ({ id }) => roster.get(id)?.details ?? []);
    const problem = typeof found === "string" ? found : problemWith(row, found, terms);
    if (problem === undefined) rowsOf.get(found as SubmissionResult)?.push(row);
    else notices.push(`${row.row}: ${problem}`);
  }
  const submissions = [...rowsOf].map(([submission, rows]) => {
    const zone = course.zone ?? terms.due?.zone ?? rows.find(({ due }) => due)?.due?.zone;
    const written = zone && readWrittenMoment(roster.get(submission.id)?.handedIn ?? "", zone);
    const submittedAt = written ? new Date(written.milliseconds).toISOString() : submission.submittedAt;
    return finalMark({ ...submission, submittedAt }, rows, terms);
  });
  const untimed = submissions.filter(({ submittedAt }) => submittedAt === undefined).length;
  if (terms.due !== undefined && course.late.percentPerDay > 0 && untimed > 0)
    notices.push(
      `The late policy is not applied to ${counted(untimed, "submission")}, for which there is no time. Moodle's times are in its worksheet: name that with --roster. Canvas gives only a flag: use its own late policy, or adjustments.csv.`,
    );
  return { ...results, course: { title: course.title, stage, notices }, submissions };
}
