// The watcher solves nothing itself. It keeps every slot busy, trusts no worker, and leaves nothing behind.
import type { StopReason } from "../../shared/budget.ts";
import type { Formula } from "../../shared/formula.ts";
import { checkModel, type Model } from "../../shared/model.ts";
import type { Attempt, Clock, Ending, Report, Schedule, Timer, Worker, Workers } from "./parts.ts";

export type Outcome =
  | { status: "SAT"; model: Model; winner: Attempt }
  | { status: "UNSAT"; winner: Attempt }
  | { status: "UNKNOWN"; reason: StopReason }
  /** Every slot has retired. `cause` is the last crash's own; for a wrong model it is any text that says so. */
  | { status: "FAILED"; cause: string };

export interface Watch {
  readonly formula: Formula;
  /** The number of slots: 1 or more. */
  readonly jobs: number;
  readonly schedule: Schedule;
  readonly workers: Workers;
  readonly clock: Clock;
  /** A slot retires after this many failures in a row. */
  readonly failureLimit: number;
  /** Takes the outcome of the run. */
  finish(outcome: Outcome): void;
}

/** Ends a run from outside, as Ctrl-C does. */
export type Cancel = (reason: StopReason) => void;

/**
 * Starts `schedule.first(slot)` in every slot, and returns at once. The rest happens in answer to events:
 *
 * - An attempt's deadline comes, `attempt.seconds` after its start: its worker is stopped, and then
 *   `schedule.next(attempt, "deadline")` starts in its slot. The other slots go on undisturbed.
 * - A worker reports UNSAT, or SAT with a model that passes `checkModel`: that is the outcome, and its attempt is
 *   the winner.
 * - A worker crashes, or its model does not pass: that is a failure. The worker is stopped, its deadline no longer
 *   counts, and `schedule.next(attempt, "failure")` starts in its slot at once.
 * - A slot has `failureLimit` failures in a row, with no deadline between them: it retires, and stays empty. When
 *   the last slot retires, the outcome is FAILED.
 * - The returned function is called: the outcome is UNKNOWN, with the given reason.
 *
 * Whatever a stopped worker reports is ignored. `finish` is called exactly once. By then every worker has been
 * stopped, the winner too, and no timer is pending; afterwards nothing starts, and cancelling does nothing.
 */
export function startWatching(watch: Watch): Cancel {
  // #region exercise watcher
  const watcher = new Watcher(watch);
  for (let slot = 0; slot < watch.jobs; slot++) watcher.launch(watch.schedule.first(slot), 0);
  return (reason: StopReason): void => watcher.end({ status: "UNKNOWN", reason });
  // #endregion
}

// #region solution
interface Running {
  readonly attempt: Attempt;
  readonly worker: Worker;
  readonly deadline: Timer;
  /** The failures in a row that its slot had before it. */
  readonly failures: number;
}

class Watcher {
  /** The attempts whose workers have not been stopped. Only these are listened to. */
  private readonly running = new Set<Running>();
  private ended = false;

  constructor(private readonly watch: Watch) {}

  launch(attempt: Attempt, failures: number): void {
    const { workers, clock } = this.watch;
    const run: Running = {
      attempt,
      failures,
      worker: workers.start(attempt, (report) => this.hear(run, report)),
      deadline: clock.after(attempt.seconds, () => this.replace(run, "deadline", 0)),
    };
    this.running.add(run);
  }

  end(outcome: Outcome): void {
    if (this.ended) return;
    this.ended = true;
    for (const run of this.running) this.stop(run);
    this.watch.finish(outcome);
  }

  private hear(run: Running, report: Report): void {
    if (!this.running.has(run)) return;
    if (report.status === "CRASHED") this.fail(run, report.cause);
    else if (report.status === "UNSAT") this.end({ status: "UNSAT", winner: run.attempt });
    else {
      const check = checkModel(this.watch.formula, report.model);
      if (check.ok) this.end({ status: "SAT", model: report.model, winner: run.attempt });
      else this.fail(run, `its model is wrong: ${check.reason}`);
    }
  }

  private fail(run: Running, cause: string): void {
    const failures = run.failures + 1;
    if (failures < this.watch.failureLimit) this.replace(run, "failure", failures);
    else this.stop(run);
    if (this.running.size === 0) this.end({ status: "FAILED", cause });
  }

  private replace(run: Running, ending: Ending, failures: number): void {
    this.stop(run);
    this.launch(this.watch.schedule.next(run.attempt, ending), failures);
  }

  private stop(run: Running): void {
    this.running.delete(run);
    run.deadline.cancel();
    run.worker.stop();
  }
}
// #endregion
