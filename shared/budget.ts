// Limits on one search. The clock only ever ends a search, and never steers it, so runs repeat exactly.
import type { Statistics } from "./statistics.ts";

export type StopReason = "timeout" | "ticks" | "conflicts" | "interrupted";

export interface Limits {
  /** Wall-clock seconds, from when the budget is made. */
  seconds?: number;
  /** A limit on the total in the statistics; likewise `conflicts`. */
  ticks?: number;
  conflicts?: number;
  /** Asked as often as the clock is; true stops the search. */
  interrupted?: () => boolean;
}

/** Reading the clock costs about as much as a few dozen ticks, so it is read rarely. */
const TICKS_BETWEEN_POLLS = 20_000;

/** Seconds since some fixed moment. Unlike `performance`, this loads no module. */
export function now(): number {
  return process.uptime();
}

export class Budget {
  /** Why the search must stop, once it must. */
  reason: StopReason | undefined = undefined;
  readonly tickLimit: number;
  readonly conflictLimit: number;
  private readonly deadline: number;
  private readonly interrupted: (() => boolean) | undefined;
  private nextPoll = 0;

  constructor(
    private readonly statistics: Statistics,
    limits: Limits = {},
  ) {
    this.tickLimit = limits.ticks ?? Number.POSITIVE_INFINITY;
    this.conflictLimit = limits.conflicts ?? Number.POSITIVE_INFINITY;
    this.deadline = now() + (limits.seconds ?? Number.POSITIVE_INFINITY);
    this.interrupted = limits.interrupted;
  }

  /** Cheap enough to ask at every step of a search. Once true, it stays true. */
  exhausted(): boolean {
    if (this.reason !== undefined) return true;
    const { ticks, conflicts } = this.statistics;
    if (ticks >= this.tickLimit) this.reason = "ticks";
    else if (conflicts >= this.conflictLimit) this.reason = "conflicts";
    else if (ticks >= this.nextPoll) this.poll();
    return this.reason !== undefined;
  }

  /** Looks at the clock and for an interruption now. For callers that wait, and so count no ticks. */
  poll(): StopReason | undefined {
    this.nextPoll = this.statistics.ticks + TICKS_BETWEEN_POLLS;
    if (this.secondsLeft() <= 0) this.reason ??= "timeout";
    else if (this.interrupted?.()) this.reason ??= "interrupted";
    return this.reason;
  }

  secondsLeft(): number {
    return this.deadline - now();
  }
}
