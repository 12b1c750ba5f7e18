// The clauses numbered from 0, for solvers that keep a little state for each clause in an array or a bit set.
import type { Formula } from "../../../shared/formula.ts";
import type { Context } from "../../../shared/solver.ts";
import { type Clauses, HEADER_WORDS, NO_CLAUSE } from "../../1-dpll/clauses.ts";
import { loadClauses } from "../../1-dpll/load.ts";
import { buildOccurrences } from "../../1-dpll/occurrences.ts";

export class NumberedClauses {
  readonly arena: Clauses;
  readonly count: number;
  /** Clause c is literals[starts[c] .. starts[c + 1]). */
  readonly literals: Int32Array;
  readonly starts: Int32Array;
  /** The numbers of the clauses that hold literal l are lists[listStarts[l] .. listStarts[l + 1]). */
  readonly lists: Int32Array;
  readonly listStarts: Int32Array;
  shortest = Number.POSITIVE_INFINITY;
  longest = 0;

  constructor(formula: Formula, context: Context) {
    const arena = loadClauses(formula, context);
    this.arena = arena;
    this.count = arena.count;
    this.literals = new Int32Array(arena.top - HEADER_WORDS * arena.count);
    this.starts = new Int32Array(arena.count + 1);
    const numbers = this.copyLiterals();
    const { starts, entries } = buildOccurrences(arena, formula.variableCount);
    for (let index = 0; index < entries.length; index++) entries[index] = numbers[entries[index]];
    this.lists = entries;
    this.listStarts = starts;
  }

  /** Where the arena keeps the clause with this number. */
  placeOf(clause: number): number {
    return this.starts[clause] + HEADER_WORDS * (clause + 1);
  }

  /** Returns each clause's number, by its place in the arena. */
  private copyLiterals(): Int32Array {
    const { arena, literals, starts } = this;
    const numbers = new Int32Array(arena.top + 1);
    let count = 0;
    for (let clause = arena.first(); clause !== NO_CLAUSE; clause = arena.next(clause)) {
      const size = arena.size(clause);
      for (let offset = 0; offset < size; offset++)
        literals[starts[count] + offset] = arena.words[clause + offset];
      starts[count + 1] = starts[count] + size;
      numbers[clause] = count++;
      this.shortest = Math.min(this.shortest, size);
      this.longest = Math.max(this.longest, size);
    }
    return numbers;
  }
}
