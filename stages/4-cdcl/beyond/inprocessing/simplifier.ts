// What all simplification techniques work with.
//
// Between techniques the solver is at level 0, with every clause watched and everything propagated. Every change
// keeps two things true: the clauses that are not LEARNED imply those that are, and each of their models extends,
// through `extension`, to a model of the input.

import type { Pausable } from "../../../../shared/budget.ts";
import { IntList } from "../../../../shared/int-list.ts";
import {
  FALSE,
  FREE,
  type Literal,
  literalSlots,
  positive,
  TRUE,
  type Variable,
  variableOf,
} from "../../../../shared/literal.ts";
import {
  type Clause,
  type Clauses,
  COMPARED,
  DELETED,
  LEARNED,
  NO_CLAUSE,
  USED,
} from "../../../1-dpll/clauses.ts";
import type { Trail } from "../../../1-dpll/trail.ts";
import { collectGarbage, proveUnits } from "../../garbage.ts";
import { refute } from "../../learn.ts";
import { rootSize } from "../../root.ts";
import type { State } from "../../state.ts";
import { Extension } from "./extension.ts";

export class Simplifier {
  readonly clauses: Clauses;
  readonly trail: Trail;
  readonly values: Int8Array;
  readonly extension = new Extension();
  /** By literal, for any use. All 0 between uses. */
  readonly marks: Uint8Array;
  /** By variable: it has been assumed, so it must stay in the formula. */
  readonly frozen: Uint8Array;
  /** By variable: elimination has tried it, and none of its clauses has gone or been shortened since. */
  readonly tried: Uint8Array;
  /** How many more clauses than it removes an elimination may add. It grows as the cheaper ones run out. */
  growth = 0;
  /** The running technique should stop when the ticks reach this. Its successes may move this on. */
  tickLimit = Number.NEGATIVE_INFINITY;
  /** The literals of the clause that `derive` makes. */
  readonly draft = new IntList();
  private settledAtLastTidying = 0;

  constructor(
    readonly state: State,
    readonly incremental: boolean,
  ) {
    this.clauses = state.clauses;
    this.trail = state.trail;
    this.values = state.trail.values;
    this.marks = new Uint8Array(literalSlots(state.trail.variableCount));
    this.frozen = new Uint8Array(state.trail.variableCount + 1);
    this.tried = new Uint8Array(state.trail.variableCount + 1);
  }

  charge(ticks: number): void {
    this.state.statistics.ticks += ticks;
  }

  /** The cost of one pass through the arena. It reads memory in order, which is much quicker than jumping about. */
  passTicks(): number {
    return (this.clauses.top >> 4) + (this.state.variables.count >> 2) + 1;
  }

  mustStop(): boolean {
    const { state } = this;
    return state.refuted || state.statistics.ticks >= this.tickLimit || state.context.budget.ended();
  }

  /** The running technique should yield. That changes nothing in what it does. */
  mustPause(): boolean {
    const { budget } = this.state.context;
    return !budget.ended() && budget.paused;
  }

  isFree(variable: Variable): boolean {
    return this.values[positive(variable)] === FREE;
  }

  /** Makes a literal true for good. It must follow by unit propagation. Does not propagate it. */
  deriveUnit(literal: Literal): void {
    if (this.state.refuted || this.values[literal] === TRUE) return;
    if (this.values[literal] === FREE) {
      this.trail.assign(literal, NO_CLAUSE);
      proveUnits(this.state);
    } else {
      this.state.proof?.add([literal], 0, 1);
      refute(this.state);
    }
  }

  setDraft(literals: Iterable<Literal>): void {
    this.draft.clear();
    for (const literal of literals) this.draft.push(literal);
  }

  /**
   * Adds the draft, which must follow by unit propagation, without its false literals. Returns the clause, which is
   * not watched yet; or NO_CLAUSE if it was satisfied, a unit or empty.
   */
  derive(flags = 0, glue = 0): Clause {
    const { items } = this.draft;
    let size = 0;
    for (let index = 0; index < this.draft.size; index++) {
      if (this.values[items[index]] === TRUE) return NO_CLAUSE;
      if (this.values[items[index]] === FREE) items[size++] = items[index];
    }
    if (size === 0) refute(this.state);
    if (size === 1) this.deriveUnit(items[0]);
    if (size < 2 || this.state.refuted) return NO_CLAUSE;
    this.state.proof?.add(items, 0, size);
    const clause = this.clauses.add(items, size, flags);
    this.clauses.setGlue(clause, Math.min(glue, size));
    return clause;
  }

