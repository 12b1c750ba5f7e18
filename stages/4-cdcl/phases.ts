// The values that decisions give to variables. All three arrays are by variable.
import { FALSE, FREE, isNegative, TRUE, type Variable, variableOf } from "../../shared/literal.ts";
import type { Trail } from "../1-dpll/trail.ts";

export class Phases {
  /** TRUE or FALSE: the value that the variable had last. */
  readonly saved: Int8Array;
  /** The longest assignment without a conflict since the last rephasing, FREE where it has no value. */
  readonly target: Int8Array;
  targetSize = 0;
  /** The same, since the last time that rephasing used it. */
  readonly best: Int8Array;
  bestSize = 0;

  constructor(capacity: number, initial: boolean) {
    this.saved = new Int8Array(capacity + 1).fill(initial ? TRUE : FALSE);
    this.target = new Int8Array(capacity + 1);
    this.best = new Int8Array(capacity + 1);
  }

  /** The value to decide a variable with: its target value if it has one and `useTarget`, else its saved one. */
  preferred(variable: Variable, useTarget: boolean): number {
    return useTarget && this.target[variable] !== FREE ? this.target[variable] : this.saved[variable];
  }

  /** At a conflict: the levels below the current one are free of conflicts, and may be a new record. */
  noteProgress(trail: Trail): void {
    const size = trail.levelStarts[trail.level];
    if (size > this.targetSize) {
      this.targetSize = size;
      copyValues(trail, size, this.target);
    }
    if (size > this.bestSize) {
      this.bestSize = size;
      copyValues(trail, size, this.best);
    }
  }
}

function copyValues(trail: Trail, size: number, phases: Int8Array): void {
  for (let index = trail.levelStarts[1]; index < size; index++) {
    const literal = trail.literals[index];
    phases[variableOf(literal)] = isNegative(literal) ? FALSE : TRUE;
  }
}
