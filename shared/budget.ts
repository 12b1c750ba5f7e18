// Limits on one search. The clock only ever ends or pauses a search, and never steers it, so runs repeat exactly.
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

/** Seconds since the program started. In Node.js, `performance` would have to load a module first. */
export function now(): number {
  const { process: node } = globalThis as { process?: { uptime?(): number } };
  return node?.uptime?.() ?? performance.now() / 1000;
}

/** Work that yields whenever its budget is `paused`, and then goes on as if nothing had happened. */
export type Pausable<Result> = Generator<undefined, Result, void>;

/** Runs work to its end, under a budget that never pauses. */
export function withoutPauses<Result>(work: Pausable<Result>): Result {
  for (let step = work.next(); ; step = work.next()) if (step.done) return step.value;
}

export class Budget {
  /** Why the search must stop, once it must. */
  reason: StopReason | undefined = undefined;
  /** The search should let other work have a turn. Only a budget that was given `runUntil` ever asks for that. */
  paused = false;
  readonly tickLimit: number;
  readonly conflictLimit: number;
  private readonly deadline: number;
  private readonly interrupted: (() => boolean) | undefined;
  private nextPoll = 0;
  private nextPause = Number.POSITIVE_INFINITY;

  constructor(
    private readonly statistics: Statistics,
    limits: Limits = {},
  ) {
    this.tickLimit = limits.ticks ?? Number.POSITIVE_INFINITY;
    this.conflictLimit = limits.conflicts ?? Number.POSITIVE_INFINITY;
    this.deadline = now() + (limits.seconds ?? Number.POSITIVE_INFINITY);
    this.interrupted = limits.interrupted;
  }

  /** Whether the search must return, for good or for a pause. Cheap enough to ask at every step. */
  exhausted(): boolean {
    return this.ended() || this.paused;
  }

  /** Whether a limit has been reached. Once true, it stays true. */
  ended(): boolean {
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
    const time = now();
    if (time >= this.nextPause) this.paused = true;
    if (time >= this.deadline) this.reason ??= "timeout";
    else if (this.interrupted?.()) this.reason ??= "interrupted";
    return this.reason;
  }

  /** Ends a pause, and gives the time of the next. */
  runUntil(time: number): void {
    this.paused = false;
    this.nextPause = time;
  }

  mayPause(): boolean {
    return this.nextPause < Number.POSITIVE_INFINITY;
  }

  /** For work that counts no ticks: pauses if it is time to. */
  *pauseIfDue(): Pausable<void> {
    if (now() < this.nextPause) return;
    this.paused = true;
    yield;
  }

  secondsLeft(): number {
    return this.deadline - now();
  }
}
