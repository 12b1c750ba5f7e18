// Who plays the workers: a script on a virtual clock, or real processes on the real one.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { now } from "../../../../shared/budget.ts";
import { packageText } from "../../../../shared/installation.ts";
import { Random } from "../../../../shared/random.ts";
import { defaultLimits, type Sandbox } from "../../../sandbox/contained.ts";
import { LineProcess } from "../../../sandbox/line-process.ts";
import type { Trial } from "../../harness/protocol.ts";
import type { Run } from "./expectations.ts";

export interface News {
  run: Run;
  time: number;
  /** "lie" is SAT with a wrong model, and "cancel" stands for Ctrl-C. */
  kind: "sat" | "unsat" | "crash" | "lie" | "cancel";
  model?: number[];
}

export interface TestWorkers {
  start(run: Run, time: number): void;
  stop(run: Run, time: number): void;
  /** The next thing to happen before `until`, if anything does. */
  next(until: number): Promise<News | undefined>;
  close(): Promise<void>;
}

/** Times are multiples of this, so that sums of them are exact. */
const GRAIN = 1 / 1024;

/**
 * `options.fates` lists what may befall a worker, and `options.late` what a stopped one may still report. After
 * `options.patience` workers, the next one meets `options.ending`.
 */
export class ScriptedWorkers implements TestWorkers {
  private readonly random: Random;
  private agenda: News[] = [];

  constructor(private readonly trial: Trial) {
    this.random = new Random(trial.seed);
  }

  start(run: Run, time: number): void {
    const { fates, patience, ending } = this.trial.options;
    this.plan(
      run,
      String(run.worker > Number(patience) ? ending : fates),
      time + ((run.deadline - time) * (1 + this.random.below(7))) / 8,
    );
  }

  stop(run: Run, time: number): void {
    // A worker reports once at most.
    if (!this.agenda.some((news) => news.run === run)) return;
    this.agenda = this.agenda.filter((news) => news.run !== run);
    this.plan(run, String(this.trial.options.late), time + 1 / 4);
  }

  async next(until: number): Promise<News | undefined> {
    this.agenda.sort((one, other) => one.time - other.time);
    return this.agenda[0]?.time < until ? this.agenda.shift() : undefined;
  }

  async close(): Promise<void> {}

  private plan(run: Run, choices: string, time: number): void {
    const kinds = choices.split(",");
    const kind = kinds[this.random.below(kinds.length)];
    if (kind === "hang") this.agenda.push({ run, time: Number.POSITIVE_INFINITY, kind: "crash" });
    else this.agenda.push({ run, time, kind: kind as News["kind"] });
  }
}

/** The first worker dies, the next two hang, and the rest search for a model. */
export class ProcessWorkers implements TestWorkers {
  private readonly workers = new Map<Run, LineProcess>();
  private readonly endings: Promise<unknown>[] = [];
  private readonly inbox: Omit<News, "time">[] = [];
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
      JSON.stringify({ variables, clauses, fate: ["crash", "hang", "hang"][run.worker - 1] ?? "solve" }),
    );
    const deliver = (heard: unknown): void => {
      this.inbox.push(
        typeof heard === "string" ? { run, kind: "sat", model: JSON.parse(heard) } : { run, kind: "crash" },
      );
      this.wake();
    };
    worker.readLine().then(deliver, deliver);
  }

  stop(run: Run): void {
    const ending = this.workers.get(run)?.close();
    // `close` reports its failure, if it has one.
    ending?.catch(() => {});
    if (ending !== undefined) this.endings.push(ending);
    this.workers.delete(run);
  }

  async next(until: number): Promise<News | undefined> {
    const started = now();
    if (this.inbox.length === 0 && Number.isFinite(until)) {
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, 1000 * (until - this.time));
        this.wake = (): void => resolve(void clearTimeout(timer));
      });
    }
    const news = this.inbox.shift();
    const waited = GRAIN * Math.floor((now() - started) / GRAIN);
    this.time = news === undefined ? until : Math.max(this.time, Math.min(this.time + waited, until - GRAIN));
    return news && { ...news, time: this.time };
  }

  async close(): Promise<void> {
    for (const run of [...this.workers.keys()]) this.stop(run);
    await Promise.all(this.endings);
  }
}
