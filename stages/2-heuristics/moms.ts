// Maximum occurrences in clauses of minimum size: the shortest clauses are the nearest to forcing something.
import { NO_CLAUSE } from "../1-dpll/clauses.ts";
import type { Scoring } from "./scoring.ts";
import { addToFreeLiterals, liveLength, scoreVariables } from "./tally.ts";

/**
 * Let f count a free literal's occurrences in the unsatisfied clauses that have the fewest free literals. Each
 * variable x scores (f(x) + f(¬x))·2^k + f(x)·f(¬x), on the sign with the higher f; k is `scoring.momsExponent`.
 */
export function moms(scoring: Scoring): void {
  // #region exercise moms
  const { clauses, scores } = scoring;
  let shortest = Number.POSITIVE_INFINITY;
  for (let clause = clauses.first(); clause !== NO_CLAUSE; clause = clauses.next(clause)) {
    const length = liveLength(scoring, clause);
    if (length === 0 || length > shortest) continue;
    if (length < shortest) scores.fill(0);
    shortest = length;
    addToFreeLiterals(scoring, clause, 1);
  }
  const scale = 2 ** scoring.momsExponent;
  scoreVariables(scores, (one, other) => (one + other) * scale + one * other);
  // #endregion
}
