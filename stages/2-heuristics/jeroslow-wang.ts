// A clause with n free literals rules out 2^-n of the assignments that are left, so short clauses count for more.
import { NO_CLAUSE } from "../1-dpll/clauses.ts";
import type { Scoring } from "./scoring.ts";
import { addToFreeLiterals, liveLength, scoreVariables } from "./tally.ts";

/** Longer clauses are weighed as if they had this length, because a weight must not round to 0. */
export const LONGEST_WEIGHED = 1000;

/** One-sided: each free literal l scores J(l), the sum of 2^-(free literals) over its unsatisfied clauses. */
export function jeroslowWang(scoring: Scoring): void {
  // #region exercise jeroslow-wang
  const { clauses } = scoring;
  for (let clause = clauses.first(); clause !== NO_CLAUSE; clause = clauses.next(clause)) {
    const length = liveLength(scoring, clause);
    if (length > 0) addToFreeLiterals(scoring, clause, weightOf(length));
  }
  // #endregion
}

/** Two-sided: each variable x scores J(x) + J(¬x), on the sign with the higher J. */
export function twoSidedJeroslowWang(scoring: Scoring): void {
  // #region exercise jeroslow-wang
  jeroslowWang(scoring);
  scoreVariables(scoring.scores, (one, other) => one + other);
  // #endregion
}

// #region solution
function weightOf(length: number): number {
  // A shift is much quicker than a power, where it fits.
  return length <= 30 ? 1 / (1 << length) : 2 ** -Math.min(length, LONGEST_WEIGHED);
}
// #endregion
