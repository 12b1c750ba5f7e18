// The search keeps coming back to its saved phases, so a literal that they make true is the likeliest to be true
// when its clause is read. Putting those first shortens the reading. Watches name literals, not places, so sorting
// leaves them as they are.
import { FALSE, isNegative, TRUE, variableOf } from "../../../../shared/literal.ts";
import { type Clause, type Clauses, NO_CLAUSE } from "../../../1-dpll/clauses.ts";

/** Sorts the clauses from `first` on. `phases` is by variable. Returns how many clauses it opened. */
export function sortByPhase(clauses: Clauses, first: Clause, phases: Int8Array): number {
  const { words } = clauses;
  let count = 0;
  for (let clause = first; clause !== NO_CLAUSE; clause = clauses.next(clause), count++) {
    const end = clauses.end(clause);
    let front = clause;
    for (let position = clause; position < end; position++) {
      const literal = words[position];
      if (phases[variableOf(literal)] !== (isNegative(literal) ? FALSE : TRUE)) continue;
      words[position] = words[front];
      words[front++] = literal;
    }
  }
  return count;
}
