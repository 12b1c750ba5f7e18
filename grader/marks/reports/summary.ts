// What `grade` prints when it has finished.

import { terminalText } from "../../../shared/text.ts";
import { counted, formatCount, formatSeconds, roundMark } from "../../pages/numbers.ts";
import { textTable } from "../../pages/text-table.ts";
import type { Results, SubmissionResult } from "../results.ts";
import { classFailureHeading } from "./circumstances.ts";
import { par2Meaning, stepsOf } from "./climb.ts";
import { failureCounts, tally } from "./verdicts.ts";

const ERRORS_SHOWN = 10;

function failures({ runs }: SubmissionResult): string {
  return failureCounts(runs)
    .map(([verdict, count]) => `${count} ${verdict}`)
    .join(", ");
}

/** A table whose last column is free text, and so stays to the left. */
function tableWithRemarks(rows: (string | number)[][], remarks: string[]): string {
  const lines = textTable(rows).split("\n").slice(0, -1);
  const width = lines.reduce((widest, line) => Math.max(widest, line.length), 0);
  return lines
    .map((line, index) => `${`${line.padEnd(width)}  ${terminalText(remarks[index - 1] ?? "")}`.trimEnd()}\n`)
    .join("");
}

function ladderTable({ submissions }: Results): string {
  const rows = submissions.map(({ id, solved, runs }, index) => {
    const total = (name: string): string =>
      formatCount(runs.reduce((sum, run) => sum + (run.statistics?.[name] ?? 0), 0));
    const seconds = runs.reduce((sum, run) => sum + run.cpuSeconds, 0);
    return [
      `${index + 1} ${id}`,
      `${solved}/${runs.length}`,
      ...["decisions", "conflicts", "ticks"].map(total),
      formatSeconds(seconds),
    ];
  });
  return tableWithRemarks(
    [["stage", "solved", "decisions", "conflicts", "ticks", "CPU time"], ...rows],
    submissions.map(failures),
  );
}

function climbTable(results: Results): string {
  const steps = stepsOf(results);
  const rows = steps.map(({ number, stage, par2, ratio }) => [
    `${number} ${stage.id}`,
    `${stage.solved}/${stage.runs.length}`,
    formatSeconds(par2),
    ratio,
  ]);
  const figures = tableWithRemarks(
    [["stage", "solved", "PAR-2", "ratio to the one before"], ...rows],
    results.submissions.map(failures),
  );
  const reasons = textTable(
    steps.map(({ stage, why }) => [`${stage.id}:`, why]),
    2,
  );
  return `${figures}\n${reasons}\n${par2Meaning(results)}\n`;
}

function remarkOn(submission: SubmissionResult): string {
  const { late, problem, exercises } = submission;
  const lost = exercises.filter(({ score, maxScore }) => score < maxScore);
  const first =
    lost.length === 0 ? "" : `${counted(lost.length, "exercise")} short of full marks, from ${lost[0].id}`;
  return [late ? "late" : "", problem ?? (exercises.length > 0 ? first : failures(submission))]
    .filter(Boolean)
    .join("; ");
}

function classTable({ submissions, kind }: Results): string {
  const timed = kind === "contest";
  const ordered = submissions.toSorted(
    (left, right) => (left.rank ?? submissions.length + 1) - (right.rank ?? submissions.length + 1),
  );
  const rows = ordered.map(({ id, score, maxScore, incomplete, isSetByHand, rank, solved, runs, par2 }) => [
    id,
    incomplete && !isSetByHand ? "none yet" : `${roundMark(score)}/${roundMark(maxScore)}`,
    ...(timed && par2 !== undefined ? [rank ?? "", `${solved}/${runs.length}`, formatSeconds(par2)] : []),
  ]);
  return tableWithRemarks(
    [["submission", "mark", ...(timed ? ["place", "solved", "PAR-2"] : [])], ...rows],
    ordered.map(remarkOn),
  );
}

export function resultsTable(results: Results): string {
  if (results.kind !== "reference") return classTable(results);
  return results.climb ? climbTable(results) : ladderTable(results);
}

/** The lines for standard error, which the instructor must read before using the marks. */
export function alarms(results: Results): string[] {
  const { classFailure, suiteErrors, graderErrors, submissions } = results;
  const lines = suiteErrors.map(({ instance, message }) => `SUITE ERROR: ${instance}: ${message}`);
  lines.push(...(results.course?.notices ?? []).map((notice) => `warning: ${notice}`));
  const flagged = submissions.filter(({ flags }) => flags?.length).length;
  if (flagged > 0)
    lines.push(
      `warning: ${counted(flagged, "submission")} may hold copied work; the report shows the texts side by side`,
    );
  if (classFailure !== undefined) {
    lines.push(`warning: ${classFailureHeading(results)} ${classFailure.problem} ${classFailure.cure}`);
    lines.push(...classFailure.setting.split("\n").map((line) => `  ${line}`));
  }
  const faults = tally(graderErrors.map(({ submission, message }) => `${submission}: ${message}`));
  for (const [fault, count] of faults.slice(0, ERRORS_SHOWN))
    lines.push(`GRADER ERROR: ${fault} (${counted(count, "run")})`);
  if (faults.length > 0) {
    const provisional = counted(
      submissions.filter(({ incomplete, isSetByHand }) => incomplete && !isSetByHand).length,
      "submission",
    );
    lines.push(
      `GRADER ERROR: no final mark for ${provisional}. Mend the cause and run the same command again.`,
    );
  }
  return lines.map(terminalText);
}
