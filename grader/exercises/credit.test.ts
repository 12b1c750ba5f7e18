import { expect, test } from "vitest";
import { packageText, sourcePaths } from "../../shared/installation.ts";
import { creditOf, WASTEFUL } from "./credit.ts";

const check = (harm?, more = {}) => ({
  name: "",
  scale: "small",
  measuresWork: false,
  share: harm ? 0 : 1,
  harm,
  ...more,
});
const small = (passed, failed, harm) => [...Array(passed).fill(check()), ...Array(failed).fill(check(harm))];
const QUICK = check(undefined, { measuresWork: true });
const SIMPLE = check(undefined, { scale: "simple" });
const real = (harm) => check(harm, { scale: "real" });

test.each([
  ["no fault", [...small(3, 0), QUICK, real()], 1, 1],
  ["waste at real size only", [...small(3, 0), QUICK, real("waste")], 0.8, 1],
  ["a wrong answer at real size only", [...small(3, 0), QUICK, real("failure")], 0.4, 0],
  ["waste in half the small checks", [...small(2, 2, "waste"), QUICK], 0.6, 1],
  ["waste that turns out to give a wrong answer", [...small(2, 2, "waste"), QUICK, real("failure")], 0.3, 0],
  ["waste in all, with the simplest cases right", [...small(0, 3, "waste"), SIMPLE], 0.4, 0],
  ["nothing right", small(0, 3, "waste"), 0, 0],
  ["a quarter not written", small(3, 1, "unwritten"), 0.75, 0],
  ["mostly not written, and wasteful", [...small(1, 3, "unwritten"), check("waste")], 0.2, 0],
  ["too many steps on real work", [...small(3, 0), QUICK, real("slowness")], 1, 0],
])("%s", (_, checks, correctness, efficiency) => {
  const credit = creditOf(checks, true);
  expect([credit.correctness, credit.efficiency]).toEqual([
    expect.closeTo(correctness),
    expect.closeTo(efficiency),
  ]);
});

test("slowness is waste where there is no check of efficiency", () => {
  expect(creditOf([...small(3, 0), real("slowness")], false).correctness).toBe(0.8);
});

test("every rule that is listed as wasteful exists", () => {
  const texts = sourcePaths("grader/exercises/checks", "grader/referee").map(packageText).join();
  expect([...WASTEFUL].filter((name) => !texts.includes(`name: "${name}"`))).toEqual([]);
});
