import type { Literal } from "../../shared/literal.ts";
import type { Context } from "../../shared/solver.ts";
import type { Statistics } from "../../shared/statistics.ts";
import { listTicks } from "../../shared/ticks.ts";
import type { TraceWriter } from "../../shared/trace.ts";
import type { Clause } from "./clauses.ts";

/** Counts the work of propagation in ticks, and reports it to the trace. */
export class Meter {
  private readonly statistics: Statistics;
  private readonly trace: TraceWriter | undefined;

  constructor(context: Context) {
    this.statistics = context.statistics;
    this.trace = context.trace;
  }

  /** Propagation starts on the list of a literal that has become false. The list takes `words` words. */
  scan(falsified: Literal, words: number): void {
    this.trace?.scan(falsified);
    this.statistics.propagations++;
    this.statistics.ticks += listTicks(words);
  }

  /** Propagation opens a clause to read its literals. */
  visit(clause: Clause): void {
    this.trace?.visit(clause);
    this.statistics.ticks++;
  }

  /** Any other work, which the trace does not show. */
  charge(ticks: number): void {
    this.statistics.ticks += ticks;
  }
}
