import type { JobResult, OutcomeOf, Task } from "../jobs/job.ts";
import type { ContentStore } from "../jobs/store.ts";

export interface GradingContext {
  store: ContentStore;
  /** Runs a task, unless the journal already has its outcome. Ask for many at once: they run in parallel. */
  run<Given extends Task>(task: Given): Promise<JobResult<OutcomeOf<Given>>>;
  /** A whole number below 2^48 that stems from the secret seed and the purpose, and reveals neither. */
  secretSeed(purpose: string): number;
}
