// The clause arena: all clauses in one flat array, each behind a small header.
//
//   … | activity | flags | resume | size | literal | literal | literal | activity | …
//                                          ^ a Clause is this index
//
// Invariants: no clause repeats a literal or holds one with its negation; clauses lie in the order of their
// making; words that a shortened clause gave up hold PADDING; `add` may replace `words`.
import { enlarged } from "../../shared/int-list.ts";
import type { Literal } from "../../shared/literal.ts";

export type Clause = number;
export const NO_CLAUSE = 0;

export const HEADER_WORDS = 4;
const SIZE = -1;
const RESUME = -2;
const FLAGS = -3;
const ACTIVITY = -4;
const PADDING = -1;

/** Flags. Stages 1 to 3 need none of them. */
export const LEARNED = 1;
export const DELETED = 2;
/** Took part in a conflict since the last reduction. */
export const USED = 4;
export const VIVIFIED = 8;
/** Has been compared with the older clauses for subsumption. */
export const COMPARED = 16;
/** Is part of the definition of the variable that is being eliminated. */
export const GATE = 32;
/** Is not deleted from the proof when it leaves the solver, because it may come back. */
export const STAYS_IN_PROOF = 64;
/** A binary shortcut that probing made. */
export const SHORTCUT = 128;
/** The other workers of a portfolio have been offered it, or it came from one of them. */
export const TRADED = 256;
const GLUE_SHIFT = 9;
const MAX_GLUE = 2 ** 21;

export class Clauses {
  /** Set twice from the start, or V8 takes it for a constant, and drops all compiled code when it first grows. */
  words: Int32Array = new Int32Array(0);
  /** The number of words in use. */
  top = 0;
  count = 0;

  constructor(capacity: number) {
    this.words = new Int32Array(capacity);
  }

  size(clause: Clause): number {
    return this.words[clause + SIZE];
  }

  /** A clause's literals are words[clause .. end(clause)). */
  end(clause: Clause): number {
    return clause + this.words[clause + SIZE];
  }

  /** To visit every clause: `for (let c = clauses.first(); c !== NO_CLAUSE; c = clauses.next(c))`. */
  first(): Clause {
    return this.clauseFrom(0);
  }

  next(clause: Clause): Clause {
    return this.clauseFrom(this.end(clause));
  }

  /** A view of the literals. Making it allocates, so keep it out of hot loops. */
  literals(clause: Clause): Int32Array {
    return this.words.subarray(clause, this.end(clause));
  }

  /** Stores literals[0 .. size) as a new clause. */
  add(literals: ArrayLike<Literal>, size: number, flags = 0): Clause {
    const clause = this.top + HEADER_WORDS;
    if (clause + size > this.words.length) this.grow(clause + size);
    const words = this.words;
    words[clause + ACTIVITY] = 0;
    words[clause + FLAGS] = flags;
    words[clause + RESUME] = 2;
    words[clause + SIZE] = size;
    for (let index = 0; index < size; index++) words[clause + index] = literals[index];
    this.top = clause + size;
    this.count++;
    return clause;
  }

  /** Keeps only the first `size` literals. */
  shrink(clause: Clause, size: number): void {
    const end = this.end(clause);
    for (let position = clause + size; position < end; position++) this.words[position] = PADDING;
    this.words[clause + SIZE] = size;
    this.words[clause + RESUME] = 2;
  }

  /** Where in the clause the last search for a new watch stopped: an offset of 2 or more. */
  resumeOffset(clause: Clause): number {
    return this.words[clause + RESUME];
  }

  setResumeOffset(clause: Clause, offset: number): void {
    this.words[clause + RESUME] = offset;
  }

  /** Whether any of the flags is set. */
  has(clause: Clause, flags: number): boolean {
    return (this.words[clause + FLAGS] & flags) !== 0;
  }

  set(clause: Clause, flags: number): void {
    this.words[clause + FLAGS] |= flags;
  }

  unset(clause: Clause, flags: number): void {
    this.words[clause + FLAGS] &= ~flags;
  }

  /** For a learned clause, the number of levels among its literals. */
  glue(clause: Clause): number {
    return this.words[clause + FLAGS] >> GLUE_SHIFT;
  }

  setGlue(clause: Clause, glue: number): void {
    const flags = this.words[clause + FLAGS] & ((1 << GLUE_SHIFT) - 1);
    this.words[clause + FLAGS] = flags | (Math.min(glue, MAX_GLUE) << GLUE_SHIFT);
  }

  /** How much a learned clause has been used of late; never negative. */
  activity(clause: Clause): number {
    return this.words[clause + ACTIVITY];
  }

  setActivity(clause: Clause, activity: number): void {
    this.words[clause + ACTIVITY] = activity;
  }

  /**
   * Squeezes out deleted clauses and padding. Before anything moves, `relocate` is called with a function that
   * tells each clause's new place (NO_CLAUSE if it is deleted), so that all who hold clauses can follow.
   */
  compact(relocate: (placeOf: (clause: Clause) => Clause) => void): void {
    const words = this.words;
    let firstMoved = this.first();
    let start = firstMoved - HEADER_WORDS;
    if (firstMoved === NO_CLAUSE) return;
    while (firstMoved === start + HEADER_WORDS && !this.has(firstMoved, DELETED)) {
      start = this.end(firstMoved);
      firstMoved = this.next(firstMoved);
    }
    // The resume word is borrowed to hold the new place.
    for (let clause = firstMoved, top = start; clause !== NO_CLAUSE; clause = this.next(clause)) {
      const kept = !this.has(clause, DELETED);
      words[clause + RESUME] = kept ? top + HEADER_WORDS : NO_CLAUSE;
      if (kept) top += HEADER_WORDS + this.size(clause);
      else this.count--;
    }
    relocate((clause: Clause): Clause => (clause <= start ? clause : words[clause + RESUME]));
    this.slideDown(firstMoved, start);
  }

  private slideDown(firstMoved: Clause, start: number): void {
    const words = this.words;
    let top = start;
    for (let clause = firstMoved; clause !== NO_CLAUSE; ) {
      const next = this.next(clause);
      if (!this.has(clause, DELETED)) {
        words[clause + RESUME] = 2;
        const end = this.end(clause);
        for (let position = clause - HEADER_WORDS; position < end; position++) words[top++] = words[position];
      }
      clause = next;
    }
    this.top = top;
  }

  protected clauseFrom(position: number): Clause {
    let header = position;
    while (header < this.top && this.words[header] === PADDING) header++;
    return header < this.top ? header + HEADER_WORDS : NO_CLAUSE;
  }

  protected grow(needed: number): void {
    if (needed >= 2 ** 31) throw new RangeError("the clauses no longer fit in the arena's 8 GiB");
    this.words = enlarged(this.words, Math.min(2 * needed, 2 ** 31 - 1), this.top);
  }
}
