// A binary heap of variables, with the most active on top.
//
// Invariants:
// - The heap is items[0 .. size). The children of place p are at 2p + 1 and 2p + 2, and neither is more active.
// - places[v] is where variable v is in `items`, or ABSENT.
import type { Variable } from "../../shared/literal.ts";

export const ABSENT = -1;

export class Heap {
  size = 0;
  private readonly items: Int32Array;
  private readonly places: Int32Array;

  /** `activities` is indexed by variable, and belongs to the caller. */
  constructor(private readonly activities: Float64Array) {
    this.items = new Int32Array(activities.length);
    this.places = new Int32Array(activities.length).fill(ABSENT);
  }

  has(variable: Variable): boolean {
    return this.places[variable] !== ABSENT;
  }

  /** The most active variable. The heap is not empty. */
  top(): Variable {
    return this.items[0];
  }

  /** Adds a variable that is not in the heap, in logarithmic time. */
  insert(variable: Variable): void {
    // #region exercise heap
    this.siftUp(variable, this.size++);
    // #endregion
  }

  /** Takes out the most active variable and returns it, in logarithmic time. The heap is not empty. */
  pop(): Variable {
    // #region exercise heap
    const top = this.items[0];
    const last = this.items[--this.size];
    this.places[top] = ABSENT;
    if (this.size > 0) this.siftDown(last, 0);
    return top;
    // #endregion
  }

  /** Restores the order, in logarithmic time, after the activity of a variable in the heap has gone up. */
  raise(variable: Variable): void {
    // #region exercise heap
    this.siftUp(variable, this.places[variable]);
    // #endregion
  }

  // #region solution
  /** Puts the variable at `start` or above, and moves less active ancestors down to make room. */
  private siftUp(variable: Variable, start: number): void {
    const { items, places, activities } = this;
    const activity = activities[variable];
    let place = start;
    while (place > 0) {
      const parentPlace = (place - 1) >> 1;
      const parent = items[parentPlace];
      if (activities[parent] >= activity) break;
      items[place] = parent;
      places[parent] = place;
      place = parentPlace;
    }
    items[place] = variable;
    places[variable] = place;
  }

  /** Puts the variable at `start` or below, and moves more active children up to make room. */
  private siftDown(variable: Variable, start: number): void {
    const { items, places, activities, size } = this;
    const activity = activities[variable];
    let place = start;
    for (let childPlace = 2 * place + 1; childPlace < size; childPlace = 2 * place + 1) {
      if (childPlace + 1 < size && activities[items[childPlace + 1]] > activities[items[childPlace]])
        childPlace++;
      const child = items[childPlace];
      if (activities[child] <= activity) break;
      items[place] = child;
      places[child] = place;
      place = childPlace;
    }
    items[place] = variable;
    places[variable] = place;
  }
  // #endregion
}
