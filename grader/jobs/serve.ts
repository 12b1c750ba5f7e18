// A job process: it takes one job at a time from the process that started it, runs and judges it, and answers.
import { describeUserError } from "../../shared/errors.ts";
import { LocalSandbox } from "../sandbox/local-sandbox.ts";
import { ensureBuilt } from "./build.ts";
import type { JobResult, JobSite, Task } from "./job.ts";
import type { JobOrder } from "./local-runner.ts";
import { thisMachine } from "./machine.ts";
import { runSolveTask } from "./solve.ts";
import { ContentStore } from "./store.ts";

/** Gives the payload of a `CustomTask` its meaning, and returns the outcome. */
export type RunCustom = (payload: unknown, site: JobSite) => Promise<unknown>;

const machine = thisMachine();

async function outcomeOf(task: Task, site: JobSite, runCustom: RunCustom | undefined): Promise<unknown> {
  if (task.kind === "solve") return runSolveTask(task, site);
  if (task.kind === "build") return (await ensureBuilt(task, site)).outcome;
  if (runCustom === undefined) throw new Error("this job process only builds and solves");
  return runCustom(task.payload, site);
}

export function serveJobs(runCustom?: RunCustom): void {
  let opening: Promise<LocalSandbox> | undefined;
  let store: ContentStore | undefined;

  process.on("message", async ({ job, plan, storeFolder, sandboxFolder }: JobOrder) => {
    opening ??= LocalSandbox.open(plan, sandboxFolder);
    store ??= new ContentStore(storeFolder);
    const sandbox = await opening;
    const result = await outcomeOf(job.task, { store, sandbox }, runCustom).then(
      (outcome): JobResult => ({ ok: true, outcome, machine, containment: sandbox.containment }),
      // Whatever goes wrong here is the grader's fault, and is returned as such.
      (error): JobResult => ({
        ok: false,
        error: describeUserError(error) ?? error?.message ?? String(error),
      }),
    );
    if (process.connected) process.send?.(result, undefined, undefined, () => {});
  });

  process.on("disconnect", async () => {
    await (await opening)?.close();
    process.exit();
  });
}
