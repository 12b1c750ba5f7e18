// Deleting a clause only marks it. It stays in the arena, in the watch lists and in the proof until the next
// collection, so whatever is derived from it meanwhile can still be checked.

import { variableOf } from "../../shared/literal.ts";
import { type Clause, DELETED, NO_CLAUSE, STAYS_IN_PROOF } from "../1-dpll/clauses.ts";
import { rootSize } from "./root.ts";
import type { State } from "./state.ts";

export function deleteLearned(state: State, clause: Clause): void {
  state.trace?.delete(clause);
  state.statistics.deletedClauses++;
  state.clauses.set(clause, DELETED);
}

/** Compacts the arena. Above level 0, no deleted clause is a reason. Without `watched`, the watches are void. */
export function collectGarbage(state: State, watched = true): void {
  const { clauses, trail, trace } = state;
  proveDeletions(state);
  clauses.compact((placeOf: (clause: Clause) => Clause): void => {
    if (watched) state.scheme.relocate(placeOf);
    for (let index = 0; index < trail.size; index++) {
      const variable = variableOf(trail.literals[index]);
      trail.reasons[variable] = placeOf(trail.reasons[variable]);
    }
    if (trace === undefined) return;
    for (let clause = clauses.first(); clause !== NO_CLAUSE; clause = clauses.next(clause)) {
      if (placeOf(clause) !== NO_CLAUSE) trace.relocateClause(clause, placeOf(clause));
    }
  });
}

/** Puts the literals of level 0 in the proof, so that the clauses that implied them may go. */
export function proveUnits(state: State): void {
  const { trail, proof } = state;
  for (; state.provenUnits < rootSize(trail); state.provenUnits++) {
    proof?.add(trail.literals, state.provenUnits, state.provenUnits + 1);
  }
}

function proveDeletions(state: State): void {
  const { clauses, proof } = state;
  if (proof === undefined || state.refuted) return;
  proveUnits(state);
  for (let clause = clauses.first(); clause !== NO_CLAUSE; clause = clauses.next(clause)) {
    if (!clauses.has(clause, DELETED) || clauses.has(clause, STAYS_IN_PROOF)) continue;
    if (clauses.size(clause) > 1) proof.delete(clauses.words, clause, clauses.end(clause));
  }
}
