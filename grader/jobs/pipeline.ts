// Plan → run → judge → journal, for whoever has jobs. All that it keeps lies in OUT/private.
import { mkdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, resolve } from "node:path";
import type { SandboxPlan } from "../sandbox/plan.ts";
import { type Containment, LEVELS } from "../sandbox/sandbox.ts";
import { removeTree } from "../sandbox/scratch.ts";
import { claimWorkFolder } from "./claim.ts";
import { lacksSomething } from "./failures.ts";
import {
  type Job,
  type JobResult,
  makeJob,
  type OutcomeOf,
  type Runner,
  type SolveOutcome,
  type Task,
} from "./job.ts";
import { type Finished, Journal } from "./journal.ts";
import { LocalRunner } from "./local-runner.ts";
import type { Machine } from "./machine.ts";
import { ContentStore } from "./store.ts";

export interface Progress {
  /** Jobs finished in this run, and asked for so far. Those found in the journal are in neither. */
  done: number;
  total: number;
  reused: number;
}

export interface PipelineOptions {
  out: string;
  /** How many jobs run at once. The default is the number of cores. */
  jobs?: number;
  /** Replaces the local pool, which it is given in case it has a use for it. */
  runner?: (store: ContentStore, local: Runner) => Runner | Promise<Runner>;
  /** Runs with different roles, such as shards, may share an output folder. */
  role?: string;
  /** Use no outcome that was found with less than full containment. */
  strict?: boolean;
  onProgress?: (progress: Progress) => void;
  /** Stops the run, which then rejects with the signal's reason. What had finished is in the journal. */
  signal?: AbortSignal;
}

export function privateFolder(out: string): string {
  return resolve(out, "private");
}

export class Pipeline {
  readonly progress: Progress = { done: 0, total: 0, reused: 0 };
  /** The grader errors of this run. */
  readonly errors: string[] = [];
  private readonly asked = new Set<string>();
  /** The jobs that are running, and those whose results the journal does not take. */
  private readonly unrecorded = new Map<string, Promise<JobResult>>();
  private readonly machinesUsed = new Map<string, Machine>();
  private readonly containmentsUsed = new Map<string, Containment>();

  constructor(
    readonly store: ContentStore,
    readonly journal: Journal,
    /** Empty at the start, and removed at the end. */
    readonly workFolder: string,
    private readonly runner: Runner,
    private readonly options: PipelineOptions,
  ) {}

  /** The task's result: from the journal if it is there, and otherwise from running it, once. */
  run<Given extends Task>(task: Given): Promise<JobResult<OutcomeOf<Given>>> {
    return this.resultOf(makeJob(task)) as Promise<JobResult<OutcomeOf<Given>>>;
  }

  /** How many jobs ran at once. */
  width(): number {
    return this.runner.slots || (this.options.jobs ?? availableParallelism());
  }

  /** The machines whose results were used. */
  machines(): Machine[] {
    return [...this.machinesUsed.values()].sort((left, right) => (left.name < right.name ? -1 : 1));
  }

  /** The weakest containment among the results that were used, if any were. */
  containment(): Containment | undefined {
    const used = [...this.containmentsUsed.values()];
    const level = LEVELS.findLast((name) => used.some((containment) => containment.level === name));
    return level && { level, notEnforced: [...new Set(used.flatMap(({ notEnforced }) => notEnforced))] };
  }

  private async resultOf(job: Job): Promise<JobResult> {
    const earlier = this.journal.get(job.key);
    if (!this.asked.has(job.key)) {
      this.asked.add(job.key);
      this.progress[earlier === undefined ? "total" : "reused"]++;
      if (earlier === undefined) this.unrecorded.set(job.key, this.execute(job));
      this.options.onProgress?.(this.progress);
    }
    const result = earlier ?? (await (this.unrecorded.get(job.key) as Promise<JobResult>));
    if (!result.ok) return result;
    const site = JSON.stringify(result.containment);
    if (!this.containmentsUsed.has(site)) this.containmentsUsed.set(site, result.containment);
    if (!this.machinesUsed.has(result.machine.name))
      this.machinesUsed.set(result.machine.name, result.machine);
    return { ...result, machine: this.machinesUsed.get(result.machine.name) ?? result.machine };
  }

  private async execute(job: Job): Promise<JobResult> {
    let result = await this.runner.execute(job);
    if (result.ok && this.options.strict && !isFullyContained(result)) {
      result = { ok: false, error: `${result.machine.name} ran this job without full containment` };
    }
    // What failed for want of a program or a package is tried again next time, when that may be there.
    if (result.ok && !lacksSomething(result.outcome)) {
      this.journal.record(job.key, result);
      this.unrecorded.delete(job.key);
    }
    if (!result.ok) this.errors.push(result.error);
    this.progress.done++;
    this.options.onProgress?.(this.progress);
    return result;
  }
}

function isFullyContained({ containment }: Finished): boolean {
  return containment.notEnforced.length === 0;
}

/** Release 0.1.0, which gave no cause, read fewer forms of answer. What it could not read is run again. */
function isOutdated({ outcome }: Finished): boolean {
  const { verdict, cause } = (outcome ?? {}) as Partial<SolveOutcome>;
  return verdict === "bad-output" && cause === undefined;
}

/**
 * Lends a pipeline. However `use` ends, no process of it is left. `plan` comes from `planSandbox`, and `jobScript`
 * is the program of the job processes, where there are custom tasks.
 */
export async function withPipeline<Result>(
  plan: SandboxPlan,
  options: PipelineOptions,
  use: (pipeline: Pipeline) => Promise<Result>,
  jobScript?: string,
): Promise<Result> {
  const { out, jobs = availableParallelism(), role = "", signal } = options;
  const folder = privateFolder(out);
  mkdirSync(out, { recursive: true });
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const workFolder = await claimWorkFolder(join(folder, "work"), role, out);
  const runners: Runner[] = [];
  let abort = (): void => {};
  try {
    const store = new ContentStore(join(folder, "store"));
    const isUsable = (finished: Finished): boolean =>
      !isOutdated(finished) && (!options.strict || isFullyContained(finished));
    const journal = new Journal(join(folder, "journal"), isUsable);
    runners.push(new LocalRunner(store, plan, jobs, jobScript));
    if (options.runner !== undefined) runners.unshift(await options.runner(store, runners[0]));
    signal?.throwIfAborted();
    const aborted = new Promise<never>((_resolve, reject) => {
      abort = (): void => reject(signal?.reason);
      signal?.addEventListener("abort", abort);
    });
    return await Promise.race([aborted, use(new Pipeline(store, journal, workFolder, runners[0], options))]);
  } finally {
    signal?.removeEventListener("abort", abort);
    await Promise.allSettled(runners.map((runner) => runner.close()));
    removeTree(workFolder);
  }
}
