// Where a run's ticks and time went. Ticks are meant to follow time, and this is how that is checked.
import { now } from "./budget.ts";
import type { Statistics } from "./statistics.ts";

export interface ProfilePart {
  /** The share of the search's ticks that this part is meant to get, if it has one. */
  target: number | undefined;
  ticks: number;
  seconds: number;
}

export class Profile {
  readonly parts = new Map<string, ProfilePart>();
  private current: ProfilePart | undefined;
  private ticksAtEntry = 0;
  private timeAtEntry = 0;

  constructor(private readonly statistics: Statistics) {}

  /** Lists a part, so that it shows even if it never runs. */
  declare(name: string, target?: number): ProfilePart {
    const part = this.parts.get(name) ?? { target, ticks: 0, seconds: 0 };
    this.parts.set(name, part);
    return part;
  }

  /** From now on, work counts for this part; with no name, for none. */
  enter(name?: string): void {
    const time = now();
    if (this.current !== undefined) {
      this.current.ticks += this.statistics.ticks - this.ticksAtEntry;
      this.current.seconds += time - this.timeAtEntry;
    }
    this.current = name === undefined ? undefined : this.declare(name);
    this.ticksAtEntry = this.statistics.ticks;
    this.timeAtEntry = time;
  }
}
