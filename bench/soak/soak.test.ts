import { expect, test } from "vitest";
import { TECHNIQUES } from "../../stages/4-cdcl/beyond/inprocessing/techniques.ts";
import { bundled } from "../../test/bundled.ts";

const { smallestFailing, soak } = bundled("bench/soak/soak.ts");

test("a slice of the soak passes, and makes every technique fire", () => {
  const { fired, failure } = soak(400, 1);
  expect(failure).toBeUndefined();
  const wanted = [
    "SAT",
    "UNSAT",
    "flips",
    "imported-clauses",
    "deleted-clauses",
    "mode-switches",
    ...Object.values(TECHNIQUES).map(({ finds }) => finds),
  ];
  for (const name of wanted) expect(fired[name], name).toBeGreaterThan(5);
});

test("a peer that disagrees fails the soak, with a small case", () => {
  const { failure } = soak(50, 1, (formulas) =>
    formulas.map(({ clauseCount }) => (clauseCount < 3 ? "SAT" : "UNKNOWN")),
  );
  expect(failure.problem).toMatch(/peer disagrees/);
  expect(failure.smallest.clauses.length).toBeLessThanOrEqual(3);
});

test("the smallest failing case keeps just what the failure needs", () => {
  const start = {
    clauses: [[1], [2], [3], [4], [5]],
    options: { vivify: true, sweep: false },
    seed: 0,
    calls: 4,
    partners: [{}, {}],
  };
  const fails = ({ clauses, options }) =>
    clauses.flat().includes(2) && clauses.flat().includes(5) && options.vivify;
  expect(smallestFailing(start, fails)).toEqual({
    clauses: [[2], [5]],
    options: { vivify: true },
    seed: 0,
    calls: 1,
    partners: [],
  });
});
