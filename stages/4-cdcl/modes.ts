// Focused mode restarts often and chases the latest conflicts, which suits refutations. Stable mode stays long in
// one region, which suits finding models. Not knowing which we need, we give both the same time, measured in ticks:
// conflicts would be unfair, as they cost more in one mode than in the other, and a clock would not repeat.
//
// The first phase is focused and lasts `firstConflicts` conflicts, which cost some T ticks. The phases after it
// last T, 4T, 4T, 9T, 9T, 16T, … ticks.

export class Modes {
  stable: boolean;
  /** The ticks that each mode has used. */
  focusedTicks = 0;
  stableTicks = 0;
  private switches = 0;
  /** T, once the first phase is over. */
  private firstTicks = 0;
  /** The current phase ends when its mode's ticks reach this. */
  private limit = 0;

  constructor(
    private readonly setting: "both" | "focused" | "stable",
    private readonly firstConflicts: number,
  ) {
    this.stable = setting === "stable";
  }

  /** Adds ticks of search to the current mode's count. */
  charge(ticks: number): void {
    // #region exercise modes
    if (this.stable) this.stableTicks += ticks;
    else this.focusedTicks += ticks;
    // #endregion
  }

  /** Whether the current phase is over, given the run's conflicts so far. Never, unless the setting is "both". */
  due(conflicts: number): boolean {
    // #region exercise modes
    if (this.setting !== "both") return false;
    if (this.switches === 0) return conflicts >= this.firstConflicts;
    return (this.stable ? this.stableTicks : this.focusedTicks) >= this.limit;
    // #endregion
  }

  /** Starts the next phase, in the other mode. Its length counts from now, whatever the last phase overran by. */
  advance(): void {
    // #region exercise modes
    if (this.switches === 0) this.firstTicks = this.focusedTicks;
    this.switches++;
    this.stable = !this.stable;
    const round = Math.floor(this.switches / 2) + 1;
    this.limit = (this.stable ? this.stableTicks : this.focusedTicks) + round * round * this.firstTicks;
    // #endregion
  }
}
