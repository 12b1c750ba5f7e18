// The two parts of DPLL that later stages replace.
import type { Literal } from "../../shared/literal.ts";
import type { Clause } from "./clauses.ts";

export interface Propagator {
  /**
   * Works out the consequences of the trail's literals from `trail.propagated` on, and of all that it implies on
   * the way. Returns the first false clause that it meets, or NO_CLAUSE once no clause is unit or false.
   */
  propagate(): Clause;
}

export interface Brancher {
  /** A free literal to decide, or NO_LITERAL only if every clause is satisfied. No clause is unit or false. */
  pick(): Literal;
}
