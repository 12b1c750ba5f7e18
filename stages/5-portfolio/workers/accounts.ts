// Adds the workers' statistics to the run's, and shares the run's budget of ticks and conflicts among the slots.
import type { Context } from "../../../shared/solver.ts";
import type { Statistics } from "../../../shared/statistics.ts";
import type { Allowance } from "./messages.ts";

/** Statistics as plain data, which is how they arrive from a worker. */
export type Counts = Omit<Statistics, "count">;

/** Adds what a worker has done between two of its totals. */
export function addCounts(total: Statistics, latest: Counts, earlier?: Counts): void {
  const { details, ...counts } = latest;
  for (const name of Object.keys(counts) as (keyof typeof counts)[]) {
    total[name] += counts[name] - (earlier?.[name] ?? 0);
  }
  for (const [name, value] of Object.entries(details))
    total.count(name, value - (earlier?.details[name] ?? 0));
}

/** One slot's equal share of what was left of the budget when the workers started. */
export class Account {
  private ticks: number;
  private conflicts: number;

  constructor(
    private readonly context: Context,
    jobs: number,
  ) {
    const { budget, statistics } = context;
    this.ticks = Math.ceil((budget.tickLimit - statistics.ticks) / jobs);
    this.conflicts = Math.ceil((budget.conflictLimit - statistics.conflicts) / jobs);
  }

  charge(latest: Counts, earlier: Counts | undefined): void {
    addCounts(this.context.statistics, latest, earlier);
    this.ticks -= latest.ticks - (earlier?.ticks ?? 0);
    this.conflicts -= latest.conflicts - (earlier?.conflicts ?? 0);
  }

  left(): Allowance {
    return { ticks: this.ticks, conflicts: this.conflicts };
  }

  /** Why the slot may do no more, if it may not. */
  spent(): "ticks" | "conflicts" | undefined {
    if (this.ticks <= 0) return "ticks";
    return this.conflicts <= 0 ? "conflicts" : undefined;
  }
}
