// Heuristics that satisfy as many clauses as they can, whatever their lengths.
import { NO_CLAUSE } from "../1-dpll/clauses.ts";
import type { Scoring } from "./scoring.ts";
import { addToFreeLiterals, liveLength, scoreVariables } from "./tally.ts";

/** Dynamic largest individual sum: each free literal scores the number of unsatisfied clauses that hold it. */
export function dlis(scoring: Scoring): void {
  // #region exercise counting
  const { clauses } = scoring;
  for (let clause = clauses.first(); clause !== NO_CLAUSE; clause = clauses.next(clause)) {
    if (liveLength(scoring, clause) > 0) addToFreeLiterals(scoring, clause, 1);
  }
  // #endregion
}

/** Dynamic largest combined sum: each variable scores the sum of its two DLIS scores, on its commoner sign. */
export function dlcs(scoring: Scoring): void {
  // #region exercise counting
  dlis(scoring);
  scoreVariables(scoring.scores, (one, other) => one + other);
  // #endregion
}
