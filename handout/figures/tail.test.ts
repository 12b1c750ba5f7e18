import { expect, test } from "vitest";
import { withBackoff } from "./tail.ts";

test("backoff finishes a run of fixed length after the deadlines that were too short", () => {
  const survival = withBackoff((ticks) => Number(ticks < 5), 1);
  expect([survival(1 + 2 + 4 + 4.9), survival(1 + 2 + 4 + 5)]).toEqual([1, 0]);
});

test("backoff halves the share at each restart, if half of the runs never end", () => {
  const survival = withBackoff((ticks) => (ticks < 0.5 ? 1 : 0.5), 1);
  expect([1, 1.2, 3, 7].map(survival)).toEqual([0.5, 0.5, 0.25, 0.125]);
});
