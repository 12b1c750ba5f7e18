// The static-clause scheme: everything that propagation changes is kept outside the clauses.
import type { Context } from "../../../../shared/solver.ts";
import { type Clause, type Clauses, NO_CLAUSE } from "../../../1-dpll/clauses.ts";
import type { Trail } from "../../../1-dpll/trail.ts";
import { attach } from "../../attach.ts";
import type { WatchScheme } from "../../scheme.ts";
import { findXors } from "./find-xors.ts";
import { PairedWatches } from "./paired-watches.ts";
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
  readonly watches: PairedWatches;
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
    this.pairs = new WatchedPairs(clauses);
    this.watches = new PairedWatches(clauses, trail, this.pairs, context);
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
    this.pairs.reserve();
    attach(this.clauses, this.watches, clause);
  }

  rebuild(): void {
    const { clauses, trail, context } = this;
    // A trace shows clauses and their watches, and has no events for XORs.
    const xors = this.steps.xors && context.trace === undefined ? findXors(clauses) : [];
    this.parities = xors.length === 0 ? undefined : new Parities(xors, trail, context.statistics);
    this.pairs.reserve();
    this.watches.rebuild(new Set(xors.flatMap((xor) => [...xor.clauses])));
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
}
