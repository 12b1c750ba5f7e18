// Checks a text LRAT proof as it is read. "ID LITERALS 0 HINTS 0" adds a clause, and "ID d IDS 0" deletes some.
// The hints name the clauses that become unit, in order, up to a conflict; a negative hint opens a RAT case.
import { IntegerList } from "../../shared/dimacs/integer-list.ts";
import type { Formula } from "../../shared/formula.ts";
import { FALSE, FREE, literalSlots, NO_LITERAL, negate, TRUE } from "../../shared/literal.ts";
import { type Checker, NO_EMPTY_CLAUSE, type ProofCounts, Rejection, zeroCounts } from "./checker.ts";
import { ClauseStore, LITERALS, NO_CLAUSE, SIZE } from "./clause-store.ts";

export class LratChecker implements Checker {
  complete = false;
  private readonly counts = zeroCounts();
  private readonly store: ClauseStore;
  /** The present clauses by id: the formula's from 1, then the proof's. */
  private readonly given: Int32Array;
  private readonly added = new Map<number, number>();
  // By literal.
  private values = new Int8Array(0);
  private occurrenceCounts = new Int32Array(0);
  private readonly trail = new IntegerList();
  /** The lemma whose hints come next. */
  private lemma = NO_CLAUSE;
  private lemmaId = 0;
  private line = 0;

  constructor(
    formula: Formula,
    private readonly poll: () => void,
  ) {
    this.store = new ClauseStore(formula.variableCount);
    this.given = new Int32Array(formula.clauseCount + 1);
    this.makeRoom();
    for (let id = 1; id <= formula.clauseCount; id++) {
      this.given[id] = this.store.add(
        formula.literals,
        formula.clauseStarts[id - 1],
        formula.clauseStarts[id],
      );
      this.countOccurrences(this.given[id], 1);
    }
  }

  take(numbers: Int32Array, size: number, deleteAt: number, line: number): void {
    this.poll();
    this.line = line;
    if (this.lemma !== NO_CLAUSE && deleteAt < 0) this.endLemma(numbers.subarray(0, size));
    else if (this.lemma === NO_CLAUSE && deleteAt === 1)
      for (const id of numbers.subarray(1, size)) this.delete(id);
    else if (deleteAt >= 0 || size === 0 || numbers[0] < 0) {
      throw new Rejection('an LRAT line is "ID LITERALS 0 HINTS 0" or "ID d IDS 0"', line);
    } else {
      this.lemmaId = numbers[0];
      if (this.find(this.lemmaId) !== NO_CLAUSE)
        throw new Rejection(`the id ${this.lemmaId} is in use`, line);
      this.lemma = this.store.add(numbers, 1, size);
      this.makeRoom();
    }
  }

  finish(): ProofCounts {
    if (!this.complete) throw new Rejection(`${NO_EMPTY_CLAUSE}; it may be cut short`);
    return this.counts;
  }

  private endLemma(hints: Int32Array): void {
    const { lemma, lemmaId } = this;
    if (!this.assumeFalse(lemma, NO_LITERAL) && !this.follow(hints, 0)) this.checkRat(hints);
    this.undo(0);
    if (lemmaId < this.given.length) this.given[lemmaId] = lemma;
    else this.added.set(lemmaId, lemma);
    this.countOccurrences(lemma, 1);
    this.counts.checked = ++this.counts.lemmas;
    this.complete = this.literalsOf(lemma).length === 0;
    this.lemma = NO_CLAUSE;
  }

