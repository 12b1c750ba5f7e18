// The clauses numbered from 0, for solvers that keep a little state for each clause in an array or a bit set.
import type { Formula } from "../../../../shared/formula.ts";
import type { Context } from "../../../../shared/solver.ts";
import { type Clause, type Clauses, HEADER_WORDS, NO_CLAUSE } from "../../../1-dpll/clauses.ts";
import { loadClauses } from "../../../1-dpll/load.ts";

export class NumberedClauses {
  readonly arena: Clauses;
  readonly count: number;
  /** Clause c is literals[starts[c] .. starts[c + 1]). */
  readonly literals: Int32Array;
  readonly starts: Int32Array;
  shortest = Number.POSITIVE_INFINITY;
  longest = 0;

  constructor(formula: Formula, context: Context) {
    const arena = loadClauses(formula, context);
    this.arena = arena;
    this.count = arena.count;
    this.literals = new Int32Array(arena.top - HEADER_WORDS * arena.count);
    this.starts = new Int32Array(arena.count + 1);
    let number = 0;
    let size = 0;
    for (let clause = arena.first(); clause !== NO_CLAUSE; clause = arena.next(clause)) {
      for (let position = clause; position < arena.end(clause); position++)
        this.literals[size++] = arena.words[position];
      this.starts[++number] = size;
      this.shortest = Math.min(this.shortest, arena.size(clause));
      this.longest = Math.max(this.longest, arena.size(clause));
    }
  }

  /** Where the arena keeps the clause with this number. */
  placeOf(number: number): Clause {
    return this.starts[number] + HEADER_WORDS * (number + 1);
  }
}
