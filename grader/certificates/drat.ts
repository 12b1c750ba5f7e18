// Checks a DRAT proof backwards. It first plays the proof forwards on trust, until unit propagation finds a conflict.
// It then takes the steps back, last first, and checks just the lemmas that the conflict turns out to rest on.
// A deletion of a unit's reason is ignored, as other checkers do. The clause then counts as present for RAT too.
import { IntegerList } from "../../shared/dimacs/integer-list.ts";
import type { Formula } from "../../shared/formula.ts";
import { FALSE, FREE, NO_LITERAL, TRUE, variableOf } from "../../shared/literal.ts";
import { type Checker, NO_EMPTY_CLAUSE, type ProofCounts, Rejection, zeroCounts } from "./checker.ts";
import { ClauseStore, CORE, LITERALS, NO_CLAUSE, PRESENT, SIZE, STATE } from "./clause-store.ts";
import { Propagator } from "./propagator.ts";
import { Redundancy } from "./redundancy.ts";

// The words of a lemma's record.
const CLAUSE = 0;
const PIVOT = 1;
const PLACE = 2;
const DELETIONS_BEFORE = 3;
const TRAIL_BEFORE = 4;
const RECORD = 5;

export class DratChecker implements Checker {
  complete = false;
  private readonly counts = zeroCounts();
  private readonly store: ClauseStore;
  /** The formula's clauses lie in the arena before this offset. */
  private readonly formulaEnd: number;
  private readonly lemmas = new IntegerList();
  private readonly deletions = new IntegerList();

  /** `poll` is called often, and throws to stop the check. */
  constructor(
    formula: Formula,
    private readonly poll: () => void,
  ) {
    this.store = new ClauseStore(formula.variableCount);
    for (let index = 0; index < formula.clauseCount; index++) {
      this.store.add(formula.literals, formula.clauseStarts[index], formula.clauseStarts[index + 1]);
    }
    this.formulaEnd = this.store.arena.size;
  }

  take(numbers: Int32Array, size: number, deleteAt: number, place: number): void {
    const { store, lemmas } = this;
    this.poll();
    if (deleteAt > 0) throw new Rejection('the clause before this "d" lacks its final 0', place);
    if (deleteAt === 0) {
      const clause = store.unlink(numbers, size);
      if (clause === NO_CLAUSE) this.counts.ignoredDeletions++;
      else this.deletions.push(clause);
      return;
    }
    const clause = store.add(numbers, 0, size);
    lemmas.push(clause);
    lemmas.push(size === 0 ? NO_LITERAL : store.arena.items[clause + LITERALS]);
    lemmas.push(place);
    lemmas.push(this.deletions.size);
    lemmas.push(0);
    this.counts.lemmas++;
    this.complete = size === 0;
  }

  finish(): ProofCounts {
    const arena = this.store.arena.items;
    const propagator = new Propagator(arena, this.store.variables.count);
    const { conflict, recordsEnd } = this.forwards(propagator);
    // Clauses that come back must not meet their own stale watches, so the lists are made afresh.
    propagator.watches.clear();
    for (let clause = 1; clause < this.store.arena.size; clause += LITERALS + arena[clause + SIZE]) {
      if (arena[clause + STATE] === PRESENT) propagator.attach(clause);
    }
    const redundancy = new Redundancy(arena, propagator, this.poll);
    redundancy.addToCore(conflict);
    this.backwards(propagator, redundancy, recordsEnd);
    return this.counts;
  }

