// A racing worker. A search hears nothing while it runs, so it runs in slices, and messages arrive between them.
// A slice ends at a conflict, never at a time: that would cut short a simplification that happened to be under way.
import { MEMBERS, type Search } from "../members/members.ts";
import { type Batch, Trader } from "../trade/trader.ts";
import type { Allowance, SearchOrder } from "./messages.ts";
import type { WorkerState } from "./worker-state.ts";

/** An offer takes a pass over the clauses, so a slice has one conflict more for every so many of them. */
const CLAUSES_PER_CONFLICT = 1000;

export class RacingWorker {
  private readonly search: Search;
  private readonly trader: Trader | undefined;
  private readonly sliceConflicts: number;
  /** The totals at which to stop. Undefined during a pause. */
  private limits: Allowance | undefined;
  private answered = false;

  constructor(
    private readonly worker: WorkerState,
    { member, terms }: SearchOrder,
  ) {
    const { formula } = worker.setup;
    this.search = MEMBERS[member](formula, worker.context);
    const { solver } = this.search;
    this.trader =
      solver && terms.tradeGlue > 0 ? new Trader(solver, formula.variableCount, terms) : undefined;
    const forSize = Math.floor(formula.clauseCount / CLAUSES_PER_CONFLICT);
    this.sliceConflicts = this.search.startsAfresh ? Number.POSITIVE_INFINITY : terms.tradeInterval + forSize;
  }

  allow(allowance: Allowance): void {
    this.limits = this.worker.limitsOf(allowance);
  }

  pause(): void {
    this.limits = undefined;
  }

  receive(batches: readonly Batch[]): void {
    this.trader?.receive(batches);
  }

  /** Searches for a while, if it may. Returns whether there is more to do. */
  runSlice(): boolean {
    const { worker, limits, search } = this;
    if (limits === undefined || this.answered) return false;
    const { context } = worker;
    const { statistics } = context;
    const conflicts = Math.min(limits.conflicts, statistics.conflicts + this.sliceConflicts);
    context.budget = worker.budgetUntil({ ...limits, conflicts });
    const answer = search();
    this.answered = answer.status !== "UNKNOWN";
    if (this.answered) worker.send({ result: { answer, proofBytes: worker.proofBytes() } });
    else
      worker.send({ offer: this.trader && { batch: this.trader.offer(), proofBytes: worker.proofBytes() } });
    return !this.answered && statistics.ticks < limits.ticks && statistics.conflicts < limits.conflicts;
  }
}
