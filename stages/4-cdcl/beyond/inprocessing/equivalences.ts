// The classes of literals that one round of congruence or sweeping has proven equal: a union-find on literals.
// Invariant: each literal is tied to its parent by binary clauses, and the parent of ¬l is the negation of l's.
import { type Literal, NO_LITERAL, negate } from "../../../../shared/literal.ts";

export class Equivalences {
  private readonly parents: Int32Array;

  constructor(slots: number) {
    this.parents = new Int32Array(slots);
  }

  /** The literal that stands for this one's class. */
  leader(literal: Literal): Literal {
    let leader = literal;
    while (this.parents[leader] !== NO_LITERAL) leader = this.parents[leader];
    if (leader !== literal) this.merge(literal, leader);
    return leader;
  }

  /** Puts a literal, and all under it, under a leader of another variable. */
  merge(literal: Literal, leader: Literal): void {
    this.parents[literal] = leader;
    this.parents[negate(literal)] = negate(leader);
  }
}