  /** The lemma's literals are false, and the hints before the first case have been followed. */
  private checkRat(hints: Int32Array): void {
    const literals = this.literalsOf(this.lemma);
    if (literals.length === 0) throw this.rejection("its hints reach no conflict");
    const opposite = negate(literals[0]);
    const size = this.trail.size;
    const covered = new Set<number>();
    const cover = (clause: number, firstHint: number): void => {
      this.poll();
      if (!this.assumeFalse(clause, opposite) && !this.follow(hints, firstHint)) {
        const other = this.store.variables.describeClause(this.literalsOf(clause));
        throw this.rejection(`its hints reach no conflict, neither at once nor in the RAT case of ${other}`);
      }
      this.undo(size);
      covered.add(clause);
    };
    for (const [index, hint] of hints.entries()) {
      if (hint < 0 && this.literalsOf(this.hinted(-hint)).includes(opposite))
        cover(this.find(-hint), index + 1);
    }
    // A case may be left out if it needs no hints. Only then must we search for it.
    if (covered.size < this.occurrenceCounts[opposite]) {
      for (const clause of [...this.given, ...this.added.values()]) {
        this.poll();
        const isOpen = clause !== NO_CLAUSE && !covered.has(clause);
        if (isOpen && this.literalsOf(clause).includes(opposite)) cover(clause, hints.length);
      }
    }
    this.counts.ratLemmas++;
  }

  /** Makes the clause's literals false, but for one. Returns true if one of them is already true. */
  private assumeFalse(clause: number, except: number): boolean {
    for (const literal of this.literalsOf(clause)) {
      if (literal === except) continue;
      if (this.values[literal] === TRUE) return true;
      if (this.values[literal] === FREE) this.assign(negate(literal));
    }
    return false;
  }

  /** Follows hints up to the next RAT case, and says whether they reached a conflict. */
  private follow(hints: Int32Array, from: number): boolean {
    const arena = this.store.arena.items;
    for (let index = from; index < hints.length && hints[index] > 0; index++) {
      const clause = this.hinted(hints[index]);
      let unit = NO_LITERAL;
      for (
        let position = clause + LITERALS;
        position < clause + LITERALS + arena[clause + SIZE];
        position++
      ) {
        if (this.values[arena[position]] === FALSE) continue;
        if (unit !== NO_LITERAL) throw this.rejection(`its hint ${hints[index]} is not unit`);
        unit = arena[position];
      }
      if (unit === NO_LITERAL) return true;
      if (this.values[unit] === FREE) this.assign(unit);
    }
    return false;
  }

  private assign(literal: number): void {
    this.values[literal] = TRUE;
    this.values[negate(literal)] = FALSE;
    this.trail.push(literal);
  }

  private undo(size: number): void {
    while (this.trail.size > size) {
      const literal = this.trail.items[--this.trail.size];
      this.values[literal] = this.values[negate(literal)] = FREE;
    }
  }

  private delete(id: number): void {
    const clause = this.find(id);
    if (clause === NO_CLAUSE) this.counts.ignoredDeletions++;
    else this.countOccurrences(clause, -1);
    if (id > 0 && id < this.given.length) this.given[id] = NO_CLAUSE;
    else this.added.delete(id);
  }

  private find(id: number): number {
    return id > 0 && id < this.given.length ? this.given[id] : (this.added.get(id) ?? NO_CLAUSE);
  }

  private hinted(id: number): number {
    const clause = this.find(id);
    if (clause === NO_CLAUSE) throw this.rejection(`its hint ${id} names no clause that is present`);
    return clause;
  }

  private literalsOf(clause: number): Int32Array {
    const arena = this.store.arena.items;
    return arena.subarray(clause + LITERALS, clause + LITERALS + arena[clause + SIZE]);
  }

  private countOccurrences(clause: number, change: number): void {
    for (const literal of this.literalsOf(clause)) this.occurrenceCounts[literal] += change;
  }

  /** Between lemmas, when nothing is assigned, gives any new variables their slots. */
  private makeRoom(): void {
    const slots = literalSlots(this.store.variables.count);
    if (slots <= this.values.length) return;
    const counts = new Int32Array(2 * slots);
    counts.set(this.occurrenceCounts);
    this.occurrenceCounts = counts;
    this.values = new Int8Array(2 * slots);
  }

  private rejection(why: string): Rejection {
    const clause = this.store.variables.describeClause(this.literalsOf(this.lemma));
    return new Rejection(`${clause} does not follow: ${why}`, this.line);
  }
}
