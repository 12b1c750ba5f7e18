// Occurrence lists that can change, for techniques that rewrite the formula. Like the watches, they share one array.
// Invariant: a list may still name deleted clauses; `push` may replace `entries`, and may move the list it adds to.
import type { Pausable } from "../../../../shared/budget.ts";
import { enlarged } from "../../../../shared/int-list.ts";
import { type Literal, literalSlots } from "../../../../shared/literal.ts";
import { type Clause, type Clauses, DELETED, LEARNED, NO_CLAUSE } from "../../../1-dpll/clauses.ts";
import { LabelledClauses } from "../labelled-clauses.ts";
import type { Simplifier } from "./simplifier.ts";

const WORDS_BETWEEN_PAUSES = 100_000;

export class OccurrenceLists {
  entries: Int32Array = new Int32Array(0);
  /** By literal: its list is entries[starts[l] .. ends[l]). */
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  private readonly limits: Int32Array;
  private top = 0;
  private readonly clauses: Clauses;

  /** All lists start empty. */
  constructor(private readonly simplifier: Simplifier) {
    const slots = literalSlots(simplifier.trail.variableCount);
    this.clauses = simplifier.clauses;
    this.starts = new Int32Array(slots);
    this.ends = new Int32Array(slots);
    this.limits = new Int32Array(slots);
  }

  /** Lists every clause that is not learned and has up to `maxSize` literals; learned binary ones too, if asked. */
  *connectAll(maxSize: number, learnedBinaries = false): Pausable<this> {
    const { starts, ends, limits } = this;
    const { trail, context } = this.simplifier.state;
    const chosen = new LabelledClauses(this.clauses.top);
    for (let clause = this.clauses.first(); clause !== NO_CLAUSE; ) {
      yield* context.budget.pauseIfDue();
      clause = this.chooseSome(chosen, clause, maxSize, learnedBinaries);
    }
    const lists = yield* chosen.occurrences(trail.variableCount, context.budget);
    starts.set(lists.starts.subarray(0, -1));
    ends.set(lists.starts.subarray(1));
    limits.set(ends);
    this.entries = lists.entries;
    this.top = ends[ends.length - 1];
    this.simplifier.charge(2 * this.simplifier.passTicks() + (this.top >> 1));
    return this;
  }

  /** Returns the clause to go on from. */
  private chooseSome(
    chosen: LabelledClauses,
    first: Clause,
    maxSize: number,
    learnedBinaries: boolean,
  ): Clause {
    const { clauses } = this;
    let clause = first;
    for (; clause !== NO_CLAUSE && clause < first + WORDS_BETWEEN_PAUSES; clause = clauses.next(clause)) {
      const size = clauses.size(clause);
      const unwanted = size === 2 && learnedBinaries ? DELETED : DELETED | LEARNED;
      if (size <= maxSize && !clauses.has(clause, unwanted))
        chosen.add(clause, clauses.words, clause, clause + size);
    }
    return clause;
  }

  size(literal: Literal): number {
    return this.ends[literal] - this.starts[literal];
  }

  connect(clause: Clause): void {
    const end = this.clauses.end(clause);
    for (let position = clause; position < end; position++) this.push(this.clauses.words[position], clause);
  }

  push(literal: Literal, clause: Clause): void {
    if (this.ends[literal] === this.limits[literal]) this.enlarge(literal);
    this.entries[this.ends[literal]++] = clause;
  }

  remove(literal: Literal, clause: Clause): void {
    const place = this.entries.indexOf(clause, this.starts[literal]);
    this.simplifier.charge(1 + ((place - this.starts[literal]) >> 5));
    this.entries[place] = this.entries[--this.ends[literal]];
  }

  /** Drops the deleted clauses from a list, and returns its size. */
  flush(literal: Literal): number {
    const { entries, clauses } = this;
    let write = this.starts[literal];
    for (let read = write; read < this.ends[literal]; read++) {
      if (!clauses.has(entries[read], DELETED)) entries[write++] = entries[read];
    }
    this.simplifier.charge(1 + (this.size(literal) >> 1));
    this.ends[literal] = write;
    return this.size(literal);
  }

  /** A live clause with exactly these literals, or NO_CLAUSE. */
  find(literals: ArrayLike<Literal>, size: number): Clause {
    const { clauses, entries } = this;
    const { marks } = this.simplifier;
    let rarest = literals[0];
    for (let index = 0; index < size; index++) {
      marks[literals[index]] = 1;
      if (this.size(literals[index]) < this.size(rarest)) rarest = literals[index];
    }
    let found = NO_CLAUSE;
    let index = this.starts[rarest];
    for (; index < this.ends[rarest] && found === NO_CLAUSE; index++) {
      const clause = entries[index];
      if (clauses.size(clause) !== size || clauses.has(clause, DELETED)) continue;
      let position = clause;
      while (position < clause + size && marks[clauses.words[position]]) position++;
      if (position === clause + size) found = clause;
    }
    this.simplifier.charge(2 + ((index - this.starts[rarest]) >> 1));
    for (let place = 0; place < size; place++) marks[literals[place]] = 0;
    return found;
  }

  private enlarge(literal: Literal): void {
    const size = this.size(literal);
    const room = 2 * size + 2;
    if (this.top + room > this.entries.length)
      this.entries = enlarged(this.entries, 2 * (this.top + room), this.top);
    const { entries, top } = this;
    for (let offset = 0; offset < size; offset++)
      entries[top + offset] = entries[this.starts[literal] + offset];
    this.starts[literal] = top;
    this.ends[literal] = top + size;
    this.limits[literal] = top + room;
    this.top = top + room;
  }
}
