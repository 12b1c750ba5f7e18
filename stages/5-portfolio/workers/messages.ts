// What passes between a worker and the process that started it.
import type { Formula } from "../../../shared/formula.ts";
import type { Answer } from "../../../shared/solver.ts";
import type { Counts } from "./accounts.ts";

/** A worker process finds its spool here: after its three standard streams and its message channel. */
export const SPOOL_DESCRIPTOR = 4;

/** The first message to a worker. The formula comes parsed. */
export interface Briefing {
  readonly kind: "briefing";
  readonly formula: Formula;
  readonly seed: number;
  /** Where to write the proof, if one is wanted. */
  readonly spool: number | undefined;
}

/** How much more work an order allows. */
export interface Allowance {
  readonly seconds?: number;
  readonly ticks: number;
  readonly conflicts: number;
}

/** Runs a member, or lets the one that the worker has search on. */
export interface SearchOrder extends Allowance {
  readonly kind: "search";
  readonly member: string;
}

export type Order = Briefing | SearchOrder;

/** The reply to an order. */
export interface Result {
  readonly answer: Answer;
  /** The length of the worker's proof so far. */
  readonly proofBytes: number;
}

/** Every message from a worker. With neither a result nor an error, it is a sign of life. */
export interface News {
  /** The worker's totals. */
  readonly counts?: Counts;
  readonly result?: Result;
  readonly error?: string;
}
