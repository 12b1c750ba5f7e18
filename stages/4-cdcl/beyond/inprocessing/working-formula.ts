// The clauses that are not learned, on full occurrence lists, while elimination rewrites them.
// Invariant: once `settle` has run, no live clause has a literal with a value.
import { IntList } from "../../../../shared/int-list.ts";
import { type Literal, NO_LITERAL, negate, type Variable, variableOf } from "../../../../shared/literal.ts";
import { type Clause, DELETED, NO_CLAUSE } from "../../../1-dpll/clauses.ts";
import type { OccurrenceLists } from "./occurrence-lists.ts";
import type { Simplifier } from "./simplifier.ts";

const LONGEST_LIST = 1000;

export class WorkingFormula {
  /** By literal: the number of live clauses that hold it. */
  readonly counts: Int32Array;
  /** New and shortened clauses, which may subsume others. */
  private readonly fresh = new IntList();
  private readonly candidates = new IntList();
  private settled: number;

  /** `onLoss` hears of each variable that loses an occurrence. */
  constructor(
    private readonly simplifier: Simplifier,
    readonly lists: OccurrenceLists,
    private readonly onLoss: (variable: Variable) => void,
  ) {
    this.counts = lists.ends.map((end, literal) => end - lists.starts[literal]);
    this.settled = simplifier.trail.size;
  }

  /** Adds the simplifier's draft. */
  addDraft(): void {
    const { clauses } = this.simplifier;
    const clause = this.simplifier.derive();
    if (clause === NO_CLAUSE) return;
    this.lists.connect(clause);
    this.simplifier.charge(2 * clauses.size(clause));
    for (let position = clause; position < clauses.end(clause); position++)
      this.counts[clauses.words[position]]++;
    this.fresh.push(clause);
  }

  discard(clause: Clause): void {
    this.simplifier.discard(clause);
    this.noteLoss(clause);
  }

  /** Follows up new units and new clauses, until there are none. */
  settle(): void {
    const { trail, state } = this.simplifier;
    while (!state.refuted) {
      if (this.settled < trail.size) this.applyUnit(trail.literals[this.settled++]);
      else if (this.fresh.size === 0) return;
      else {
        const clause = this.fresh.pop();
        if (state.options.subsume) this.subsumeWith(clause);
      }
    }
  }

  private applyUnit(unit: Literal): void {
    const { lists } = this;
    lists.flush(unit);
    while (lists.size(unit) > 0) this.discard(lists.entries[--lists.ends[unit]]);
    const falsified = negate(unit);
    lists.flush(falsified);
    while (lists.size(falsified) > 0) this.strengthen(lists.entries[--lists.ends[falsified]], falsified);
  }

  /** The caller takes the clause off the literal's list. */
  private strengthen(clause: Clause, literal: Literal): void {
    const { clauses } = this.simplifier;
    this.noteLoss(clause);
    this.simplifier.strengthen(clause, literal);
    if (clauses.has(clause, DELETED)) return;
    for (let position = clause; position < clauses.end(clause); position++)
      this.counts[clauses.words[position]]++;
    this.fresh.push(clause);
  }

  private noteLoss(clause: Clause): void {
    const { clauses } = this.simplifier;
    this.simplifier.charge(clauses.size(clause));
    for (let position = clause; position < clauses.end(clause); position++) {
      this.counts[clauses.words[position]]--;
      this.onLoss(variableOf(clauses.words[position]));
    }
  }

  /** Any clause that this one subsumes or strengthens holds its rarest variable. */
  private subsumeWith(clause: Clause): void {
    const { lists, counts, candidates } = this;
    const { clauses, marks } = this.simplifier;
    if (clauses.has(clause, DELETED)) return;
    const { words } = clauses;
    const end = clauses.end(clause);
    let rarest = words[clause];
    for (let position = clause + 1; position < end; position++) {
      const literal = words[position];
      if (counts[literal] + counts[negate(literal)] < counts[rarest] + counts[negate(rarest)])
        rarest = literal;
    }
    if (counts[rarest] + counts[negate(rarest)] > LONGEST_LIST) return;
    // Strengthening changes the lists, so go by a copy.
    candidates.clear();
    for (let sign = 0; sign < 2; sign++) {
      for (let index = lists.starts[rarest ^ sign]; index < lists.ends[rarest ^ sign]; index++) {
        candidates.push(lists.entries[index]);
      }
    }
    this.simplifier.charge(2 + candidates.size);
    for (let position = clause; position < end; position++) marks[words[position]] = 1;
    for (let index = 0; index < candidates.size; index++) {
      const other = candidates.items[index];
      if (other === clause || clauses.size(other) < end - clause || clauses.has(other, DELETED)) continue;
      this.simplifyByMarked(other, end - clause);
    }
    for (let position = clause; position < end; position++) marks[words[position]] = 0;
  }

  private simplifyByMarked(clause: Clause, markedCount: number): void {
    const { clauses, marks } = this.simplifier;
    const end = clauses.end(clause);
    let matched = 0;
    let clash = NO_LITERAL;
    for (let position = clause; position < end; position++) {
      const literal = clauses.words[position];
      matched += marks[literal];
      if (marks[negate(literal)]) clash = literal;
    }
    if (matched === markedCount) this.discard(clause);
    else if (matched === markedCount - 1 && clash !== NO_LITERAL) {
      this.lists.remove(clash, clause);
      this.strengthen(clause, clash);
    }
  }
}
