import type { Budget, Pausable } from "../../shared/budget.ts";
import type { Context } from "../../shared/solver.ts";
import type { Clause, Clauses } from "../1-dpll/clauses.ts";
import type { Propagator } from "../1-dpll/parts.ts";
import type { Trail } from "../1-dpll/trail.ts";
import { attach, attachAll } from "./attach.ts";
import { attachAllWithPauses } from "./beyond/arena-parts.ts";
import { propagateWatched } from "./propagate.ts";
import { Watches } from "./watches.ts";

/** A propagator whose set of clauses can change, as stage 4 needs. It watches nothing until `rebuild`. */
export interface WatchScheme extends Propagator {
  /** Starts to watch a new clause, on its first two literals. */
  attach(clause: Clause): void;
  /** Forgets all watches, and attaches every clause. No first or second literal is false and propagated. */
  rebuild(): void;
  rebuildWithPauses?(budget: Budget): Pausable<void>;
  /** Follows a compaction; see `Clauses.compact`. */
  relocate(placeOf: (clause: Clause) => Clause): void;
  /** Called at level 0 now and then, with the value that each variable had last. It may reorder literals. */
  maintain?(savedPhases: Int8Array): void;
}

export type CreateScheme = (clauses: Clauses, trail: Trail, context: Context) => WatchScheme;

/** The usual scheme: propagation swaps the watched literals to the front of the clause. */
export class ClassicScheme implements WatchScheme {
  private readonly watches: Watches;

  constructor(
    private readonly clauses: Clauses,
    private readonly trail: Trail,
    context: Context,
  ) {
    this.watches = new Watches(trail.variableCount, context);
  }

  propagate(): Clause {
    return propagateWatched(this.clauses, this.watches, this.trail);
  }

  attach(clause: Clause): void {
    attach(this.clauses, this.watches, clause);
  }

  rebuild(): void {
    this.watches.reset(this.clauses);
    attachAll(this.clauses, this.watches);
  }

  *rebuildWithPauses(budget: Budget): Pausable<void> {
    this.watches.reset(this.clauses);
    yield* attachAllWithPauses(this.clauses, this.watches, budget);
  }

  relocate(placeOf: (clause: Clause) => Clause): void {
    this.watches.relocate(placeOf);
  }
}
