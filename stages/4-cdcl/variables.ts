// Which variables the search has to assign.
// A variable that simplification has removed is in no clause. It is given a value but no place on the trail, so
// that "is it free?" is the only question that decisions and simplifiers ever need to ask.
import { FALSE, FREE, negative, positive, TRUE, type Variable } from "../../shared/literal.ts";
import type { Random } from "../../shared/random.ts";
import type { Trail } from "../1-dpll/trail.ts";
import type { Vmtf } from "./vmtf.ts";
import type { Vsids } from "./vsids.ts";

/** The seed shuffles the starting order only within blocks of this many, because neighbours tend to be related. */
const SHUFFLED_BLOCK = 8;

export class Variables {
  /** The variables are 1 to `count`. */
  count = 0;
  removedCount = 0;
  private readonly removed: Uint8Array;

  constructor(
    private readonly trail: Trail,
    private readonly vsids: Vsids,
    private readonly vmtf: Vmtf,
  ) {
    this.removed = new Uint8Array(trail.variableCount + 1);
  }

  /** Brings in the formula's variables, and returns them in their starting order: the highest first, roughly. */
  addFirst(count: number, random: Random): Int32Array {
    const order = new Int32Array(count);
    for (let index = 0; index < count; index++) {
      const other = index - random.below((index % SHUFFLED_BLOCK) + 1);
      order[index] = order[other];
      order[other] = count - index;
    }
    for (let index = 0; index < count; index++) {
      this.vsids.release(order[index]);
      this.vmtf.addAtFront(order[count - 1 - index]);
    }
    this.count = count;
    return order;
  }

  hasRoom(): boolean {
    return this.count < this.trail.variableCount;
  }

  /** Brings in one more variable. There is room for it. */
  add(): Variable {
    const variable = ++this.count;
    this.vsids.release(variable);
    this.vmtf.addAtFront(variable);
    return variable;
  }

  isRemoved(variable: Variable): boolean {
    return this.removed[variable] === 1;
  }

  remove(variable: Variable): void {
    this.removed[variable] = 1;
    this.removedCount++;
    this.trail.values[positive(variable)] = FALSE;
    this.trail.values[negative(variable)] = TRUE;
  }

  restore(variable: Variable): void {
    this.removed[variable] = 0;
    this.removedCount--;
    this.trail.values[positive(variable)] = FREE;
    this.trail.values[negative(variable)] = FREE;
    this.vsids.release(variable);
    this.vmtf.release(variable);
  }

  freeCount(): number {
    return this.count - this.removedCount - this.trail.size;
  }
}
