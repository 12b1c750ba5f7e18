// The real workers behind the watcher's `Workers` interface.
// To the watcher every attempt is a new worker. Kept members are the exception that it never sees: stopping one only
// pauses it, and its next attempt in that slot is the same process searching on. But one that has given no sign of
// life during a whole attempt is taken to hang, and is killed like any other worker.
import type { Context } from "../../../../shared/solver.ts";
import type { Attempt, Report, Worker, Workers } from "../../parts.ts";
import type { MemberName } from "../members/members.ts";
import { REST } from "../rotation.ts";
import type { ExchangeWithProof } from "../trade/exchange-with-proof.ts";
import type { TradeTerms } from "../trade/trader.ts";
import type { Launcher } from "./launcher.ts";
import { PooledWorker } from "./pooled-worker.ts";
import { SlotBudget } from "./slot-budget.ts";

export interface PoolSettings {
  readonly jobs: number;
  /** The members whose runs outlive their deadlines. */
  readonly kept: readonly MemberName[];
  readonly terms: TradeTerms;
}

export class Pool implements Workers {
  private readonly budgets: SlotBudget[];
  /** By slot: the worker of its latest attempt. */
  private readonly latest: PooledWorker[] = [];
  /** By slot and member. */
  private readonly paused = new Map<string, PooledWorker>();

  constructor(
    private readonly launcher: Launcher,
    private readonly exchange: ExchangeWithProof,
    private readonly settings: PoolSettings,
    private readonly context: Context,
  ) {
    this.budgets = Array.from({ length: settings.jobs }, () => new SlotBudget(context, settings.jobs));
  }

  start(attempt: Attempt, onReport: (report: Report) => void): Worker {
    const { kept, terms } = this.settings;
    const member = attempt.member as MemberName;
    const budget = this.budgets[attempt.slot];
    if (attempt.member === REST || budget.spent()) return { stop: (): void => {} };
    const key = `${attempt.slot} ${member}`;
    const resumed = this.takePaused(key);
    const pooled =
      resumed ?? new PooledWorker(this.launcher, attempt.seed, budget.addWorker(), this.exchange);
    this.latest[attempt.slot] = pooled;
    this.context.statistics.count(resumed === undefined ? "workers-started" : "workers-kept");
    pooled.beginAttempt(onReport);
    pooled.link.send({ kind: "search", member, terms, ...budget.left() });
    let stopped = false;
    return {
      stop: (): void => {
        // By a second call, the process may be serving the next attempt.
        if (stopped) return;
        stopped = true;
        pooled.endAttempt();
        if (kept.includes(member) && pooled.heard && pooled.report === undefined) {
          pooled.link.send({ kind: "pause" });
          this.paused.set(key, pooled);
        } else pooled.link.kill();
      },
    };
  }

  /** Why no slot may do any more, if none may. */
  spent(): "ticks" | "conflicts" | undefined {
    return this.budgets.every((budget) => budget.spent()) ? this.budgets[0].spent() : undefined;
  }

  /** Copies the proof of an attempt that has just reported UNSAT into the run's proof. */
  takeProof(winner: Attempt): void {
    this.latest[winner.slot].copyProof();
  }

  private takePaused(key: string): PooledWorker | undefined {
    const pooled = this.paused.get(key);
    this.paused.delete(key);
    return pooled?.report?.status === "CRASHED" ? undefined : pooled;
  }
}
