// What the DRAT and LRAT checkers have in common.

export interface ProofCounts {
  /** Clauses that the proof adds, up to its empty clause. */
  lemmas: number;
  /** Those that were checked: for DRAT, only the ones that the refutation rests on. */
  checked: number;
  /** Of those, how many needed the RAT rule. */
  ratLemmas: number;
  /** Deletions of clauses that were absent, or were the reason for a unit. */
  ignoredDeletions: number;
}

export function zeroCounts(): ProofCounts {
  return { lemmas: 0, checked: 0, ratLemmas: 0, ignoredDeletions: 0 };
}

/** Takes a proof's lists of signed numbers, each without its closing 0. */
export interface Checker {
  /** True once the empty clause has come; the rest of the proof is ignored. */
  readonly complete: boolean;
  /** `deleteAt` is how many numbers came before a "d", or -1. `place` is a line, or a binary proof's step. */
  take(numbers: Int32Array, size: number, deleteAt: number, place: number): void;
  /** At the end of the proof. Returns only if it is good. */
  finish(): ProofCounts;
}

export const NO_EMPTY_CLAUSE = "the proof never adds the empty clause";

/** The proof is wrong, unreadable or over a stated limit: in each case its writer's fault. */
export class Rejection extends Error {
  constructor(
    message: string,
    readonly place?: number,
  ) {
    super(message);
  }
}
