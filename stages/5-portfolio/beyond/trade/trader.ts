// A racing CDCL worker's side of the trade: it offers its best learned clauses, and learns those of the others.
//
// Only clauses over the input's variables are traded. Every model of the input satisfies them, however differently
// the workers have simplified it, so they can never make an answer wrong.
import { IntList } from "../../../../shared/int-list.ts";
import { type Literal, NO_LITERAL, variableOf } from "../../../../shared/literal.ts";
import { DELETED, LEARNED, NO_CLAUSE, SHORTCUT, TRADED, USED } from "../../../1-dpll/clauses.ts";
import { proveUnits } from "../../../4-cdcl/garbage.ts";
import type { CdclSolver } from "../../../4-cdcl/solver.ts";
import type { Chore, State } from "../../../4-cdcl/state.ts";

/** Clauses end to end. Each is its glue, its literals, and NO_LITERAL. */
export type Batch = Int32Array;

export interface TradeTerms {
  /** The highest glue of a clause that is offered. With 0 nothing is traded, not even units. */
  readonly tradeGlue: number;
  /** Taking clauses in costs a restart, so it is done only once in this many conflicts. */
  readonly tradeInterval: number;
}

const LONGEST_CLAUSE = 30;

export class Trader implements Chore {
  due = 0;
  private readonly inbox: Batch[] = [];
  private offeredUnits = 0;

  /** The input's variables are 1 to `variableCount`. */
  constructor(
    private readonly solver: CdclSolver,
    private readonly variableCount: number,
    private readonly terms: TradeTerms,
  ) {
    solver.state.chores.push(this);
  }

  /** The units and good clauses that have not been offered yet. A clause may become good by use, long after its birth. */
  offer(): Batch {
    const { state, simplifier } = this.solver;
    const { clauses } = state;
    const batch = new IntList();
    proveUnits(state);
    const units = this.solver.units();
    for (; this.offeredUnits < units.length; this.offeredUnits++) {
      this.pack(batch, units.subarray(this.offeredUnits, this.offeredUnits + 1), 1);
    }
    for (let clause = clauses.first(); clause !== NO_CLAUSE; clause = clauses.next(clause)) {
      if (!clauses.has(clause, LEARNED) || clauses.has(clause, TRADED | DELETED | SHORTCUT)) continue;
      const size = clauses.size(clause);
      if (size < 2 || size > LONGEST_CLAUSE || clauses.glue(clause) > this.terms.tradeGlue) continue;
      clauses.set(clause, TRADED);
      this.pack(batch, clauses.literals(clause), clauses.glue(clause));
    }
    simplifier.charge(simplifier.passTicks());
    return batch.view().slice();
  }

  receive(batches: readonly Batch[]): void {
    for (const batch of batches) this.inbox.push(batch);
  }

  needless({ statistics }: State): boolean {
    this.due = statistics.conflicts + this.terms.tradeInterval;
    return this.inbox.length === 0;
  }

  run(state: State): undefined {
    for (const batch of this.inbox.splice(0)) {
      for (let start = 0; start < batch.length && !state.refuted; ) {
        const end = batch.indexOf(NO_LITERAL, start + 1);
        this.learn(batch.subarray(start + 1, end), batch[start]);
        start = end + 1;
      }
    }
  }

  private pack(batch: IntList, literals: Int32Array, glue: number): void {
    if (literals.some((literal: Literal) => variableOf(literal) > this.variableCount)) return;
    const { proof, statistics } = this.solver.state;
    // A second copy, which is never deleted: we may drop our own before another worker's proof comes to use it.
    if (literals.length > 1) proof?.add(literals, 0, literals.length);
    batch.push(glue);
    for (const literal of literals) batch.push(literal);
    batch.push(NO_LITERAL);
    statistics.count("offered-clauses");
  }

  private learn(literals: Int32Array, glue: number): void {
    const { state, simplifier } = this.solver;
    if (literals.some((literal: Literal) => state.variables.isRemoved(variableOf(literal)))) return;
    simplifier.setDraft(literals);
    simplifier.charge(2 + literals.length);
    simplifier.watch(simplifier.derive(LEARNED | USED | TRADED, glue));
    state.statistics.count("imported-clauses");
  }
}
