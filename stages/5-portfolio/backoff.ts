// The run times of a randomised search have a heavy tail: most seeds are quick, and a few take very long. Giving up
// on a run cuts the tail off, but we do not know how long a good run takes. So each deadline is a multiple of the one
// before: some deadline is long enough, and all the earlier ones together cost only a constant factor more.
import type { Attempt, Ending, Schedule } from "./parts.ts";
import type { Seeds } from "./seeds.ts";

export interface BackoffSettings {
  readonly member: string;
  readonly firstSeconds: number;
  /** 1 or more. */
  readonly factor: number;
}

/** Every slot runs the same member, and backs off by itself. Every attempt gets a new seed from `seeds`. */
export class Backoff implements Schedule {
  constructor(
    private readonly settings: BackoffSettings,
    private readonly seeds: Seeds,
  ) {}

  /** The slot's first attempt, which has `firstSeconds`. */
  first(slot: number): Attempt {
    // #region exercise backoff
    const { member, firstSeconds } = this.settings;
    return { slot, member, seed: this.seeds.next(), seconds: firstSeconds };
    // #endregion
  }

  /**
   * The attempt that follows `previous` in its slot. After a deadline it has `factor` times as long as `previous`
   * had. A failure says nothing about how long a run needs, so after one the time stays the same.
   */
  next(previous: Attempt, ending: Ending): Attempt {
    // #region exercise backoff
    const seconds = ending === "deadline" ? previous.seconds * this.settings.factor : previous.seconds;
    return { ...previous, seed: this.seeds.next(), seconds };
    // #endregion
  }
}
