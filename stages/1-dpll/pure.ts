// A free literal is pure if no unsatisfied clause holds its negation. Making it true can only help, so its other
// branch never needs to be tried.
import { FREE, type Literal, negative, positive, TRUE } from "../../shared/literal.ts";
import type { Clause, Clauses } from "./clauses.ts";
import type { Meter } from "./meter.ts";
import type { Occurrences } from "./occurrences.ts";
import type { Trail } from "./trail.ts";

export class PureLiterals {
  constructor(
    private readonly clauses: Clauses,
    private readonly occurrences: Occurrences,
    private readonly trail: Trail,
    private readonly meter: Meter,
  ) {}

  /**
   * Goes once through the free variables, and calls `trail.assignPure` for each that has a pure literal. A variable
   * in no unsatisfied clause is pure both ways, and gets either value. Returns whether it assigned anything.
   * Charges a tick for each clause that it reads. It may charge for lists too.
   */
  assignAll(): boolean {
    // #region exercise pure-literals
    const { trail } = this;
    const sizeBefore = trail.size;
    for (let variable = 1; variable <= trail.variableCount; variable++) {
      if (trail.values[positive(variable)] !== FREE) continue;
      if (!this.isNeeded(negative(variable))) trail.assignPure(positive(variable));
      else if (!this.isNeeded(positive(variable))) trail.assignPure(negative(variable));
    }
    return trail.size > sizeBefore;
    // #endregion
  }

  // #region solution
  /** Whether some unsatisfied clause holds the literal. */
  private isNeeded(literal: Literal): boolean {
    const { starts, entries } = this.occurrences;
    this.meter.charge(1);
    for (let index = starts[literal]; index < starts[literal + 1]; index++) {
      if (!this.isSatisfied(entries[index])) return true;
    }
    return false;
  }

  private isSatisfied(clause: Clause): boolean {
    const { words } = this.clauses;
    const end = this.clauses.end(clause);
    this.meter.charge(1);
    for (let position = clause; position < end; position++) {
      if (this.trail.values[words[position]] === TRUE) return true;
    }
    return false;
  }
  // #endregion
}
