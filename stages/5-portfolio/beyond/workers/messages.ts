// What passes between a worker and the process that started it.

import type { Formula } from "../../../../shared/formula.ts";
import type { Literal } from "../../../../shared/literal.ts";
import type { Answer } from "../../../../shared/solver.ts";
import type { Statistics } from "../../../../shared/statistics.ts";
import type { PickerName } from "../cooperation/pickers/pickers.ts";
import type { Region } from "../cooperation/shared-clauses.ts";
import type { MemberName } from "../members/members.ts";
import type { Batch, TradeTerms } from "../trade/trader.ts";

/** A worker process finds its proof file here: after its three standard streams and its message channel. */
export const PROOF_DESCRIPTOR = 4;

/** The first message to a worker. The formula comes parsed. */
export interface SetupOrder {
  readonly kind: "setup";
  readonly formula: Formula;
  readonly seed: number;
  /** Where to write the proof, if one is wanted. */
  readonly proofDescriptor: number | undefined;
  /** For a thread: its part of the shared arena. */
  readonly region?: Region;
}

/** How much more work an order allows. */
export interface Allowance {
  readonly ticks: number;
  readonly conflicts: number;
}

/** Runs a member, or lets the one that the worker has search on. */
export interface SearchOrder extends Allowance {
  readonly kind: "search";
  readonly member: MemberName;
  readonly terms: TradeTerms;
}

/** Holds a search up until the next order to search. */
interface PauseOrder {
  readonly kind: "pause";
}

/** What the other racing workers have offered. */
interface ClausesOrder {
  readonly kind: "clauses";
  readonly batches: readonly Batch[];
}

/** One step of a cooperating run. */
export interface TaskOrder extends Allowance {
  readonly kind: "task";
  /** Units that the worker has not been sent before. */
  readonly units: readonly Literal[];
  readonly assumptions: readonly Literal[];
  readonly picker: PickerName;
  readonly candidateCount: number;
}

export type Order = SetupOrder | SearchOrder | PauseOrder | ClausesOrder | TaskOrder;

/** What a task gives besides its answer. */
export interface TaskOutput {
  /** Units that it has not reported before. Its proof has them. */
  readonly units: readonly Literal[];
  /** With UNSAT: the assumptions to blame. None means the formula itself. */
  readonly failed: readonly Literal[];
  /** Literals worth assuming next, best first. */
  readonly candidates: readonly Literal[];
  /** From a thread: its saved phases, as its vote. */
  readonly phases: Int8Array | undefined;
}

/** The reply to an order. */
export interface Result {
  readonly answer: Answer;
  /** The length of the worker's proof so far. */
  readonly proofBytes: number;
  /** If the order was a task. */
  readonly taskOutput?: TaskOutput;
}

/** Learned clauses for the other racing workers. */
export interface Offer {
  readonly batch: Batch;
  /** The worker's proof has them all within this many bytes. */
  readonly proofBytes: number;
}

/** Statistics as plain data, which is how they arrive from a worker. */
export type Counts = Omit<Statistics, "count">;

/** Every message from a worker. With nothing but counts, it is a sign of life. */
export interface WorkerMessage {
  /** The worker's totals. */
  readonly counts?: Counts;
  readonly offer?: Offer;
  readonly result?: Result;
  readonly error?: string;
}
