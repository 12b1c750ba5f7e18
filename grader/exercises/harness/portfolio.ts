// The drills of stage 5. The watcher's takes one event at a time, and the grader stands in for its clock and its workers.
import { Backoff } from "../../../stages/5-portfolio/backoff.ts";
import type { Attempt, Report } from "../../../stages/5-portfolio/parts.ts";
import { Seeds } from "../../../stages/5-portfolio/seeds.ts";
import { type Cancel, type Outcome, startWatching, type Watch } from "../../../stages/5-portfolio/watcher.ts";
import { ACTION, OUTCOMES, REPORTS, secondsOf, type Trial } from "./protocol.ts";
import { formulaOf, harnessOf, type Recorder } from "./record.ts";

/** A row of seeds for each call's run seed. */
function seeds({ calls, options }: Trial, recorder: Recorder): void {
  for (const [, runSeed] of calls) {
    const source = new Seeds(runSeed);
    recorder.observe(Array.from({ length: Number(options.draws) }, () => source.next()));
  }
}

/** The seeds count from 1. A row for each attempt: its slot, seed and seconds, the seeds drawn so far, and whether its member is right. */
function backoff({ calls, options }: Trial, recorder: Recorder): void {
  let drawn = 0;
  const source = Object.assign(new Seeds(0), { next: (): number => ++drawn });
  const schedule = new Backoff(
    { member: "dpll", firstSeconds: Number(options.firstSeconds), factor: Number(options.factor) },
    source,
  );
  const latest: Attempt[] = [];
  for (const [name, slot] of calls) {
    latest[slot] =
      name === "first" ? schedule.first(slot) : schedule.next(latest[slot], name as "deadline" | "failure");
    const attempt: Partial<Attempt> = latest[slot] ?? {};
    recorder.observe([attempt.slot, attempt.seed, attempt.seconds, drawn, attempt.member === "dpll"]);
  }
}

/** A watcher's surroundings. They only write down what it does to them. Attempts are known by their seeds. */
class Surroundings {
  readonly listeners: ((report: Report) => void)[] = [];
  readonly timers: (() => void)[] = [];
  cancel: Cancel | undefined;
  private attempts = 0;

  constructor(public recorder: Recorder) {}

  watchFor(trial: Trial): Watch {
    const note = (...row: unknown[]): void => this.recorder.observe(row);
    const attempt = (action: number, slot: number, ...rest: unknown[]): Attempt => {
      const seed = ++this.attempts;
      note(action, seed, slot, ...rest);
      return { slot, member: "scripted", seed, seconds: secondsOf(seed, Number(trial.options.unit)) };
    };
    return {
      formula: formulaOf(trial),
      jobs: Number(trial.options.jobs),
      failureLimit: Number(trial.options.failureLimit),
      schedule: {
        first: (slot) => attempt(ACTION.first, slot),
        next: (previous, ending) =>
          attempt(ACTION.next, previous.slot, previous.seed, ["deadline", "failure"].indexOf(ending)),
      },
      workers: {
        start: ({ seed, slot }, onReport) => {
          const worker = this.listeners.push(onReport);
          note(ACTION.start, worker, seed, slot);
          return { stop: () => note(ACTION.stop, worker) };
        },
      },
      clock: {
        after: (seconds, action) => {
          const timer = this.timers.push(action);
          note(ACTION.timer, timer, seconds);
          return { cancel: () => note(ACTION.cancel, timer) };
        },
      },
      finish: (outcome) => note(ACTION.finish, OUTCOMES.indexOf(outcome.status), ...detailsOf(outcome)),
    };
  }
}

/** The winner's seed and model; or whether the reason is the one given; or the worker that the cause names. */
function detailsOf(outcome: Outcome): unknown[] {
  if (outcome.status === "UNKNOWN") return [outcome.reason === "interrupted"];
  if (outcome.status === "FAILED")
    return [typeof outcome.cause === "string" && Number(/worker (\d+)/.exec(outcome.cause)?.[1] ?? 0)];
  return [outcome.winner?.seed, ...(outcome.status === "SAT" ? (outcome.model ?? []) : [])];
}

let surroundings: Surroundings;

function watcher(trial: Trial, recorder: Recorder): void {
  const [name, id, kind, ...model] = trial.calls[0];
  if (name === "begin") surroundings = new Surroundings(recorder);
  surroundings.recorder = recorder;
  if (name === "begin") surroundings.cancel = startWatching(surroundings.watchFor(trial));
  if (name === "timer") surroundings.timers[id - 1]();
  if (name === "cancel") (surroundings.cancel as Cancel)("interrupted");
  if (name !== "report") return;
  const status = REPORTS[kind];
  const report: Report =
    status === "SAT"
      ? { status, model: Int8Array.from(model) }
      : status === "UNSAT"
        ? { status }
        : { status, cause: `worker ${id} crashed` };
  surroundings.listeners[id - 1](report);
}

export const { run, takeRecord } = harnessOf({ seeds, backoff, watcher });
