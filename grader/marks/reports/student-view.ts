// All that a student may see of the results. Feedback pages and platform exports are made from this view alone,
// so the rules about hidden instances and other students stand in one place.

import { isWrong, type Verdict } from "../../jobs/verdicts.ts";
import { counted, roundMark } from "../../pages/numbers.ts";
import type { Change, ExerciseResult, Results, RunResult, SubmissionResult } from "../results.ts";
import { tally } from "./verdicts.ts";

export type PublicRun = Pick<
  RunResult,
  "instance" | "verdict" | "cpuSeconds" | "memoryBytes" | "message" | "output"
> & {
  /** Where the run failed: the file that it was given. */
  file?: Results["instances"][number]["file"];
};

export interface StudentView {
  title: string;
  name: string;
  late: boolean;
  /** Absent while a fault of the grader's touches it. */
  score?: number;
  maxScore: number;
  /** The machine's mark, and the steps from it to the final one. */
  adjusted?: { machineScore: number; changes: Change[] };
  problem?: string;
  notes: string[];
  buildLog?: string;
  exercises: ExerciseResult[];
  publicRuns: PublicRun[];
  /** Whether it was run on shuffled instances. */
  shuffled: boolean;
  /** Counts alone: even a run's time or memory could spell out part of its instance. */
  hiddenVerdicts: [Verdict, number][];
  /** Whether output was kept back, because the program could have copied a hidden instance into it. */
  outputWithheld: boolean;
  contest?: {
    solved: number;
    /** The wrong answers that cancel solved instances. */
    penalised: number;
    instances: number;
    par2?: number;
    rank?: number;
    entrants: number;
  };
}

export function isProvisional(submission: SubmissionResult): boolean {
  if (submission.isSetByHand) return false;
  return submission.incomplete || submission.runs.some((run) => run.verdict === "grader-error");
}

export function displayName({ id, name: known, group, identities }: SubmissionResult): string {
  return known ?? group ?? (identities.flatMap(({ name, email }) => name ?? email ?? []).join(", ") || id);
}

export function studentView(results: Results, submission: SubmissionResult): StudentView {
  const hiddenNames = new Set(results.instances.filter(({ hidden }) => hidden).map(({ name }) => name));
  const isHidden = (run: RunResult): boolean => run.hidden || hiddenNames.has(run.instance);
  // Where there was nothing to run, the problem says it all.
  const runs = submission.problem === undefined ? submission.runs : [];
  const hiddenRuns = runs.filter(isHidden);
  // Without a private file system, a program can save an instance in one run and print it in the next.
  // With no containment to speak of, its build can read the suite.
  const { level } = results.containment;
  const hasSecrets = submission.exercises.length === 0 && (hiddenRuns.length > 0 || hiddenNames.size > 0);
  const showsRuns = !hasSecrets || level === "bubblewrap";
  const showsBuild = !hasSecrets || level !== "node";
  const shown = runs.filter((run) => !isHidden(run));
  const files = new Map(results.instances.map(({ name, file }) => [name, file]));
  const provisional = isProvisional(submission);
  const { solved, par2, rank, machineScore = 0, changes } = submission;
  const wrong = runs.filter((run) => isWrong(run.verdict)).length;
  const entrants = results.submissions.length;
  return {
    title: results.title,
    name: displayName(submission),
    late: submission.late,
    score: provisional ? undefined : roundMark(submission.score),
    maxScore: roundMark(submission.maxScore),
    adjusted: changes && !provisional ? { machineScore: roundMark(machineScore), changes } : undefined,
    // The grader's own faults name the instructor's files.
    problem: provisional || submission.incomplete ? undefined : submission.problem,
    notes: submission.notes,
    buildLog: showsBuild ? submission.buildLog : undefined,
    exercises: submission.exercises,
    publicRuns: shown.map(({ instance, verdict, cpuSeconds, memoryBytes, message, output }) => ({
      ...{ instance, verdict, cpuSeconds, memoryBytes },
      ...(showsRuns && verdict !== "grader-error" && { message, output }),
      ...(!["solved", "build-failed", "grader-error"].includes(verdict) && { file: files.get(instance) }),
    })),
    shuffled:
      results.shuffled === true &&
      submission.exercises.length === 0 &&
      runs.some(({ verdict }) => verdict !== "build-failed"),
    hiddenVerdicts: tally(hiddenRuns.map((run) => run.verdict)),
    outputWithheld:
      (!showsRuns && shown.some((run) => run.message || run.output)) ||
      (!showsBuild && !!submission.buildLog),
    contest:
      solved === undefined || provisional || runs.length === 0
        ? undefined
        : {
            solved,
            penalised: results.penalty === 0 ? 0 : wrong,
            instances: runs.length,
            par2,
            rank,
            entrants,
          },
  };
}

/** Explains a mark that is lower than the solved count suggests. */
export function penaltyNote({ contest }: StudentView): string | undefined {
  if (contest === undefined || contest.penalised === 0) return undefined;
  return `There ${contest.penalised === 1 ? "was" : "were"} ${counted(contest.penalised, "wrong answer")}. A wrong answer cancels solved instances, so it costs more than no answer.`;
}

export const PROVISIONAL_NOTE =
  "The grader failed on part of this submission. That is not your fault and costs no marks: the course staff need to grade it again.";
export const SHUFFLED_NOTE =
  "The instances were shuffled: variables were renamed, signs flipped, and clauses and literals reordered, in the same way for everyone. The answer stays the same, but a model or a run time may differ from that on the original file.";
export const WITHHELD_NOTE =
  "What your program printed is not shown, because on this grading machine it could have included a hidden instance.";
