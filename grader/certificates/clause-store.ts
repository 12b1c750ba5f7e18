// Every clause of the formula and the proof, in one arena, with a hash table to find the one that a deletion means.
// A clause is known by its offset, which is never 0 and grows with its age. No clause holds a literal twice.
import { IntegerList } from "../../shared/dimacs/integer-list.ts";
import { literalSlots } from "../../shared/literal.ts";
import { Rejection } from "./checker.ts";
import { Variables } from "./variables.ts";

// The words of a clause.
export const SIZE = 0;
export const STATE = 1;
/** While reading, the next clause in its hash chain; afterwards, where the last search for a watch ended. */
export const SPARE = 2;
export const LITERALS = 3;

// The bits of a clause's state.
/** It is in the formula at this point of the proof. */
export const PRESENT = 1;
/** The refutation rests on it. */
export const CORE = 2;

export const NO_CLAUSE = 0;
const MOST_WORDS = 2 ** 30;

function scramble(literal: number): number {
  const mixed = Math.imul(literal, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
}

export class ClauseStore {
  readonly arena = new IntegerList();
  readonly variables: Variables;
  private buckets = new Int32Array(1024);
  private chained = 0;
  /** stamps[literal] is `stamp` if the clause being read holds it. */
  private stamps: Int32Array;
  private stamp = 0;

  constructor(variableCount: number) {
    this.variables = new Variables(variableCount);
    this.stamps = new Int32Array(literalSlots(variableCount));
    this.arena.push(0);
  }

  add(signed: Int32Array, start: number, end: number): number {
    const clause = this.draft(signed, start, end);
    this.arena.size += LITERALS + this.arena.items[clause + SIZE];
    if (++this.chained > this.buckets.length) this.rehash();
    this.chain(clause);
    return clause;
  }

  /** Finds one copy of the clause, in any order of its literals, which no later call will find again. */
  unlink(signed: Int32Array, size: number): number {
    const wanted = this.draft(signed, 0, size);
    const arena = this.arena.items;
    const bucket = this.bucketOf(wanted);
    let previous = NO_CLAUSE;
    for (let clause = this.buckets[bucket]; clause !== NO_CLAUSE; clause = arena[clause + SPARE]) {
      if (arena[clause + SIZE] === arena[wanted + SIZE] && this.isAllStamped(clause)) {
        if (previous === NO_CLAUSE) this.buckets[bucket] = arena[clause + SPARE];
        else arena[previous + SPARE] = arena[clause + SPARE];
        this.chained--;
        return clause;
      }
      previous = clause;
    }
    return NO_CLAUSE;
  }

  /** Writes a clause just past the arena's end, and stamps its literals. */
  private draft(signed: Int32Array, start: number, end: number): number {
    const clause = this.arena.size;
    const needed = clause + LITERALS + end - start;
    if (needed > MOST_WORDS) throw new Rejection("the proof's clauses are over the limit of 4 GiB");
    while (needed > this.arena.items.length) this.arena.grow();
    const arena = this.arena.items;
    const stamp = ++this.stamp;
    let size = 0;
    for (let position = start; position < end; position++) {
      const literal = this.variables.literalOf(signed[position]);
      if (literal >= this.stamps.length) this.growStamps();
      if (this.stamps[literal] === stamp) continue;
      this.stamps[literal] = stamp;
      arena[clause + LITERALS + size++] = literal;
    }
    arena[clause + SIZE] = size;
    arena[clause + STATE] = 0;
    return clause;
  }

  private growStamps(): void {
    const stamps = new Int32Array(2 * this.stamps.length);
    stamps.set(this.stamps);
    this.stamps = stamps;
  }

  private isAllStamped(clause: number): boolean {
    const arena = this.arena.items;
    const end = clause + LITERALS + arena[clause + SIZE];
    for (let position = clause + LITERALS; position < end; position++) {
      if (this.stamps[arena[position]] !== this.stamp) return false;
    }
    return true;
  }

  /** A sum, so that the order of the literals does not matter. */
  private bucketOf(clause: number): number {
    const arena = this.arena.items;
    const end = clause + LITERALS + arena[clause + SIZE];
    let hash = 0;
    for (let position = clause + LITERALS; position < end; position++)
      hash = (hash + scramble(arena[position])) | 0;
    return (hash ^ (hash >>> 14)) & (this.buckets.length - 1);
  }

  private chain(clause: number): void {
    const bucket = this.bucketOf(clause);
    this.arena.items[clause + SPARE] = this.buckets[bucket];
    this.buckets[bucket] = clause;
  }

  private rehash(): void {
    const old = this.buckets;
    this.buckets = new Int32Array(4 * old.length);
    for (let clause of old) {
      while (clause !== NO_CLAUSE) {
        const next = this.arena.items[clause + SPARE];
        this.chain(clause);
        clause = next;
      }
    }
  }
}
