// Takes a watcher through one run: hands it each event in turn, and holds what it does to the expectations.
import { ACTION, type Call, REPORTS, type Trial } from "../../harness/protocol.ts";
import type { DrillProcess } from "../../running/drill-process.ts";
import { type Attempt, type Fault, type Finding, fault } from "../check.ts";
import { abnormalEndIn } from "../general-rules.ts";
import { Expectations } from "./expectations.ts";
import type { TestWorkers, WorkerEvent } from "./test-workers.ts";
import { DEADLINES } from "./watcher-rules.ts";

/** The formula of every run, with its only model and a wrong one. */
export const WATCHER_FORMULA = { variables: 3, clauses: [[1], [-1, -2], [2, 3]] };
const MODEL = [0, 1, -1, 1];
const WRONG_MODEL = [0, 1, -1, -1];

/** For one event. That leaves room to go through all the slots for each of a few hundred. */
const LIMITS = { steps: 2_000_000, work: 4_000_000 };
/** For each worker. Only a watcher that sets timer after timer gets near this. */
const MOST_EVENTS = 3000;
const LINES_SHOWN = 16;

class WatcherTrial {
  readonly expectations: Expectations;
  printed = "";
  events = 0;
  /** The events before the latest worker was started. */
  private earlierEvents = 0;

  constructor(
    private readonly trial: Trial,
    private readonly drillProcess: DrillProcess,
    private readonly workers: TestWorkers,
  ) {
    const { jobs, failureLimit, unit } = trial.options;
    this.expectations = new Expectations(Number(jobs), Number(failureLimit), Number(unit));
  }

  async run(): Promise<Fault | undefined> {
    const { expectations } = this;
    expectations.note("startWatching is called");
    let found = (await this.send(["begin"])) ?? expectations.judgeLeftUndone();
    while (found === undefined) {
      if (this.events - this.earlierEvents > MOST_EVENTS)
        return fault(DEADLINES, "It sets timer after timer.");
      const until = Math.min(
        ...expectations.timers.values(),
        ...expectations.running.map(({ deadline }) => deadline),
      );
      const event = await this.workers.next(until);
      if (event === undefined && expectations.finished) break;
      found =
        (event === undefined ? await this.passTime(until) : await this.deliver(event)) ??
        expectations.judgeLeftUndone();
    }
    return found ?? (this.trial.options.cancelsAfterwards ? this.cancel() : undefined);
  }

  private cancel(): Promise<Fault | undefined> {
    this.expectations.onCancel();
    return this.send(["cancel"]);
  }

  private async passTime(until: number): Promise<Fault | undefined> {
    const { expectations } = this;
    expectations.onTime(until);
    for (const [timer, due] of expectations.timers) {
      if (due > until || this.events - this.earlierEvents > MOST_EVENTS) continue;
      expectations.timers.delete(timer);
      expectations.note("a timer of yours goes off");
      const found = await this.send(["timer", timer]);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  private deliver({ run, time, kind, model = MODEL }: WorkerEvent): Promise<Fault | undefined> {
    const { expectations } = this;
    const report = (status: (typeof REPORTS)[number], values: number[] = []): Promise<Fault | undefined> =>
      this.send(["report", run.worker, REPORTS.indexOf(status), ...values]);
    expectations.now = time;
    if (kind === "cancel") return this.cancel();
    if (kind === "crash" || kind === "wrong-model") {
      expectations.onFailure(run, kind);
      return kind === "crash" ? report("CRASHED") : report("SAT", WRONG_MODEL);
    }
    expectations.onAnswer(run, kind === "sat" ? model : undefined);
    return kind === "sat" ? report("SAT", model) : report("UNSAT");
  }

  private async send(call: Call): Promise<Fault | undefined> {
    const { expectations, workers } = this;
    this.events++;
    const outcome = await this.drillProcess.run("watcher", { ...this.trial, calls: [call] }, LIMITS);
    if (this.printed.length < 2000) this.printed += outcome.printed;
    for (const row of outcome.rows) {
      const stopping =
        row[0] === ACTION.stop ? expectations.running.find(({ worker }) => worker === row[1]) : undefined;
      const found = expectations.judgeAction(row);
      if (found !== undefined) return found;
      if (stopping !== undefined) workers.stop(stopping, expectations.now);
      if (row[0] !== ACTION.start) continue;
      this.earlierEvents = this.events;
      workers.start(expectations.runs[expectations.runs.length - 1], expectations.now);
    }
    return abnormalEndIn(outcome);
  }
}

export async function tryWatcher(
  trial: Trial,
  drillProcess: DrillProcess,
  workers: TestWorkers,
): Promise<Attempt> {
  const watcherTrial = new WatcherTrial(trial, drillProcess, workers);
  const found = await watcherTrial.run().finally(() => workers.close());
  const { jobs, failureLimit } = trial.options;
  const sections = [
    { title: "Options", lines: [`jobs=${jobs} failureLimit=${failureLimit}`] },
    { title: "Last events", lines: watcherTrial.expectations.log.slice(-LINES_SHOWN) },
  ];
  return {
    finding: found && { ...found, sections: [...sections, ...((found as Partial<Finding>).sections ?? [])] },
    printed: watcherTrial.printed,
    effort: watcherTrial.events,
  };
}
