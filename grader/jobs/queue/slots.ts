// Where a worker's jobs run. Each is run and judged in a process of its own, so the worker is always free to renew
// its locks, however long a proof takes to check. BullMQ has no timeout for a job, so there is one here.
import type { Job, JobResult, Runner, Task } from "../job.ts";
import { within } from "./connection.ts";

/** Lets so many jobs run at once, whichever runs they belong to, in the order of asking. */
export class Slots {
  private readonly waiting: (() => void)[] = [];

  constructor(private free: number) {}

  async use<Result>(work: () => Promise<Result>): Promise<Result> {
    if (this.free > 0) this.free--;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    try {
      return await work();
    } finally {
      const next = this.waiting.shift();
      if (next === undefined) this.free++;
      else next();
    }
  }
}

const SPARE_SECONDS = 3600;
/** Room for three attempts, the check of each one's proof, and one more go after a crash of the job process. */
const LIMITS_IN_A_JOB = 50;

/** Every step of a job has a limit of its own, so this one catches only a grader that hangs. */
function secondsAllowed(task: Task): number {
  if (task.kind === "custom") return SPARE_SECONDS;
  const build = task.kind === "solve" && "build" in task.solver ? task.solver.build : undefined;
  return SPARE_SECONDS + LIMITS_IN_A_JOB * task.limits.wallSeconds + 2 * (build?.limits.wallSeconds ?? 0);
}

/** Each of its runners has one job at a time, so that one can be stopped alone. */
export class TimedRunners implements Runner {
  private readonly all = new Set<Runner>();
  private readonly idle: Runner[] = [];

  constructor(
    private readonly openRunner: () => Runner,
    private readonly allowance: (task: Task) => number = secondsAllowed,
  ) {}

  async execute(job: Job): Promise<JobResult> {
    const runner = this.idle.pop() ?? this.openRunner();
    this.all.add(runner);
    const seconds = this.allowance(job.task);
    const result = await within(1000 * seconds, runner.execute(job));
    if (result !== undefined) {
      this.idle.push(runner);
      return result;
    }
    await runner.close();
    this.all.delete(runner);
    return { ok: false, error: `the job had not ended after ${Math.ceil(seconds)} s, and was stopped` };
  }

  async close(): Promise<void> {
    await Promise.all([...this.all].map((runner) => runner.close()));
  }
}
