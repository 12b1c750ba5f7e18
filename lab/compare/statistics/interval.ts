// A confidence interval for a mean, by the symmetric studentised bootstrap. The better-known percentile bootstrap
// is too narrow on the dozen instances of a course report, and so finds differences that are not there.
import { Random } from "../../../shared/random.ts";
import { mean, rankOf, sum } from "./averages.ts";

export interface Interval {
  low: number;
  high: number;
}

/** Five coin tosses all fall the same way once in 16 tries, so no five values can give 95% confidence. */
export const FEWEST_VALUES = 6;

/** Enough resamples are drawn for this many to fall outside the interval. */
const RESAMPLES_OUTSIDE = 50;

/**
 * A resample that holds only ties, or misses the one outlier, has next to no spread, and would stretch the interval
 * without end. So it is taken to have at least this share of the sample's variance. The tests measure the coverage.
 */
const LEAST_VARIANCE = 1 / 5;

/** An interval that misses the true mean with a chance of about `risk`. The same values give the same interval. */
export function meanInterval(values: readonly number[], risk: number): Interval {
  const count = values.length;
  const centre = mean(values);
  const deviations = values.map((value) => value - centre);
  const variance = sum(deviations.map((deviation) => deviation ** 2)) / (count - 1);
  if (variance < 1e-24) return { low: centre, high: centre };

  const random = new Random(count);
  const distances = new Float64Array(Math.ceil(RESAMPLES_OUTSIDE / risk)).map(() => {
    let total = 0;
    let squares = 0;
    for (let draw = 0; draw < count; draw++) {
      const deviation = deviations[random.below(count)];
      total += deviation;
      squares += deviation * deviation;
    }
    const resampledVariance = Math.max(
      (squares - (total * total) / count) / (count - 1),
      LEAST_VARIANCE * variance,
    );
    return Math.abs(total / count) / Math.sqrt(resampledVariance / count);
  });
  const reach = distances.sort()[rankOf(1 - risk, distances.length)] * Math.sqrt(variance / count);
  return { low: centre - reach, high: centre + reach };
}
