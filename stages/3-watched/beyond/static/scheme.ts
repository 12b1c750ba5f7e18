// The static-clause scheme: everything that propagation changes is kept outside the clauses.
import { FALSE, type Literal } from "../../../../shared/literal.ts";
import type { Context } from "../../../../shared/solver.ts";
import { type Clause, type Clauses, NO_CLAUSE } from "../../../1-dpll/clauses.ts";
import type { Trail } from "../../../1-dpll/trail.ts";
import type { WatchScheme } from "../../scheme.ts";
import { tagOf, Watches } from "../../watches.ts";
import { findXors } from "./find-xors.ts";
import { WatchedPairs } from "./pairs.ts";
import { Parities } from "./parities.ts";
import { propagateNext, type StaticWatching } from "./propagate.ts";
import { sortByPhase } from "./sort-by-phase.ts";

/** The scheme's refinements, which can be measured one by one. */
export interface StaticSteps {
  readonly preferTrue: boolean;
  readonly sort: boolean;
  readonly xors: boolean;
}

export class StaticScheme implements WatchScheme, StaticWatching {
  readonly watches: Watches;
  readonly pairs: WatchedPairs;
  readonly preferTrue: boolean;
  /** Undefined if there is no XOR. */
  private parities: Parities | undefined = undefined;

  constructor(
    readonly clauses: Clauses,
    readonly trail: Trail,
    private readonly context: Context,
    private readonly steps: StaticSteps,
  ) {
    this.watches = new Watches(trail.variableCount, context);
    this.pairs = new WatchedPairs(clauses);
    this.preferTrue = steps.preferTrue;
  }

  propagate(): Clause {
    const { trail, parities } = this;
    parities?.rewind();
    let conflict = parities?.catchUp() ?? NO_CLAUSE;
    while (conflict === NO_CLAUSE && trail.propagated < trail.size) {
      conflict = propagateNext(this);
      if (conflict === NO_CLAUSE && parities !== undefined) conflict = parities.catchUp();
    }
    return conflict;
  }

  attach(clause: Clause): void {
    const { words } = this.clauses;
    this.pairs.reserve();
    this.watchOn(clause, [words[clause], words[clause + 1]]);
  }

  rebuild(): void {
    const { clauses, trail, context } = this;
    // A trace shows clauses and their watches, and has no events for XORs.
    const xors = this.steps.xors && context.trace === undefined ? findXors(clauses) : [];
    this.parities = xors.length === 0 ? undefined : new Parities(xors, trail, context.statistics);
    const inXor = new Set(xors.flatMap((xor) => [...xor.clauses]));
    this.watches.reset(clauses);
    this.pairs.reserve();
    for (const binary of [true, false]) {
      for (let clause = clauses.first(); clause !== NO_CLAUSE; clause = clauses.next(clause)) {
        const wanted = binary ? clauses.size(clause) === 2 : clauses.size(clause) > 2 && !inXor.has(clause);
        if (wanted) this.watchOn(clause, this.bestTwo(clause));
      }
    }
  }

  relocate(placeOf: (clause: Clause) => Clause): void {
    this.watches.relocate(placeOf);
    this.pairs.relocate(placeOf);
    this.parities?.relocate(placeOf);
  }

  maintain(savedPhases: Int8Array): void {
    if (!this.steps.sort) return;
    this.context.statistics.ticks += sortByPhase(this.clauses, this.firstToSort(), savedPhases);
    this.context.statistics.count("clause-sortings");
  }

  protected firstToSort(): Clause {
    return this.clauses.first();
  }

  private watchOn(clause: Clause, pair: readonly [Literal, Literal]): void {
    this.pairs.set(clause, pair[0], pair[1]);
    const tag = tagOf(clause, this.clauses.size(clause));
    for (let side = 0; side < 2; side++) this.watches.add(pair[side], pair[1 - side], tag);
  }

  /** Sorting may have brought false literals to the front, so the first two are not always fit to watch. */
  private bestTwo(clause: Clause): [Literal, Literal] {
    const { words } = this.clauses;
    const { values } = this.trail;
    const pair: [Literal, Literal] = [words[clause], words[clause + 1]];
    for (let position = clause + 2; position < this.clauses.end(clause); position++) {
      const unfit = values[pair[0]] === FALSE ? 0 : 1;
      if (values[pair[unfit]] !== FALSE) break;
      if (values[words[position]] !== FALSE) pair[unfit] = words[position];
    }
    return pair;
  }
}
