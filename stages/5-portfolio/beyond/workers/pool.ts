// The real workers behind the watcher's `Workers` interface.
// To the watcher every attempt is a new worker. Kept members are the exception that it never sees: stopping one only
// pauses it, and its next attempt in that slot is the same process searching on. But one that has given no sign of
// life during a whole attempt is taken to hang, and is killed like any other worker.
import type { Context } from "../../../../shared/solver.ts";
import type { Attempt, Report, Worker, Workers } from "../../parts.ts";
import type { MemberName } from "../members/members.ts";
import { REST } from "../rotation.ts";
import type { Market } from "../trade/proved-exchange.ts";
import type { Terms } from "../trade/trader.ts";
import { Account } from "./accounts.ts";
import type { Launcher } from "./launcher.ts";
import { Runner } from "./runner.ts";

export interface PoolSettings {
  readonly jobs: number;
  /** The members whose runs outlive their deadlines. */
  readonly kept: readonly MemberName[];
  readonly terms: Terms;
}

export class Pool implements Workers {
  private readonly accounts: Account[];
  /** By slot: the runner of its latest attempt. */
  private readonly runners: Runner[] = [];
  /** By slot and member. */
  private readonly paused = new Map<string, Runner>();

  constructor(
    private readonly launcher: Launcher,
    private readonly market: Market,
    private readonly settings: PoolSettings,
    private readonly context: Context,
  ) {
    this.accounts = Array.from({ length: settings.jobs }, () => new Account(context, settings.jobs));
  }

  start(attempt: Attempt, onReport: (report: Report) => void): Worker {
    const { kept, terms } = this.settings;
    const member = attempt.member as MemberName;
    const account = this.accounts[attempt.slot];
    if (attempt.member === REST || account.spent()) return { stop: (): void => {} };
    const place = `${attempt.slot} ${member}`;
    const resumed = this.takePaused(place);
    const runner =
      resumed ?? new Runner(this.launcher, attempt.seed, account.open(), this.market.openStall());
    this.runners[attempt.slot] = runner;
    this.context.statistics.count(resumed === undefined ? "workers-started" : "workers-kept");
    runner.attend(onReport);
    runner.link.send({ kind: "search", member, terms, ...account.left() });
    let stopped = false;
    return {
      stop: (): void => {
        // By a second call, the process may be serving the next attempt.
        if (stopped) return;
        stopped = true;
        runner.leave();
        if (kept.includes(member) && runner.heard && runner.report === undefined) {
          runner.link.send({ kind: "pause" });
          this.paused.set(place, runner);
        } else runner.link.kill();
      },
    };
  }

  /** Why no slot may do any more, if none may. */
  spent(): "ticks" | "conflicts" | undefined {
    return this.accounts.every((account) => account.spent()) ? this.accounts[0].spent() : undefined;
  }

  /** Copies the proof of an attempt that has just reported UNSAT into the run's proof. */
  takeProof(winner: Attempt): void {
    this.runners[winner.slot].deliverProof();
  }

  private takePaused(place: string): Runner | undefined {
    const runner = this.paused.get(place);
    this.paused.delete(place);
    return runner?.report?.status === "CRASHED" ? undefined : runner;
  }
}
