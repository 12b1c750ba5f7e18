// Adds the workers' statistics to the run's, and shares the run's budget of ticks and conflicts among the slots.

import type { Context } from "../../../../shared/solver.ts";
import { Statistics } from "../../../../shared/statistics.ts";
import type { Allowance, Counts } from "./messages.ts";

/** Returns the function that takes one worker's totals, each time they come, and adds what is new to each of `sums`. */
export function accumulateInto(...sums: Statistics[]): (latest: Counts) => void {
  let earlier: Counts | undefined;
  return (latest: Counts): void => {
    const { details, ...counts } = latest;
    for (const sum of sums) {
      for (const name of Object.keys(counts) as (keyof typeof counts)[])
        sum[name] += counts[name] - (earlier?.[name] ?? 0);
      for (const [name, value] of Object.entries(details))
        sum.count(name, value - (earlier?.details[name] ?? 0));
    }
    earlier = latest;
  };
}

/** One slot's equal share of what is left of the run's budget. */
export function shareOfBudget({ budget, statistics }: Context, jobs: number): Allowance {
  return {
    ticks: Math.ceil((budget.tickLimit - statistics.ticks) / jobs),
    conflicts: Math.ceil((budget.conflictLimit - statistics.conflicts) / jobs),
  };
}

/** What one slot's workers have used of its share. */
export class SlotBudget {
  private readonly share: Allowance;
  private readonly used = new Statistics();

  constructor(
    private readonly context: Context,
    jobs: number,
  ) {
    this.share = shareOfBudget(context, jobs);
  }

  /** Returns the function that takes one new worker's totals. */
  addWorker(): (latest: Counts) => void {
    return accumulateInto(this.context.statistics, this.used);
  }

  left(): Allowance {
    const { share, used } = this;
    return { ticks: share.ticks - used.ticks, conflicts: share.conflicts - used.conflicts };
  }

  /** Why the slot may do no more, if it may not. */
  spent(): "ticks" | "conflicts" | undefined {
    const { ticks, conflicts } = this.left();
    if (ticks <= 0) return "ticks";
    return conflicts <= 0 ? "conflicts" : undefined;
  }
}
