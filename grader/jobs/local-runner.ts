// The local pool. Each job process runs and judges one job at a time, so checking a long proof delays
// neither the coordinator nor the watching of another run, and a crash in a check loses one job.
import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { childScript } from "../../shared/installation.ts";
import { makeSandboxFolder } from "../sandbox/local-sandbox.ts";
import type { SandboxPlan } from "../sandbox/plan.ts";
import { removeTree } from "../sandbox/scratch.ts";
import type { Job, JobResult, Runner } from "./job.ts";
import type { ContentStore } from "./store.ts";

export interface JobOrder {
  job: Job;
  plan: SandboxPlan;
  storeFolder: string;
  sandboxFolder: string;
}

interface JobProcess {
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

/** A job process that is deep in a check does not notice that it was dismissed. */
const DISMISSAL_MILLISECONDS = 2000;

export class LocalRunner implements Runner {
  private readonly processes = new Set<JobProcess>();
  private readonly idle: JobProcess[] = [];
  private readonly waiting = new Set<Waiting>();
  private busy = 0;
  private closed = false;

  /** Every job's `needs` must be in the store. At most `width` jobs run at once, in the order of asking. */
  constructor(
    private readonly store: ContentStore,
    private readonly plan: SandboxPlan,
    private readonly width: number,
    private readonly script: string = childScript("job"),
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
    const dismissals = [...this.processes].map(async ({ child, ended }) => {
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
    const jobProcess = this.idle.pop() ?? this.startProcess();
    const order: JobOrder = {
      job,
      plan: this.plan,
      storeFolder: this.store.folder,
      sandboxFolder: jobProcess.sandboxFolder,
    };
    const reply = await new Promise<JobResult | string>((resolve) => {
      jobProcess.onEnd = resolve;
      jobProcess.child.once("message", (result) => resolve(result as JobResult));
      // A job process that cannot be written to is about to report its end.
      jobProcess.child.send(order, () => {});
    });
    if (typeof reply !== "string") {
      if (this.processes.has(jobProcess)) this.idle.push(jobProcess);
      return reply;
    }
    if (triesLeft > 1 || this.closed) return this.attempt(job, triesLeft - 1);
    return { ok: false, error: `the process that ran this job ended twice (${reply})` };
  }

  private startProcess(): JobProcess {
    const sandboxFolder = makeSandboxFolder();
    const child = fork(this.script, {
      execArgv: [],
      stdio: ["ignore", "ignore", "inherit", "ipc"],
      // Ctrl-C is for the coordinator. A job process ends when it is dismissed or orphaned, and tidies up first.
      detached: process.platform !== "win32",
    });
    const ended = once(child, "exit")
      .then(([code, signal]) => signal ?? `exit code ${code}`, String)
      .then((how: string) => {
        this.processes.delete(jobProcess);
        if (this.idle.includes(jobProcess)) this.idle.splice(this.idle.indexOf(jobProcess), 1);
        removeTree(sandboxFolder);
        jobProcess.onEnd?.(how);
        return how;
      });
    const jobProcess: JobProcess = { child, sandboxFolder, ended };
    this.processes.add(jobProcess);
    return jobProcess;
  }
}
