// The static scheme's watch lists. `attach` and `attachAll` fill them as they do the classic scheme's, and each watch
// is noted in `pairs` as it arrives.
import { FALSE, type Literal } from "../../../../shared/literal.ts";
import type { Context } from "../../../../shared/solver.ts";
import type { Clause, Clauses } from "../../../1-dpll/clauses.ts";
import type { Trail } from "../../../1-dpll/trail.ts";
import { attachAll } from "../../attach.ts";
import { clauseOf, Watches } from "../../watches.ts";
import type { WatchedPairs } from "./pairs.ts";

export class PairedWatches extends Watches {
  /** Set only during `rebuild`. */
  private leftOut: ReadonlySet<Clause> | undefined = undefined;

  constructor(
    private readonly clauses: Clauses,
    private readonly trail: Trail,
    private readonly pairs: WatchedPairs,
    context: Context,
  ) {
    super(trail.variableCount, context);
  }

  /** Forgets all watches, and attaches every clause but these. */
  rebuild(leftOut: ReadonlySet<Clause>): void {
    this.reset(this.clauses);
    this.leftOut = leftOut;
    attachAll(this.clauses, this);
    this.leftOut = undefined;
  }

  override add(literal: Literal, blocker: Literal, tag: number): void {
    const { leftOut } = this;
    const clause = clauseOf(tag);
    if (leftOut?.has(clause)) return;
    const watched = leftOut === undefined ? literal : this.fitToWatch(clause, literal);
    const other = leftOut === undefined ? blocker : this.fitToWatch(clause, blocker);
    this.pairs.set(clause, watched, other);
    super.add(watched, other, tag);
  }

  /**
   * Sorting may have brought false literals to the front. Later literals that are not false take their places, while
   * there are any. Returns the one in the place of `literal`, which is one of the clause's first two.
   */
  private fitToWatch(clause: Clause, literal: Literal): Literal {
    const { values } = this.trail;
    if (values[literal] !== FALSE) return literal;
    const [first, , ...later] = this.clauses.literals(clause);
    const fit = later.filter((each) => values[each] !== FALSE);
    const takenByFirst = literal !== first && values[first] === FALSE ? 1 : 0;
    return fit[takenByFirst] ?? literal;
  }
}
