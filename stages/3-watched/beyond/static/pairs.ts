// Which two literals each clause watches. The classic scheme says so by their places in the clause; here the clause
// is never written, so it is noted on the side, in one word: the exclusive or of the two. Whoever comes from the
// watch list of one literal can recover the other.
import { enlarged } from "../../../../shared/int-list.ts";
import type { Literal } from "../../../../shared/literal.ts";
import { type Clause, type Clauses, NO_CLAUSE } from "../../../1-dpll/clauses.ts";

/** A clause takes four words or more with its header, so dividing its place by four gives it a slot of its own. */
const SLOT_SHIFT = 2;

export class WatchedPairs {
  private pairs: Int32Array;

  constructor(private readonly clauses: Clauses) {
    this.pairs = new Int32Array(this.slotsNeeded());
  }

  /** Makes room for every clause that the arena has now. */
  reserve(): void {
    const slots = this.slotsNeeded();
    if (slots > this.pairs.length) this.pairs = enlarged(this.pairs, slots, this.pairs.length);
  }

  set(clause: Clause, one: Literal, other: Literal): void {
    this.pairs[clause >> SLOT_SHIFT] = one ^ other;
  }

  /** The literal that the clause watches beside `watched`. */
  other(clause: Clause, watched: Literal): Literal {
    return this.pairs[clause >> SLOT_SHIFT] ^ watched;
  }

  /** Follows a compaction. Clauses only move down, so going upwards overwrites nothing that is still needed. */
  relocate(placeOf: (clause: Clause) => Clause): void {
    const { clauses, pairs } = this;
    for (let clause = clauses.first(); clause !== NO_CLAUSE; clause = clauses.next(clause)) {
      const place = placeOf(clause);
      if (place !== NO_CLAUSE) pairs[place >> SLOT_SHIFT] = pairs[clause >> SLOT_SHIFT];
    }
  }

  private slotsNeeded(): number {
    return (this.clauses.words.length >> SLOT_SHIFT) + 1;
  }
}
