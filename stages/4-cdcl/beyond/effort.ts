// A technique's account of ticks. It earns a fixed share of what the search spends, and an overrun is a debt, so in
// the long run no technique can take more than its share, however badly it suits the formula.
import type { State } from "../state.ts";
import { profileSearch } from "../switch-mode.ts";

export class Effort {
  private spent = 0;

  constructor(
    private readonly state: State,
    private readonly name: string,
    private readonly share: number,
  ) {
    if (share > 0) state.context.profile?.declare(name, share);
  }

  /** Runs the work if the account holds at least `least` ticks, and tells it the total at which to stop. */
  spend(least: number, work: (tickLimit: number) => void): void {
    const { statistics, context } = this.state;
    if (this.balance() < least) return;
    const before = statistics.ticks;
    context.profile?.enter(this.name);
    work(before + this.balance());
    this.spent += statistics.ticks - before;
    profileSearch(this.state);
  }

  /** Gives up what has been earned so far. */
  forfeit(): void {
    this.spent += Math.max(this.balance(), 0);
  }

  private balance(): number {
    const { modes } = this.state;
    return this.share * (modes.focusedTicks + modes.stableTicks) - this.spent;
  }
}
