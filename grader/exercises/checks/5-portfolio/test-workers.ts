// The workers that a watcher is tried on: a script on a virtual clock, or real processes on the real one.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { now } from "../../../../shared/budget.ts";
import { packageText } from "../../../../shared/installation.ts";
import { Random } from "../../../../shared/random.ts";
import { LineProcess } from "../../../sandbox/line-process.ts";
import { defaultLimits, type Sandbox } from "../../../sandbox/sandbox.ts";
import type { Trial } from "../../harness/protocol.ts";
import type { Run } from "./expectations.ts";

export interface WorkerEvent {
  run: Run;
  time: number;
  /** "cancel" stands for Ctrl-C. */
  kind: "sat" | "unsat" | "crash" | "wrong-model" | "cancel";
  model?: number[];
}

export interface TestWorkers {
  start(run: Run, time: number): void;
  stop(run: Run, time: number): void;
  /** The next thing to happen before `until`, if anything does. */
  next(until: number): Promise<WorkerEvent | undefined>;
  close(): Promise<void>;
}

/** Times are multiples of this, so that sums of them are exact. */
const GRAIN = 1 / 1024;

/**
 * `options.behaviours` lists what a worker may do, and `options.afterStop` what a stopped one may still report. After
 * `options.endingAfter` workers, each further one does one of `options.ending`.
 */
export class ScriptedWorkers implements TestWorkers {
  private readonly random: Random;
  private planned: WorkerEvent[] = [];

  constructor(private readonly trial: Trial) {
    this.random = new Random(trial.seed);
  }

  start(run: Run, time: number): void {
    const { behaviours, endingAfter, ending } = this.trial.options;
    this.plan(
      run,
      String(run.worker > Number(endingAfter) ? ending : behaviours),
      time + ((run.deadline - time) * (1 + this.random.below(7))) / 8,
    );
  }

  stop(run: Run, time: number): void {
    // A worker reports once at most.
    if (!this.planned.some((event) => event.run === run)) return;
    this.planned = this.planned.filter((event) => event.run !== run);
    this.plan(run, String(this.trial.options.afterStop), time + 1 / 4);
  }

  async next(until: number): Promise<WorkerEvent | undefined> {
    this.planned.sort((one, other) => one.time - other.time);
    return this.planned[0]?.time < until ? this.planned.shift() : undefined;
  }

  async close(): Promise<void> {}

  private plan(run: Run, choices: string, time: number): void {
    const kinds = choices.split(",");
    const kind = kinds[this.random.below(kinds.length)];
    if (kind === "hang") this.planned.push({ run, time: Number.POSITIVE_INFINITY, kind: "crash" });
    else this.planned.push({ run, time, kind: kind as WorkerEvent["kind"] });
  }
}

/** The first worker crashes, the next two hang, and the rest search for a model. */
export class ProcessWorkers implements TestWorkers {
  private readonly workers = new Map<Run, LineProcess>();
  private readonly closings: Promise<unknown>[] = [];
  private readonly inbox: Omit<WorkerEvent, "time">[] = [];
  private wake = (): void => {};
  /** The watcher's time. It runs only while we wait, so the watcher's own slowness does not count. */
  private time = 0;

  constructor(
    private readonly trial: Trial,
    private readonly sandbox: Sandbox,
  ) {}

  start(run: Run): void {
    const { variables, clauses } = this.trial;
    const worker = new LineProcess(this.sandbox, (folder) => {
      const script = join(folder, "worker.cjs");
      writeFileSync(script, packageText("dist/test-worker.child.cjs"));
      return { argv: [process.execPath, script], folder, trusted: true, limits: defaultLimits(300) };
    });
    this.workers.set(run, worker);
    worker.writeLine(
      JSON.stringify({ variables, clauses, behaviour: ["crash", "hang", "hang"][run.worker - 1] ?? "solve" }),
    );
    const deliver = (line: unknown): void => {
      this.inbox.push(
        typeof line === "string" ? { run, kind: "sat", model: JSON.parse(line) } : { run, kind: "crash" },
      );
      this.wake();
    };
    worker.readLine().then(deliver, deliver);
  }

  stop(run: Run): void {
    const closing = this.workers.get(run)?.close();
    // `close` reports its failure, if it has one.
    closing?.catch(() => {});
    if (closing !== undefined) this.closings.push(closing);
    this.workers.delete(run);
  }

  async next(until: number): Promise<WorkerEvent | undefined> {
    const started = now();
    if (this.inbox.length === 0 && Number.isFinite(until)) {
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, 1000 * (until - this.time));
        this.wake = (): void => resolve(void clearTimeout(timer));
      });
    }
    const event = this.inbox.shift();
    const waited = GRAIN * Math.floor((now() - started) / GRAIN);
    this.time =
      event === undefined ? until : Math.max(this.time, Math.min(this.time + waited, until - GRAIN));
    return event && { ...event, time: this.time };
  }

  async close(): Promise<void> {
    for (const run of [...this.workers.keys()]) this.stop(run);
    await Promise.all(this.closings);
  }
}
