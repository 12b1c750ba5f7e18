// Every literal's list of watches, in one flat array.
//
// A watch takes two words: a blocker, which is some other literal of the clause, and a tag, which names the clause.
// While the blocker is true the clause is satisfied and need not be opened. A binary clause's blocker is its other
// literal, so it never needs opening at all.
//
// Invariants: each list has a stretch of `entries` to itself, with room to grow; a list that outgrows its stretch
// moves to the top of `entries`; between `beginScan` and `endScan` nothing moves, and `entries` is not replaced.
import { enlarged, IntList } from "../../shared/int-list.ts";
import { type Literal, literalSlots, NO_LITERAL } from "../../shared/literal.ts";
import type { Context } from "../../shared/solver.ts";
import type { Statistics } from "../../shared/statistics.ts";
import { listTicks } from "../../shared/ticks.ts";
import type { TraceWriter } from "../../shared/trace.ts";
import { type Clause, type Clauses, NO_CLAUSE } from "../1-dpll/clauses.ts";

/** entries[i] is a watch's blocker and entries[i + 1] its tag. */
export const WATCH_WORDS = 2;

/** A binary clause is told by the sign of its tag, which saves a word. */
export function tagOf(clause: Clause, size: number): number {
  return size === 2 ? -clause : clause;
}

export function isBinary(tag: number): boolean {
  return tag < 0;
}

export function clauseOf(tag: number): Clause {
  return tag < 0 ? -tag : tag;
}

// A list's three bounds lie side by side, so that they come in one cache line.
const START = 0;
const END = 1;
const LIMIT = 2;
const BOUND_WORDS = 3;

export class Watches {
  entries: Int32Array = new Int32Array(0);
  private top = 0;
  private readonly bounds: Int32Array;
  private scanned: Literal = NO_LITERAL;
  /** Moved watches whose new list is full, and cannot grow until the scan ends: (literal, blocker, tag) each. */
  private readonly postponed = new IntList();
  private readonly statistics: Statistics;
  private readonly trace: TraceWriter | undefined;

  constructor(variableCount: number, context: Context) {
    this.bounds = new Int32Array(BOUND_WORDS * literalSlots(variableCount));
    this.statistics = context.statistics;
    this.trace = context.trace;
  }

  /** The list of a literal is entries[start .. end). */
  start(literal: Literal): number {
    return this.bounds[BOUND_WORDS * literal + START];
  }

  end(literal: Literal): number {
    return this.bounds[BOUND_WORDS * literal + END];
  }

  /** Makes a clause watch a literal. Not during a scan: use `move` there. */
  add(literal: Literal, blocker: Literal, tag: number): void {
    this.trace?.watch(clauseOf(tag), literal);
    this.append(literal, blocker, tag);
  }

  /** Starts on the list of a literal that has become false. */
  beginScan(falsified: Literal): void {
    this.trace?.scan(falsified);
    this.scanned = falsified;
    this.statistics.propagations++;
    this.statistics.ticks += listTicks(this.end(falsified) - this.start(falsified));
  }

  /** Reports that the scan opens a clause. */
  visit(clause: Clause): void {
    this.trace?.visit(clause);
    this.statistics.ticks++;
  }

  /** Gives a clause of three or more literals a watch on `literal`. The scan must drop its old watch. */
  move(clause: Clause, literal: Literal, blocker: Literal): void {
    this.trace?.move(clause, this.scanned, literal);
    this.statistics.ticks++;
    const { bounds, entries } = this;
    const list = BOUND_WORDS * literal;
    const end = bounds[list + END];
    if (end === bounds[list + LIMIT]) this.postpone(literal, blocker, clause);
    else {
      entries[end] = blocker;
      entries[end + 1] = clause;
      bounds[list + END] = end + WATCH_WORDS;
    }
  }

  /** Ends a scan. The watches that stay in the list are now entries[start .. end). */
  endScan(end: number): void {
    this.bounds[BOUND_WORDS * this.scanned + END] = end;
    if (this.trace !== undefined) this.traceList(this.trace, this.scanned);
    if (this.postponed.size > 0) this.appendPostponed();
  }

