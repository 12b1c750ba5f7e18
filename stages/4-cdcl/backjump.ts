// The learned clause is unit on every level from its second highest up. Jumping to the lowest of them undoes the
// decisions that had nothing to do with the conflict, and implies its literal as early as it can be.
import { variableOf } from "../../shared/literal.ts";
import type { Clause } from "../1-dpll/clauses.ts";
import { backtrack } from "./decide.ts";
import type { State } from "./state.ts";

/**
 * `clause` was just learned. All its literals are false, only the first is on the current level, and it is not
 * watched yet. Calls `backtrack` with the highest level among its other literals (0 for a unit), attaches it with
 * `state.scheme.attach` unless it is a unit, and implies its first literal.
 *
 * The first two literals become the watches, so the second must be one from the level of the jump: otherwise a later
 * backtrack could free other literals and leave a false watch behind.
 */
export function backjump(state: State, clause: Clause): void {
  // #region exercise backjump
  const { clauses, trail } = state;
  const { words } = clauses;
  let jumpLevel = 0;
  for (let position = clause + 1; position < clauses.end(clause); position++) {
    const literal = words[position];
    if (trail.levels[variableOf(literal)] <= jumpLevel) continue;
    jumpLevel = trail.levels[variableOf(literal)];
    words[position] = words[clause + 1];
    words[clause + 1] = literal;
  }
  backtrack(state, jumpLevel);
  if (clauses.size(clause) > 1) state.scheme.attach(clause);
  trail.imply(words[clause], clause);
  // #endregion
}
