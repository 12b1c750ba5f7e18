// A solver repeats its run exactly from its seed, so a worker that is restarted with a seed that was used before
// only does the same work again.
import { Random } from "../../shared/random.ts";

/** Seeds are whole numbers from 0 up to but not including this. */
export const SEED_LIMIT = 2 ** 32;

/** The seeds of all the workers of one run. */
export class Seeds {
  /** How many seeds have been handed out. */
  private count = 0;

  /** `runSeed` is the user's seed: any whole number from 0 to 2^53. */
  constructor(private readonly runSeed: number) {}

  /**
   * The next seed, which this object has never returned before. The sequence depends on `runSeed` alone. Runs with
   * neighbouring seeds are meant to be independent, so their first few thousand seeds should not overlap.
   * A call takes constant time, however many came before it.
   */
  next(): number {
    // #region exercise seeds
    // Counting from a random start cannot repeat, and `Random` takes neighbouring seeds far apart.
    const start = new Random(this.runSeed).below(SEED_LIMIT);
    return (start + this.count++) % SEED_LIMIT;
    // #endregion
  }
}
