// Conflict analysis. Resolving the false clause with the reasons of its latest literals, one after another, keeps it
// false and implied. We stop at the first unique implication point (UIP): when one literal of the current level is
// left. That clause becomes unit as soon as the level is undone.
import { NO_LITERAL, negate, variableOf } from "../../shared/literal.ts";
import type { Clause } from "../1-dpll/clauses.ts";
import { useClause } from "./analysis.ts";
import type { State } from "./state.ts";

/**
 * Derives the first-UIP clause of a conflict above level 0. Calls `useClause` once on the conflict and once on each
 * reason that it resolves with. A reason may hold the literal that it implied in any position.
 *
 * `analysis.learned` and `analysis.met` are empty at the start. At the end:
 * - `learned` has the negation of the UIP first, and then the literals from lower levels, each once. Literals of
 *   level 0 are false for good, and are left out.
 * - `met` has each variable above level 0 that is in any of the clauses used, once.
 * - All marks are 0 again.
 *
 * Its time depends on the clauses used and on the current level's part of the trail, not on the number of variables.
 */
export function analyze(state: State, conflict: Clause): void {
  // #region exercise analyze
  const { clauses, trail } = state;
  const { words } = clauses;
  const { levels, literals, level } = trail;
  const { learned, met, marks } = state.analysis;
  learned.push(NO_LITERAL);
  // The marked variables of the current level that have not been resolved away.
  let open = 0;
  let index = trail.size;
  let clause = conflict;
  do {
    useClause(state, clause);
    const end = clauses.end(clause);
    for (let position = clause; position < end; position++) {
      const variable = variableOf(words[position]);
      if (marks[variable] || levels[variable] === 0) continue;
      marks[variable] = 1;
      met.push(variable);
      if (levels[variable] === level) open++;
      else learned.push(words[position]);
    }
    do index--;
    while (!marks[variableOf(literals[index])]);
    clause = trail.reasons[variableOf(literals[index])];
    open--;
  } while (open > 0);
  learned.items[0] = negate(literals[index]);
  for (let place = 0; place < met.size; place++) marks[met.items[place]] = 0;
  // #endregion
}
