// Joins the proofs of several workers into one. Each step of a worker follows from the formula, from its own earlier
// steps, and from the clauses that it was sent. Steps of other workers in between do no harm, on three conditions:
// - A clause is in the joint proof before it is sent to anyone.
// - Nobody deletes what another still uses. A worker may delete its own copy of a learned clause, but there is only
//   one copy of each original.
// - No two workers mean different things by one added variable.
import type { Formula } from "../../../../shared/formula.ts";
import { IntList } from "../../../../shared/int-list.ts";
import {
  isNegative,
  type Literal,
  negative,
  positive,
  type Variable,
  variableOf,
} from "../../../../shared/literal.ts";
import type { Proof } from "../../../../shared/proof.ts";
import { createContext } from "../../../../shared/solver.ts";
import { NO_CLAUSE } from "../../../1-dpll/clauses.ts";
import { loadClauses } from "../../../1-dpll/load.ts";

/** The same for every order of the literals. */
function hashOf(literals: ArrayLike<Literal>, start: number, end: number): number {
  let hash = 0;
  for (let position = start; position < end; position++) {
    const mixed = Math.imul(literals[position], 0x9e3779b1);
    hash = (hash + Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b)) | 0;
  }
  return hash >>> 0;
}

export class JointProof implements Proof {
  /** By hash: 1 if an original clause has it. A learned clause that shares a hash merely stays in the proof. */
  private readonly originals: Uint8Array;
  private lastVariable: Variable;

  constructor(
    private readonly formula: Formula,
    private readonly proof: Proof,
  ) {
    this.lastVariable = formula.variableCount;
    const clauses = loadClauses(formula, createContext());
    this.originals = new Uint8Array(Math.min(64 * clauses.count + 1, 2 ** 28 + 1));
    for (let clause = clauses.first(); clause !== NO_CLAUSE; clause = clauses.next(clause)) {
      this.originals[hashOf(clauses.words, clause, clauses.end(clause)) % this.originals.length] = 1;
    }
  }

  add(literals: ArrayLike<Literal>, start: number, end: number): void {
    this.proof.add(literals, start, end);
  }

  delete(literals: ArrayLike<Literal>, start: number, end: number): void {
    if (!this.originals[hashOf(literals, start, end) % this.originals.length])
      this.proof.delete(literals, start, end);
  }

  /** Where one worker that may add variables writes. Each of them gets a number that no other worker's has. */
  forWorker(): Proof {
    const numbers = new Map<Variable, Variable>();
    const clause = new IntList();
    const rename = (literal: Literal): Literal => {
      const own = variableOf(literal);
      if (own <= this.formula.variableCount) return literal;
      const variable = numbers.get(own) ?? ++this.lastVariable;
      numbers.set(own, variable);
      return isNegative(literal) ? negative(variable) : positive(variable);
    };
    const renaming =
      (step: keyof Proof) =>
      (literals: ArrayLike<Literal>, start: number, end: number): void => {
        clause.clear();
        for (let position = start; position < end; position++) clause.push(rename(literals[position]));
        this[step](clause.items, 0, clause.size);
      };
    return { add: renaming("add"), delete: renaming("delete") };
  }
}
