import type { Clauses } from "../1-dpll/clauses.ts";

/** What a heuristic looks at, and where it writes. */
export interface Scoring {
  readonly clauses: Clauses;
  /** The assignment, by literal. Under it no clause is unit or false. */
  readonly values: Int8Array;
  /**
   * By literal; all 0 when the heuristic is called. It leaves a score above 0 on each candidate for the decision,
   * and 0 on every other literal.
   */
  readonly scores: Float64Array;
  /** The k of MOMS. */
  readonly momsExponent: number;
}
