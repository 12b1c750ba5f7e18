// Variable state independent decaying sum: a variable's activity sums its bumps, and old bumps count for less.
// Shrinking every activity at each conflict would be slow, so the size of a bump grows instead.
// Invariant: while this order is in use, every free variable is in the heap. Assigned ones may be there too.
import type { IntList } from "../../shared/int-list.ts";
import { FREE, positive, type Variable } from "../../shared/literal.ts";
import { Heap } from "./heap.ts";

/** Well short of where floating-point numbers overflow. */
export const RESCALE_LIMIT = 1e100;

export class Vsids {
  readonly activities: Float64Array;
  private readonly heap: Heap;
  private increment = 1;

  /** `values` is the assignment, by literal. */
  constructor(
    capacity: number,
    private readonly values: Int8Array,
    private readonly decay: number,
  ) {
    this.activities = new Float64Array(capacity + 1);
    this.heap = new Heap(this.activities);
  }

  /**
   * Called once for each conflict. Adds the increment to each variable's activity, then divides the increment by
   * the decay. Once the increment passes RESCALE_LIMIT, it and all activities are divided by that limit.
   */
  bump(variables: IntList): void {
    // #region exercise vsids
    const { activities, heap } = this;
    for (let index = 0; index < variables.size; index++) {
      const variable = variables.items[index];
      activities[variable] += this.increment;
      if (heap.has(variable)) heap.raise(variable);
    }
    this.increment /= this.decay;
    if (this.increment > RESCALE_LIMIT) {
      for (let variable = 0; variable < activities.length; variable++) activities[variable] /= RESCALE_LIMIT;
      this.increment /= RESCALE_LIMIT;
    }
    // #endregion
  }

  /** Keeps the invariant when a variable becomes free. `values` may not show that yet. */
  release(variable: Variable): void {
    // #region exercise vsids
    if (!this.heap.has(variable)) this.heap.insert(variable);
    // #endregion
  }

  /** The most active free variable; there is one. The caller may only be looking, so it stays in the heap. */
  next(): Variable {
    // #region exercise vsids
    const { heap, values } = this;
    while (values[positive(heap.top())] !== FREE) heap.pop();
    return heap.top();
    // #endregion
  }

  rank(variable: Variable): number {
    return this.activities[variable];
  }
}
