// Joins the proofs of cooperating workers into one. Each of their steps follows by unit propagation from the formula,
// from the worker's earlier steps, and from units that it was sent. Steps of other workers in between do no harm. So
// it is enough that a unit is in the joint proof before it is sent, and that nobody deletes what another still uses:
// a worker may delete its own copy of a learned clause, but there is only one copy of each original.
import type { Formula } from "../../../shared/formula.ts";
import type { Literal } from "../../../shared/literal.ts";
import type { Proof } from "../../../shared/proof.ts";
import { createContext } from "../../../shared/solver.ts";
import { NO_CLAUSE } from "../../1-dpll/clauses.ts";
import { loadClauses } from "../../1-dpll/load.ts";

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

  constructor(
    formula: Formula,
    private readonly proof: Proof,
  ) {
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
}
