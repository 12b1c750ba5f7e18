// The CDCL search: a list of priorities.
import { NO_LITERAL } from "../../shared/literal.ts";
import type { Status } from "../../shared/solver.ts";
import { NO_CLAUSE } from "../1-dpll/clauses.ts";
import { choresDue, doChores } from "./chores.ts";
import { decide } from "./decide.ts";
import { learnFrom, recordConflict } from "./learn.ts";
import { reduce, reducing } from "./reduce.ts";
import { restart, restarting } from "./restart.ts";
import type { State } from "./state.ts";
import { switchingMode, switchMode } from "./switch-mode.ts";

/** Whether the trail, which has no conflict, is a model. */
export function satisfied(state: State): boolean {
  return state.variables.freeCount() === 0 && state.assumptions.nextOpen(state.trail) === NO_LITERAL;
}

/**
 * The input's units are on the trail already. Each round starts with `state.scheme.propagate()`, and then does the
 * first of these that applies, and only that:
 *
 * 1. At a conflict, `recordConflict`; then "UNSAT" at level 0, and `learnFrom` above it.
 * 2. "SAT" if `satisfied`.
 * 3. `restart` if `restarting`.
 * 4. `reduce` if `reducing`.
 * 5. `switchMode` if `switchingMode`.
 * 6. `doChores` if `choresDue`; "UNSAT" if it returns false.
 * 7. `decide`; "UNSAT" if it returns false.
 *
 * Returns "UNKNOWN" once `state.context.budget.exhausted()`, which it asks before every round.
 */
export function search(state: State): Status {
  // #region exercise cdcl-search
  while (!state.context.budget.exhausted()) {
    const conflict = state.scheme.propagate();
    if (conflict !== NO_CLAUSE) {
      recordConflict(state, conflict);
      if (state.trail.level === 0) return "UNSAT";
      learnFrom(state, conflict);
    } else if (satisfied(state)) return "SAT";
    else if (restarting(state)) restart(state);
    else if (reducing(state)) reduce(state);
    else if (switchingMode(state)) switchMode(state);
    else if (choresDue(state)) {
      if (!doChores(state)) return "UNSAT";
    } else if (!decide(state)) return "UNSAT";
  }
  return "UNKNOWN";
  // #endregion
}
