import { expect, test } from "vitest";
import { describeWrongOutcome } from "./wrong-outcome.ts";

test.each([
  ["UNSAT", [7], [5], "should be the attempt of worker 2, and is that of worker 1"],
  ["UNSAT", [7], [Number.NaN], "worker 2, and is not an attempt that it started"],
  ["SAT", [5, 0, 1, -1], [5, 0, 1, 1], "worker 1 reported, [0, 1, -1], and is [0, 1, 1]"],
  ["SAT", [5, 0, 1], [5], "[0, 1], and is missing"],
  ["FAILED", [2], [1], '"worker 2 crashed", and is that of worker 1'],
  ["FAILED", [2], [0], "and is another text"],
  ["UNKNOWN", [1], [0], '"interrupted"'],
])("a wrong %s outcome (%j, %j) is shown beside the right one", (status, expected, actual, text) => {
  expect(describeWrongOutcome(status, expected, actual, [5, 7])).toContain(text);
});
