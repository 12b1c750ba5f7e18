// A clause watches its first two literals.
import { type Clause, type Clauses, NO_CLAUSE } from "../1-dpll/clauses.ts";
import { tagOf, type Watches } from "./watches.ts";

/** Makes a clause of two or more literals watch its first two, each with the other as its blocker. */
export function attach(clauses: Clauses, watches: Watches, clause: Clause): void {
  // #region exercise attach
  const first = clauses.words[clause];
  const second = clauses.words[clause + 1];
  const tag = tagOf(clause, clauses.size(clause));
  watches.add(first, second, tag);
  watches.add(second, first, tag);
  // #endregion
}

/**
 * Attaches every clause of two or more literals to lists that are empty so far. The binary clauses go first, so that
 * each scan starts with the watches that cost nothing to follow. The work is in proportion to the number of clauses.
 */
export function attachAll(clauses: Clauses, watches: Watches): void {
  // #region exercise attach
  for (let clause = clauses.first(); clause !== NO_CLAUSE; clause = clauses.next(clause)) {
    if (clauses.size(clause) === 2) attach(clauses, watches, clause);
  }
  for (let clause = clauses.first(); clause !== NO_CLAUSE; clause = clauses.next(clause)) {
    if (clauses.size(clause) > 2) attach(clauses, watches, clause);
  }
  // #endregion
}
