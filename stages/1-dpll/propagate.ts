// Unit propagation. A clause can only become unit or false when one of its literals becomes false, so only that
// literal's occurrence list needs a look.
import { FALSE, FREE, type Literal, NO_LITERAL, negate, TRUE } from "../../shared/literal.ts";
import { type Clause, type Clauses, NO_CLAUSE } from "./clauses.ts";
import type { Meter } from "./meter.ts";
import type { Occurrences } from "./occurrences.ts";
import type { Propagator } from "./parts.ts";
import type { Trail } from "./trail.ts";

/**
 * Starts a search: implies the literal of each one-literal clause, unless it is true already. Returns a clause
 * that is false (an empty one, or a unit that clashes with an earlier one), or else NO_CLAUSE.
 */
export function assignUnits(clauses: Clauses, trail: Trail): Clause {
  // #region exercise propagate
  for (let clause = clauses.first(); clause !== NO_CLAUSE; clause = clauses.next(clause)) {
    if (clauses.size(clause) === 0) return clause;
    if (clauses.size(clause) > 1) continue;
    const literal = clauses.words[clause];
    if (trail.values[literal] === FALSE) return clause;
    if (trail.values[literal] === FREE) trail.imply(literal, clause);
  }
  return NO_CLAUSE;
  // #endregion
}

export class OccurrencePropagator implements Propagator {
  constructor(
    private readonly clauses: Clauses,
    private readonly occurrences: Occurrences,
    private readonly trail: Trail,
    private readonly meter: Meter,
  ) {}

  /**
   * See `Propagator` for the contract. Calls `meter.scan` with an occurrence list's length on starting it,
   * `meter.visit` on opening a clause, and `trail.imply` for each literal that is forced.
   */
  propagate(): Clause {
    // #region exercise propagate
    const { trail, meter } = this;
    const { starts, entries } = this.occurrences;
    while (trail.propagated < trail.size) {
      const falsified = negate(trail.literals[trail.propagated++]);
      meter.scan(falsified, starts[falsified + 1] - starts[falsified]);
      for (let index = starts[falsified]; index < starts[falsified + 1]; index++) {
        const clause = entries[index];
        meter.visit(clause);
        if (!this.keepTrue(clause)) return clause;
      }
    }
    return NO_CLAUSE;
    // #endregion
  }

  // #region solution
  /** If the clause is unit, implies its last free literal. Returns false if the clause is false. */
  private keepTrue(clause: Clause): boolean {
    const { words } = this.clauses;
    const { values } = this.trail;
    const end = this.clauses.end(clause);
    let free: Literal = NO_LITERAL;
    for (let position = clause; position < end; position++) {
      const literal = words[position];
      if (values[literal] === TRUE) return true;
      if (values[literal] === FALSE) continue;
      if (free !== NO_LITERAL) return true;
      free = literal;
    }
    if (free === NO_LITERAL) return false;
    this.trail.imply(free, clause);
    return true;
  }
  // #endregion
}