  /** Derives the draft in place of a clause that it subsumes or is equivalent to. */
  replace(clause: Clause): Clause {
    const { clauses } = this;
    this.discard(clause);
    const flags = (clauses.has(clause, LEARNED) ? LEARNED : 0) | (clauses.has(clause, USED) ? USED : 0);
    return this.derive(flags, clauses.glue(clause));
  }

  /** Takes a literal out of a clause in place, which voids the watches. The result must follow by propagation. */
  strengthen(clause: Clause, literal: Literal): void {
    const { clauses } = this;
    const { words } = clauses;
    const last = clauses.end(clause) - 1;
    this.touch(clause);
    words[words.indexOf(literal, clause)] = words[last];
    words[last] = literal;
    this.shorten(clause, last - clause);
  }

  discard(clause: Clause): void {
    this.touch(clause);
    this.clauses.set(clause, DELETED);
  }

  /** Starts to watch what `derive` returned, or propagates it if it was a unit. */
  watch(clause: Clause): void {
    if (clause !== NO_CLAUSE) this.state.scheme.attach(clause);
    else this.propagateRoot();
  }

  propagateRoot(): void {
    if (!this.state.refuted && this.state.scheme.propagate() !== NO_CLAUSE) refute(this.state);
  }

  /** Makes a free literal true on a new level, to see what follows. Returns a false clause, or NO_CLAUSE. */
  suppose(literal: Literal): Clause {
    this.trail.openLevel();
    this.trail.assign(literal, NO_CLAUSE);
    return this.state.scheme.propagate();
  }

  /** Drops the deleted clauses, while the watches are good. */
  collect(): void {
    this.charge(4 * this.passTicks());
    collectGarbage(this.state);
  }

  /** Drops the deleted clauses and makes new watches, after a technique that did not keep them up. */
  *rewatch(): Pausable<void> {
    const { state, trail } = this;
    const { budget } = state.context;
    if (state.refuted) return;
    const settled = trail.propagated;
    yield* budget.pauseIfDue();
    this.removeAssigned();
    this.charge(8 * this.passTicks());
    yield* budget.pauseIfDue();
    collectGarbage(state, false);
    yield* state.rebuildWatches();
    trail.propagated = settled;
    this.propagateRoot();
  }

  isTidy(): boolean {
    return this.settledAtLastTidying === rootSize(this.trail);
  }

  /** Makes sure that no clause has a literal with a value. */
  *tidy(): Pausable<void> {
    while (!this.state.refuted && !this.isTidy()) yield* this.rewatch();
  }

  /** Discards the clauses that are satisfied or hold a removed variable, and strips false literals from the rest. */
  private removeAssigned(): void {
    const { clauses, values } = this;
    const { words } = clauses;
    const { variables } = this.state;
    this.settledAtLastTidying = this.trail.size;
    proveUnits(this.state);
    for (let clause = clauses.first(); clause !== NO_CLAUSE; clause = clauses.next(clause)) {
      if (clauses.has(clause, DELETED)) continue;
      const end = clauses.end(clause);
      let free = clause;
      let useless = false;
      for (let position = clause; position < end; position++) {
        const literal = words[position];
        if (values[literal] === FREE) {
          words[position] = words[free];
          words[free++] = literal;
        } else if (values[literal] !== FALSE || variables.isRemoved(variableOf(literal))) useless = true;
      }
      if (useless) this.discard(clause);
      else if (free < end) {
        this.touch(clause);
        this.shorten(clause, free - clause);
      }
    }
  }

  private shorten(clause: Clause, size: number): void {
    const { clauses, state } = this;
    if (state.refuted) return;
    if (size < 2) {
      if (size === 0) refute(state);
      else this.deriveUnit(clauses.words[clause]);
      clauses.set(clause, DELETED);
      return;
    }
    state.proof?.add(clauses.words, clause, clause + size);
    state.proof?.delete(clauses.words, clause, clauses.end(clause));
    clauses.shrink(clause, size);
    clauses.unset(clause, COMPARED);
    clauses.setGlue(clause, Math.min(clauses.glue(clause), size));
  }

  /** A clause goes or gets shorter, so its variables may have become cheap to eliminate. */
  private touch(clause: Clause): void {
    const { clauses } = this;
    if (clauses.has(clause, LEARNED)) return;
    const end = clauses.end(clause);
    for (let position = clause; position < end; position++)
      this.tried[variableOf(clauses.words[position])] = 0;
  }
}
