import { expect, test } from "vitest";
import { Random } from "../../../shared/random.ts";
import { normals } from "../fixtures/comparisons.ts";
import { meanInterval } from "./interval.ts";

const TRIALS = 1000;

/** Each has a true mean of 0. */
function draws(shape) {
  const [normal, random] = [normals(1), new Random(2)];
  return {
    normal,
    skewed: () => -Math.log(1 - random.fraction()) - 1,
    outliers: () => normal() * (random.below(10) === 0 ? 6 : 1),
    ties: () => (random.below(5) < 3 ? 0 : normal()),
  }[shape];
}

// Over 1,000 trials, a true coverage of 95% is seen as 93.5% or more in 49 tries of 50.
test.for([
  ["normal", 6, 0.93, 0.97],
  ["normal", 20, 0.935, 0.97],
  ["outliers", 12, 0.935, 0.99],
  ["ties", 12, 0.935, 1],
  // No interval reaches its nominal coverage on a few lopsided values. docs/lab.md says so.
  ["skewed", 6, 0.88, 0.97],
  ["skewed", 20, 0.92, 0.97],
])("the interval covers the true mean of %s values, %i at a time", ([shape, count, least, most]) => {
  const draw = draws(shape);
  const intervals = Array.from({ length: TRIALS }, () =>
    meanInterval(Array.from({ length: count }, draw), 0.05),
  );
  const coverage = intervals.filter(({ low, high }) => low <= 0 && high >= 0).length / TRIALS;
  expect(coverage).toBeGreaterThanOrEqual(least);
  expect(coverage).toBeLessThanOrEqual(most);
});

test("on many values it is the textbook's interval, and it repeats", () => {
  const values = Array.from({ length: 400 }, (_, index) => (index % 2 === 0 ? 4 : 6));
  const { low, high } = meanInterval(values, 0.05);
  // 5 ± 1.96 × 1 / √400
  expect(low).toBeCloseTo(4.902, 1.7);
  expect(high).toBeCloseTo(5.098, 1.7);
  expect(meanInterval(values, 0.05)).toEqual({ low, high });
});

test("equal values have no spread, and one outlier among them keeps it finite", () => {
  expect(meanInterval([2, 2, 2, 2, 2, 2], 0.05)).toEqual({ low: 2, high: 2 });
  const { low, high } = meanInterval([0, 0, 0, 0, 0, 6], 0.05);
  expect(low).toBeLessThan(0);
  expect(high).toBeLessThan(6);
});
