// What `grade` asks of each kind of assignment.
import type { JobResult, OutcomeOf, Task } from "../jobs/job.ts";
import type { ContentStore } from "../jobs/store.ts";
import type { SubmissionResult } from "./results.ts";

export interface GradingContext {
  store: ContentStore;
  /** Runs a task, unless the journal already has its outcome. Ask for many at once: they run in parallel. */
  run<Given extends Task>(task: Given): Promise<JobResult<OutcomeOf<Given>>>;
  /** A whole number below 2^48 that stems from the secret seed and the purpose, and reveals neither. */
  secretSeed(purpose: string): number;
}

/** A submission's marks. A run with the verdict `grader-error` makes them provisional, and is reported loudly. */
export type Marks = Pick<SubmissionResult, "score" | "maxScore" | "exercises" | "runs" | "buildLog">;

export interface WorkspaceMarking {
  title: string;
  /** Marks the clean copy of a workspace. It is called for all submissions at once. */
  mark(folder: string): Promise<Marks>;
  /** The marks of a submission with nothing to run: every exercise, at 0. */
  zero(): Marks;
}
