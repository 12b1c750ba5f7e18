// A technique's account of ticks. It earns a fixed share of what the search spends, and an overrun is a debt, so in
// the long run no technique can take more than its share, however badly it suits the formula.
// Code that has never run is slow, and then has to be compiled. Ticks do not count that, so an account opens in debt.
import type { Pausable } from "../../../shared/budget.ts";
import type { State } from "../state.ts";
import { profileSearch } from "../switch-mode.ts";

export class Effort {
  private spent = 0;
  private firstUseTicks: number;

  constructor(
    private readonly state: State,
    private readonly name: string,
    private readonly share: number,
  ) {
    this.firstUseTicks = state.options.firstUseTicks;
    if (share > 0) state.context.profile?.declare(name, share);
  }

  /** Runs the work if the account holds at least `least` ticks, and tells it the total at which to stop. */
  *spend(least: number, work: (tickLimit: number) => Pausable<void>): Pausable<void> {
    const { statistics, context } = this.state;
    if (this.balance() < least) return;
    const before = statistics.ticks;
    context.profile?.enter(this.name);
    yield* work(before + this.balance());
    this.spent += statistics.ticks - before;
    profileSearch(this.state);
  }

  /** The technique has run at another's expense, so its code is compiled. */
  waiveFirstUse(): void {
    this.firstUseTicks = 0;
  }

  /** Gives up what has been earned so far. */
  forfeit(): void {
    this.spent += Math.max(this.balance(), 0);
  }

  private balance(): number {
    const { modes } = this.state;
    return this.share * (modes.focusedTicks + modes.stableTicks) - this.spent - this.firstUseTicks;
  }
}
