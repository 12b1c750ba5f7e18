// Tries literals out. The best variable to split on is the one that leaves the least of the formula on both sides.
import {
  FREE,
  type Literal,
  negate,
  negative,
  positive,
  type Variable,
} from "../../../../../shared/literal.ts";
import { LEARNED, NO_CLAUSE } from "../../../../1-dpll/clauses.ts";
import type { State } from "../../../../4-cdcl/state.ts";
import type { Picker } from "./picker.ts";
import { tryLiteral } from "./try-literal.ts";

/** Trying every variable would take too long, so only the ones that the search ranks highest are tried. */
const SHORTLIST = 64;

export class LookaheadPicker implements Picker {
  constructor(private readonly state: State) {}

  /**
   * A literal's shrinkage is 1, plus the occurrences of every literal that becomes false when it is propagated; or, if
   * that ends in a conflict, 1 plus the occurrences of all literals. Each variable of the shortlist scores the product
   * of its two shrinkages, on the sign that shrinks more. `tryLiteral` does the propagating.
   */
  score(scores: Float64Array): void {
    // #region exercise stretch-pickers
    const { trail } = this.state;
    const occurrences = this.countOccurrences();
    const everything = occurrences.reduce((sum, count) => sum + count, 1);
    const shrinkageOf = (literal: Literal): number => {
      const [level, start] = [trail.level, trail.size];
      const consistent = tryLiteral(this.state, literal);
      const made = trail.literals.subarray(start, trail.size);
      const shrinkage = consistent
        ? made.reduce((sum, each) => sum + occurrences[negate(each)], 1)
        : everything;
      trail.backtrack(level);
      return shrinkage;
    };
    for (const variable of this.shortlist()) {
      const [ifTrue, ifFalse] = [positive(variable), negative(variable)].map(shrinkageOf);
      scores[ifTrue >= ifFalse ? positive(variable) : negative(variable)] = ifTrue * ifFalse;
    }
    // #endregion
  }

  /** By literal: the clauses that hold it, learned ones aside. */
  private countOccurrences(): Int32Array {
    const { clauses, trail, statistics } = this.state;
    const occurrences = new Int32Array(trail.values.length);
    for (let clause = clauses.first(); clause !== NO_CLAUSE; clause = clauses.next(clause)) {
      if (clauses.has(clause, LEARNED)) continue;
      for (let position = clause; position < clauses.end(clause); position++)
        occurrences[clauses.words[position]]++;
    }
    statistics.ticks += clauses.count;
    return occurrences;
  }

  private shortlist(): Variable[] {
    const { trail, order, variables } = this.state;
    const free: Variable[] = [];
    for (let variable = 1; variable <= variables.count; variable++) {
      if (trail.values[positive(variable)] === FREE) free.push(variable);
    }
    return free.sort((one, other) => order.rank(other) - order.rank(one)).slice(0, SHORTLIST);
  }
}