  /** Drops every watch, and makes room in each list for the clauses that have its literal first or second. */
  reset(clauses: Clauses): void {
    const { bounds } = this;
    const { words } = clauses;
    if (this.top > 0) this.trace?.unwatchAll();
    bounds.fill(0);
    for (let clause = clauses.first(); clause !== NO_CLAUSE; clause = clauses.next(clause)) {
      if (clauses.size(clause) < 2) continue;
      bounds[BOUND_WORDS * words[clause] + LIMIT] += WATCH_WORDS;
      bounds[BOUND_WORDS * words[clause + 1] + LIMIT] += WATCH_WORDS;
    }
    this.top = 0;
    for (let list = 0; list < bounds.length; list += BOUND_WORDS) {
      bounds[list + START] = this.top;
      bounds[list + END] = this.top;
      this.top += withRoom(bounds[list + LIMIT]);
      bounds[list + LIMIT] = this.top;
    }
    if (this.top > this.entries.length) this.entries = new Int32Array(capacityFor(this.top));
  }

  /** Follows a compaction of the clauses: renames the watches of those that moved, and drops the others'. */
  relocate(placeOf: (clause: Clause) => Clause): void {
    const { bounds, entries } = this;
    let used = 0;
    for (let list = 0; list < bounds.length; list += BOUND_WORDS) {
      let write = bounds[list + START];
      for (let read = write; read < bounds[list + END]; read += WATCH_WORDS) {
        const tag = entries[read + 1];
        const clause = placeOf(clauseOf(tag));
        if (clause === NO_CLAUSE) continue;
        entries[write++] = entries[read];
        entries[write++] = isBinary(tag) ? -clause : clause;
      }
      bounds[list + END] = write;
      used += write - bounds[list + START];
    }
    if (this.top > 6 * used + bounds.length) this.defragment(used);
  }

  private postpone(literal: Literal, blocker: Literal, clause: Clause): void {
    this.postponed.push(literal);
    this.postponed.push(blocker);
    this.postponed.push(clause);
  }

  private appendPostponed(): void {
    const { items, size } = this.postponed;
    for (let index = 0; index < size; index += 3)
      this.append(items[index], items[index + 1], items[index + 2]);
    this.postponed.clear();
  }

  private append(literal: Literal, blocker: Literal, tag: number): void {
    const { bounds } = this;
    const list = BOUND_WORDS * literal;
    if (bounds[list + END] === bounds[list + LIMIT]) this.enlarge(list);
    const end = bounds[list + END];
    this.entries[end] = blocker;
    this.entries[end + 1] = tag;
    bounds[list + END] = end + WATCH_WORDS;
  }

  private enlarge(list: number): void {
    const room = 2 * (this.bounds[list + END] - this.bounds[list + START]) + 2 * WATCH_WORDS;
    if (this.top + room > this.entries.length) {
      this.entries = enlarged(this.entries, capacityFor(this.top + room), this.top);
    }
    this.placeAtTop(list, this.entries, room);
  }

  /** Closes the holes that lists left behind when they moved. */
  private defragment(used: number): void {
    const { bounds, entries } = this;
    this.entries = new Int32Array(capacityFor(2 * used));
    this.top = 0;
    for (let list = 0; list < bounds.length; list += BOUND_WORDS) {
      this.placeAtTop(list, entries, withRoom(bounds[list + END] - bounds[list + START]));
    }
  }

  private placeAtTop(list: number, source: Int32Array, room: number): void {
    const { bounds, entries, top } = this;
    const start = bounds[list + START];
    const words = bounds[list + END] - start;
    for (let offset = 0; offset < words; offset++) entries[top + offset] = source[start + offset];
    bounds[list + START] = top;
    bounds[list + END] = top + words;
    bounds[list + LIMIT] = top + room;
    this.top = top + room;
  }

  private traceList(trace: TraceWriter, literal: Literal): void {
    const clauses: Clause[] = [];
    for (let index = this.start(literal); index < this.end(literal); index += WATCH_WORDS) {
      clauses.push(clauseOf(this.entries[index + 1]));
    }
    trace.watchers(literal, clauses);
  }
}

/** Half as much again, in whole watches. */
function withRoom(words: number): number {
  return words + WATCH_WORDS * (words >> 2);
}

function capacityFor(words: number): number {
  if (words >= 2 ** 31) throw new RangeError("the watches no longer fit in the arena's 8 GiB");
  return Math.min(2 * words, 2 ** 31 - 1);
}
