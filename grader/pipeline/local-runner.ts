// The local pool. Each lane is a process that runs and judges one job at a time, so checking a long proof delays
// neither the coordinator nor the watching of another run, and a crash in a check loses one job.
import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { childScript } from "../../shared/installation.ts";
import { makeSandboxFolder, type SandboxPlan } from "../run/local-sandbox.ts";
import { removeTree } from "../run/scratch.ts";
import type { Job, JobResult, Runner } from "./job.ts";
import type { ContentStore } from "./store.ts";

export interface LaneOrder {
  job: Job;
  plan: SandboxPlan;
  storeFolder: string;
  sandboxFolder: string;
}

interface Lane {
  child: ChildProcess;
  sandboxFolder: string;
  /** Says how the process ended. */
  ended: Promise<string>;
  onEnd?: (how: string) => void;
}

interface Waiting {
  job: Job;
  resolve(result: JobResult): void;
  reject(error: Error): void;
}

/** A lane that is deep in a check does not notice that it was dismissed. */
const DISMISSAL_MILLISECONDS = 2000;

export class LocalRunner implements Runner {
  private readonly lanes = new Set<Lane>();
  private readonly idle: Lane[] = [];
  private readonly waiting = new Set<Waiting>();
  private busy = 0;
  private closed = false;

  /** Every job's `needs` must be in the store. At most `width` jobs run at once, in the order of asking. */
  constructor(
    private readonly store: ContentStore,
    private readonly plan: SandboxPlan,
    private readonly width: number,
  ) {}

  execute(job: Job): Promise<JobResult> {
    return new Promise((resolve, reject) => {
      this.waiting.add({ job, resolve, reject });
      this.dispatch();
    });
  }

  async close(): Promise<void> {
    this.closed = true;
    this.dispatch();
    const dismissals = [...this.lanes].map(async ({ child, ended }) => {
      if (child.connected) child.disconnect();
      const timer = setTimeout(() => child.kill("SIGKILL"), DISMISSAL_MILLISECONDS);
      await ended;
      clearTimeout(timer);
    });
    await Promise.all(dismissals);
  }

  private dispatch(): void {
    for (const next of this.waiting) {
      if (!this.closed && this.busy >= this.width) return;
      this.waiting.delete(next);
      this.busy++;
      this.attempt(next.job, 2)
        .then(next.resolve, next.reject)
        .finally(() => {
          this.busy--;
          this.dispatch();
        });
    }
  }

  private async attempt(job: Job, triesLeft: number): Promise<JobResult> {
    if (this.closed) throw new Error("the pool was closed");
    const lane = this.idle.pop() ?? this.startLane();
    const order: LaneOrder = {
      job,
      plan: this.plan,
      storeFolder: this.store.folder,
      sandboxFolder: lane.sandboxFolder,
    };
    const reply = await new Promise<JobResult | string>((resolve) => {
      lane.onEnd = resolve;
      lane.child.once("message", (result) => resolve(result as JobResult));
      // A lane that cannot be written to is about to report its end.
      lane.child.send(order, () => {});
    });
    if (typeof reply !== "string") {
      if (this.lanes.has(lane)) this.idle.push(lane);
      return reply;
    }
    if (triesLeft > 1 || this.closed) return this.attempt(job, triesLeft - 1);
    return { ok: false, error: `the process that ran this job ended twice (${reply})` };
  }

  private startLane(): Lane {
    const sandboxFolder = makeSandboxFolder();
    const child = fork(childScript("lane"), {
      execArgv: [],
      stdio: ["ignore", "ignore", "inherit", "ipc"],
      // Ctrl-C is for the coordinator. A lane ends when it is dismissed or orphaned, and tidies up first.
      detached: process.platform !== "win32",
    });
    const ended = once(child, "exit")
      .then(([code, signal]) => signal ?? `exit code ${code}`, String)
      .then((how: string) => {
        this.lanes.delete(lane);
        if (this.idle.includes(lane)) this.idle.splice(this.idle.indexOf(lane), 1);
        removeTree(sandboxFolder);
        lane.onEnd?.(how);
        return how;
      });
    const lane: Lane = { child, sandboxFolder, ended };
    this.lanes.add(lane);
    return lane;
  }
}
