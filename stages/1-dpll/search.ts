// The DPLL search, as a loop. The trail is its only memory of where it has been.
import type { Budget } from "../../shared/budget.ts";
import { NO_LITERAL, negate } from "../../shared/literal.ts";
import type { Status } from "../../shared/solver.ts";
import { type Clauses, NO_CLAUSE } from "./clauses.ts";
import type { Brancher, Propagator } from "./parts.ts";
import { assignUnits } from "./propagate.ts";
import type { PureLiterals } from "./pure.ts";
import type { Refutation } from "./refutation.ts";
import type { Trail } from "./trail.ts";

export interface Dpll {
  readonly clauses: Clauses;
  readonly trail: Trail;
  readonly propagator: Propagator;
  readonly brancher: Brancher;
  /** Undefined if pure literals are switched off. */
  readonly pureLiterals: PureLiterals | undefined;
  readonly refutation: Refutation;
  readonly budget: Budget;
}

/**
 * Searches from an empty trail, without recursion and without copying the clauses or the assignment.
 *
 * - Starts with `assignUnits`, and propagates before anything else.
 * - Passes every false clause to `refutation.recordConflict`. At level 0 the answer is then "UNSAT". Above it,
 *   the search backtracks one level and calls `trail.flip` with the negation of the decision that it undid.
 * - Decides only when nothing is left to propagate and no pure literal is left.
 * - Returns "SAT", with the assignment still on the trail, when the brancher has no literal.
 * - Returns "UNKNOWN" once `budget.exhausted()`, which it asks in every round.
 */
export function search(dpll: Dpll): Status {
  // #region exercise dpll-search
  const { clauses, trail, propagator, brancher, pureLiterals, refutation, budget } = dpll;
  const clash = assignUnits(clauses, trail);
  if (clash !== NO_CLAUSE) {
    refutation.recordConflict(clash);
    return "UNSAT";
  }
  while (!budget.exhausted()) {
    const conflict = propagator.propagate();
    if (conflict !== NO_CLAUSE) {
      refutation.recordConflict(conflict);
      if (trail.level === 0) return "UNSAT";
      const refuted = trail.decisionAt(trail.level);
      trail.backtrack(trail.level - 1);
      trail.flip(negate(refuted));
    } else if (!pureLiterals?.assignAll()) {
      const literal = brancher.pick();
      if (literal === NO_LITERAL) return "SAT";
      trail.decide(literal);
    }
  }
  return "UNKNOWN";
  // #endregion
}
