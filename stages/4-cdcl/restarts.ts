// When to restart. A restart undoes the decisions but keeps what was learned, so early bad luck is not for ever.
import type { CdclOptions } from "./options.ts";

/** Term `index` of the Luby sequence, counting from 1: 1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8, … */
export function luby(index: number): number {
  // #region exercise restarts
  // The first 2^k - 1 terms are the first 2^(k-1) - 1 terms twice over, and then 2^(k-1).
  let length = 1;
  while (length < index) length = 2 * length + 1;
  const half = (length - 1) / 2;
  return index === length ? half + 1 : luby(index - half);
  // #endregion
}

/** An exponential moving average, in which each sample has the weight 1 / window when it is new. */
export class MovingAverage {
  /** The plain average. It starts at 0, which drags it down until many samples have come. */
  private biased = 0;
  /** The weight that the starting 0 still has: (1 - 1 / window) to the power of the number of samples. */
  private startWeight = 1;

  constructor(private readonly window: number) {}

  /** Moves `biased` towards the sample by 1 / window of the way, and keeps `startWeight` up to date. */
  add(sample: number): void {
    // #region exercise restarts
    this.biased += (sample - this.biased) / this.window;
    this.startWeight *= 1 - 1 / this.window;
    // #endregion
  }

  /** The average with the bias taken out, so that after one sample it is that sample. 0 before any. */
  value(): number {
    // #region exercise restarts
    return this.startWeight === 1 ? 0 : this.biased / (1 - this.startWeight);
    // #endregion
  }
}

export class Restarts {
  /** Conflicts since the last restart or mode switch. */
  private conflicts = 0;
  /** Which term of the Luby sequence the search is in. */
  private lubyIndex = 1;
  private readonly fastGlue: MovingAverage;
  private readonly slowGlue: MovingAverage;

  constructor(private readonly options: CdclOptions) {
    this.fastGlue = new MovingAverage(options.fastWindow);
    this.slowGlue = new MovingAverage(options.slowWindow);
  }

  policy(stable: boolean): "luby" | "glue" | "never" {
    const { restart } = this.options;
    if (restart !== "auto") return restart;
    return stable ? "luby" : "glue";
  }

  /** Counts a conflict. Under the glue policy, and only then, the learned clause's glue joins both averages. */
  noteConflict(glue: number, stable: boolean): void {
    // #region exercise restarts
    this.conflicts++;
    if (this.policy(stable) !== "glue") return;
    this.fastGlue.add(glue);
    this.slowGlue.add(glue);
    // #endregion
  }

  /**
   * Whether a restart is due.
   * - luby: the conflicts have reached `lubyUnit` times the current term.
   * - glue: they have reached `restartGap`, and the fast average has reached `restartMargin` times the slow one,
   *   which says that the latest clauses are worse than usual.
   */
  due(stable: boolean): boolean {
    // #region exercise restarts
    const { lubyUnit, restartGap, restartMargin } = this.options;
    const policy = this.policy(stable);
    if (policy === "luby")
      return this.conflicts >= lubyUnit && this.conflicts >= lubyUnit * luby(this.lubyIndex);
    if (policy === "never" || this.conflicts < restartGap) return false;
    return this.fastGlue.value() >= restartMargin * this.slowGlue.value();
    // #endregion
  }

  /** A restart has happened: the count starts again, and the Luby sequence moves on. */
  noteRestart(): void {
    // #region exercise restarts
    this.conflicts = 0;
    this.lubyIndex++;
    // #endregion
  }

  /** A mode switch starts the count and the Luby sequence again. The averages carry on. */
  noteModeSwitch(): void {
    this.conflicts = 0;
    this.lubyIndex = 1;
  }
}
