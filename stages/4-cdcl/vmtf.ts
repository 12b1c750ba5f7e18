// Variable move to front: a queue of all variables, in which a bump moves a variable to the front.
//
// Invariants:
// - `behind` and `ahead` link the queue both ways, with NO_VARIABLE at its ends.
// - Stamps grow towards the front, so comparing two stamps tells which variable is ahead.
// - While this order is in use, no variable ahead of `cursor` is free.
import type { IntList } from "../../shared/int-list.ts";
import { FREE, NO_VARIABLE, positive, type Variable } from "../../shared/literal.ts";
import { sortByKey } from "../../shared/sort.ts";

const STAMP_LIMIT = 2 ** 30;

export class Vmtf {
  readonly stamps: Int32Array;
  private readonly behind: Int32Array;
  private readonly ahead: Int32Array;
  private front: Variable = NO_VARIABLE;
  private cursor: Variable = NO_VARIABLE;
  private lastStamp = 0;

  /** `values` is the assignment, by literal. */
  constructor(
    capacity: number,
    private readonly values: Int8Array,
  ) {
    this.stamps = new Int32Array(capacity + 1);
    this.behind = new Int32Array(capacity + 1);
    this.ahead = new Int32Array(capacity + 1);
  }

  /** Puts a variable that is not in the queue at its front, with a new stamp. */
  addAtFront(variable: Variable): void {
    if (this.lastStamp === STAMP_LIMIT) this.restamp();
    this.behind[variable] = this.front;
    this.ahead[variable] = NO_VARIABLE;
    if (this.front !== NO_VARIABLE) this.ahead[this.front] = variable;
    this.front = variable;
    this.stamps[variable] = ++this.lastStamp;
    if (this.values[positive(variable)] === FREE) this.cursor = variable;
  }

  /** Moves the variables to the front, in constant time each after sorting. Among themselves they keep their order. */
  bump(variables: IntList): void {
    // #region exercise vmtf
    const { behind, ahead } = this;
    sortByKey(variables, this.stamps);
    for (let index = 0; index < variables.size; index++) {
      const variable = variables.items[index];
      if (variable === this.front) continue;
      behind[ahead[variable]] = behind[variable];
      if (behind[variable] !== NO_VARIABLE) ahead[behind[variable]] = ahead[variable];
      this.addAtFront(variable);
    }
    // #endregion
  }

  /** Keeps the cursor's invariant when a variable becomes free. `values` may not show that yet. */
  release(variable: Variable): void {
    // #region exercise vmtf
    if (this.stamps[variable] > this.stamps[this.cursor]) this.cursor = variable;
    // #endregion
  }

  /** The free variable nearest the front; there is one. Searches from the cursor, and moves it there. */
  next(): Variable {
    // #region exercise vmtf
    let variable = this.cursor;
    while (this.values[positive(variable)] !== FREE) variable = this.behind[variable];
    this.cursor = variable;
    return variable;
    // #endregion
  }

  rank(variable: Variable): number {
    return this.stamps[variable];
  }

  /** Numbers the queue afresh, before stamps outgrow their 32 bits. */
  private restamp(): void {
    this.lastStamp = this.stamps.length;
    let stamp = this.lastStamp;
    for (let variable = this.front; variable !== NO_VARIABLE; variable = this.behind[variable]) {
      this.stamps[variable] = stamp--;
    }
  }
}
