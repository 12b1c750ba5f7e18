// What the marks of both kinds of workspace are made of.
import { COMPILES, UNFINISHED } from "../exercises/checks/general-rules.ts";
import type { Verdict } from "../jobs/verdicts.ts";
import { WRITTEN } from "../open/rules.ts";
import type { ExerciseResult, RunResult, SubmissionResult } from "./results.ts";

/** A submission's marks. A run with the verdict `grader-error` makes them provisional, and is reported loudly. */
export type Marks = Pick<SubmissionResult, "score" | "maxScore" | "exercises" | "runs" | "buildLog">;

const VERDICT_OF_RULE: Record<string, Verdict> = {
  [COMPILES.name]: "build-failed",
  [UNFINISHED.name]: "unknown",
  [WRITTEN.name]: "unknown",
  "no-exception": "crash",
  terminates: "timeout",
};

export interface Marked {
  exercise: ExerciseResult;
  run: RunResult;
}

export function verdictOf(brokenRule: string | undefined): Verdict {
  return brokenRule === undefined ? "solved" : (VERDICT_OF_RULE[brokenRule] ?? "broke-rule");
}

export function marksOf(all: Marked[]): Marks {
  const exercises = all.map(({ exercise }) => exercise);
  const total = (field: "score" | "maxScore"): number =>
    Number(exercises.reduce((sum, each) => sum + each[field], 0).toFixed(6));
  return { score: total("score"), maxScore: total("maxScore"), exercises, runs: all.map(({ run }) => run) };
}