  /** Ends at the first conflict, so the proof may leave out its empty clause. */
  private forwards(propagator: Propagator): { conflict: number; recordsEnd: number } {
    const arena = this.store.arena.items;
    const lemmas = this.lemmas.items;
    let conflict = NO_CLAUSE;
    for (
      let clause = 1;
      clause < this.formulaEnd && conflict === NO_CLAUSE;
      clause += LITERALS + arena[clause + SIZE]
    ) {
      conflict = this.add(propagator, clause);
    }
    let record = 0;
    for (let deletion = 0; conflict === NO_CLAUSE; record += RECORD) {
      if (record === this.lemmas.size)
        throw new Rejection(
          `${NO_EMPTY_CLAUSE}, and unit propagation does not reach it; it may be cut short`,
        );
      for (; deletion < lemmas[record + DELETIONS_BEFORE]; deletion++) this.delete(propagator, deletion);
      lemmas[record + TRAIL_BEFORE] = propagator.trailSize;
      conflict = this.add(propagator, lemmas[record + CLAUSE]);
    }
    return { conflict, recordsEnd: record };
  }

  private add(propagator: Propagator, clause: number): number {
    const arena = this.store.arena.items;
    const size = arena[clause + SIZE];
    this.poll();
    propagator.attach(clause);
    if (size === 0) return clause;
    const first = arena[clause + LITERALS];
    if (propagator.values[first] === FALSE) return clause;
    const isUnit = size === 1 || propagator.values[arena[clause + LITERALS + 1]] === FALSE;
    if (isUnit && propagator.values[first] === FREE) propagator.assign(first, clause);
    return propagator.propagate();
  }

  private delete(propagator: Propagator, deletion: number): void {
    const arena = this.store.arena.items;
    const clause = this.deletions.items[deletion];
    const first = arena[clause + LITERALS];
    if (propagator.values[first] === TRUE && propagator.reasons[variableOf(first)] === clause) {
      this.deletions.items[deletion] = NO_CLAUSE;
      this.counts.ignoredDeletions++;
    } else arena[clause + STATE] = 0;
  }

  private backwards(propagator: Propagator, redundancy: Redundancy, recordsEnd: number): void {
    const arena = this.store.arena.items;
    const lemmas = this.lemmas.items;
    // Dropping stale watches costs a pass over the variables and the present clauses, so it waits for this many.
    const dropInterval = 2000 + (propagator.trail.length + this.formulaEnd / 8) / 4;
    let nextDrop = dropInterval;
    for (let record = recordsEnd - RECORD, removed = 0; record >= 0; record -= RECORD) {
      const lemma = lemmas[record + CLAUSE];
      const isCore = (arena[lemma + STATE] & CORE) !== 0;
      arena[lemma + STATE] = 0;
      redundancy.undo(lemmas[record + TRAIL_BEFORE]);
      if (isCore) this.check(redundancy, record);
      const earliest = record === 0 ? 0 : lemmas[record - RECORD + DELETIONS_BEFORE];
      for (let deletion = earliest; deletion < lemmas[record + DELETIONS_BEFORE]; deletion++) {
        if (this.deletions.items[deletion] !== NO_CLAUSE) propagator.attach(this.deletions.items[deletion]);
      }
      if (++removed + redundancy.promoted < nextDrop) continue;
      propagator.watches.dropStale(arena);
      nextDrop = removed + redundancy.promoted + dropInterval;
    }
  }

  private check(redundancy: Redundancy, record: number): void {
    const lemmas = this.lemmas.items;
    const [lemma, pivot] = [lemmas[record + CLAUSE], lemmas[record + PIVOT]];
    const rule = redundancy.check(lemma, pivot);
    this.counts.checked++;
    if (rule === "RAT") this.counts.ratLemmas++;
    if (rule !== undefined) return;
    const arena = this.store.arena.items;
    const literals = arena.slice(lemma + LITERALS, lemma + LITERALS + arena[lemma + SIZE]);
    // Watching has reordered the literals; the reader needs at least the pivot where it was.
    literals.sort((left, right) => Number(right === pivot) - Number(left === pivot) || left - right);
    const rules =
      pivot === NO_LITERAL ? "unit propagation" : "unit propagation (RUP), nor by RAT on its first literal";
    const clause = this.store.variables.describeClause(literals);
    throw new Rejection(`${clause} does not follow by ${rules}`, lemmas[record + PLACE]);
  }
}
