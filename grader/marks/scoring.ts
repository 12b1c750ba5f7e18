// Marks and places in timed grading.

import { isWrong } from "../jobs/verdicts.ts";
import type { Contest } from "./contest-file.ts";
import type { RunResult, SubmissionResult } from "./results.ts";

export type Standing = Required<Pick<SubmissionResult, "score" | "maxScore" | "solved" | "par2">> & {
  /** Solved instances less the penalties. Unlike the score it can be negative, and so always tells wrong from slow. */
  balance: number;
  rank?: number;
};

type Rubric = Pick<Contest, "points" | "penalty" | "limits">;

const rounded = (value: number): number => Math.round(value * 1e6) / 1e6;

/** A run that the grader failed is left out of the score, the maximum and PAR-2 alike. */
export function standingOf(runs: RunResult[], { points = runs.length, penalty, limits }: Rubric): Standing {
  const judged = runs.filter(({ verdict }) => verdict !== "grader-error");
  const solved = judged.filter(({ verdict }) => verdict === "solved");
  const balance = solved.length - penalty * judged.filter(({ verdict }) => isWrong(verdict)).length;
  const seconds = solved.reduce((sum, run) => sum + run.cpuSeconds, 0);
  return {
    score: rounded((Math.max(0, balance) * points) / runs.length),
    maxScore: rounded((judged.length * points) / runs.length),
    solved: solved.length,
    par2: rounded(seconds + 2 * limits.cpuSeconds * (judged.length - solved.length)),
    balance,
  };
}

/** Ranks by balance, then by PAR-2. Equals share a place. */
export function assignRanks(standings: Standing[]): void {
  const order = (left: Standing, right: Standing): number =>
    right.balance - left.balance || left.par2 - right.par2;
  standings.toSorted(order).forEach((standing, index, sorted) => {
    standing.rank =
      index > 0 && order(sorted[index - 1], standing) === 0 ? sorted[index - 1].rank : index + 1;
  });
}
