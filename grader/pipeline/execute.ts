// Runs and judges one job, on whichever machine has its files.
import { describeUserError } from "../../shared/errors.ts";
import { ensureBuilt } from "./build.ts";
import type { Job, JobResult, JobSite, Task } from "./job.ts";
import { thisMachine } from "./machine.ts";
import { runSolveTask } from "./solve.ts";

const machine = thisMachine();

async function outcomeOf(task: Task, site: JobSite): Promise<unknown> {
  if (task.kind === "solve") return runSolveTask(task, site);
  if (task.kind === "build") return (await ensureBuilt(task, site)).outcome;
  return (await import("../ladder/job.ts")).runLadderJob(task.payload, site);
}

/** Whatever goes wrong here is the grader's fault, and is returned as such. */
export async function executeJob(job: Job, site: JobSite): Promise<JobResult> {
  try {
    return {
      ok: true,
      outcome: await outcomeOf(job.task, site),
      machine,
      containment: site.sandbox.containment,
    };
  } catch (error) {
    return {
      ok: false,
      error: describeUserError(error) ?? (error instanceof Error ? error.message : String(error)),
    };
  }
}
