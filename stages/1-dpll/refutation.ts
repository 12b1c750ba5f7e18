// Turns DPLL's conflicts into a DRAT proof. At a conflict, unit propagation has refuted the current decisions, so
// the clause of their negations follows. That clause is also what justifies the flip that comes next.
// Pure literals need no step: their negations are in satisfied clauses only, so they take part in no conflict.
import { IntList } from "../../shared/int-list.ts";
import { negate } from "../../shared/literal.ts";
import type { Context } from "../../shared/solver.ts";
import type { Clause } from "./clauses.ts";
import type { Trail } from "./trail.ts";

export class Refutation {
  private readonly negatedDecisions = new IntList();
  /** The proof's live clauses, as pairs: a clause is the first (level - 1) negated decisions, and one literal. */
  private readonly liveLevels = new IntList();
  private readonly liveLiterals = new IntList();

  constructor(
    private readonly trail: Trail,
    private readonly context: Context,
  ) {}

  /** Reports a false clause to the statistics, the trace and the proof. Call it before backtracking. */
  recordConflict(clause: Clause): void {
    const { trail, negatedDecisions, liveLevels, liveLiterals } = this;
    const { statistics, trace, proof } = this.context;
    statistics.conflicts++;
    trace?.conflict(clause);
    if (proof === undefined) return;

    negatedDecisions.clear();
    for (let level = 1; level <= trail.level; level++) negatedDecisions.push(negate(trail.decisionAt(level)));
    proof.add(negatedDecisions.items, 0, trail.level);
    if (trail.level === 0) return;

    // The new clause subsumes those of the branches below it. Deleting them keeps checking quick.
    while (liveLevels.size > 0 && liveLevels.items[liveLevels.size - 1] > trail.level) {
      liveLevels.pop();
      negatedDecisions.push(liveLiterals.pop());
      proof.delete(negatedDecisions.items, 0, negatedDecisions.size);
      negatedDecisions.pop();
    }
    liveLevels.push(trail.level);
    liveLiterals.push(negate(trail.decisionAt(trail.level)));
  }
}
