import { expect, test } from "vitest";
import { comparisonOf, runOf } from "../fixtures/comparisons.ts";
import { naturalMeasure } from "./measures.ts";
import { longestTailed, meanCost, rankedCosts, survival, typicalCost } from "./spread.ts";
import { families, standing, virtualBest } from "./standings.ts";
import { tradeOffs } from "./trade-off.ts";

const listed = (rows) => (instance, seed) => rows[instance][seed];
const a = listed([
  [1, 3],
  [99, 4],
]);
const b = listed([
  [0.5, 9],
  [5, 5],
]);
const GRID = { instances: 2, seeds: 2 };

test("PAR-2 counts a timeout twice the limit, and the virtual best takes no lucky seed", () => {
  const view = comparisonOf({ a, b }, GRID);
  expect(standing(view, 0)).toEqual({ solved: 1.5, par2: 2 + 12 });
  expect(standing(view, 1)).toEqual({ solved: 2, par2: 4.75 + 5 });
  expect(virtualBest(view)).toEqual({ solved: 2, par2: 2 + 5 });
  expect(standing(view, 0, families(view).get("odd"))).toEqual({ solved: 0.5, par2: 12 });
});

test("under a limit on ticks, PAR-2 is in ticks", () => {
  const view = comparisonOf({ a, b }, GRID);
  for (const solver of view.solvers) solver.tickLimit = 1e8;
  expect(naturalMeasure(view)).toBe("ticks");
  expect(standing({ ...view, measure: "ticks" }, 0).par2).toBe(14e7);
});

test("a guesser has no part in the virtual best, and a grader's fault counts against nobody", () => {
  const guesser = (instance) => runOf(0.01, instance === 0 ? {} : { verdict: "wrong-answer" });
  expect(virtualBest(comparisonOf({ a, guesser }, GRID))).toEqual({ solved: 1.5, par2: 14 });
  const unlucky = (instance, seed) =>
    runOf(1, instance === 1 && seed === 0 ? { verdict: "grader-error" } : {});
  const view = comparisonOf({ a, unlucky }, GRID);
  expect([standing(view, 0), standing(view, 1)]).toEqual([
    { solved: 2, par2: 6 },
    { solved: 2, par2: 2 },
  ]);
});

test("ticks stand in for time only where most runs are too quick to time", () => {
  expect(naturalMeasure(comparisonOf({ a: () => 0.06 }, { startSeconds: 0.05 }))).toBe("ticks");
  expect(naturalMeasure(comparisonOf({ a: () => 1 }, { startSeconds: 0.05 }))).toBe("time");
  expect(naturalMeasure(comparisonOf({ a: () => runOf(0.01, { ticks: undefined }) }))).toBe("time");
});

test("a tree a quarter the size takes twice as long, if a decision costs eight times as much", () => {
  const solvers = {
    a: () => runOf(1.1, { decisions: 400 }),
    b: (instance) => runOf(instance === 0 ? 99 : 2.1, { decisions: 100 }),
  };
  const [, row] = tradeOffs(comparisonOf(solvers, { startSeconds: 0.1 })).rows;
  const close = (value) => expect.closeTo(value, 6);
  expect(row).toEqual({
    solver: 1,
    instances: 11,
    decisions: close(0.25),
    perDecision: close(8),
    total: close(2),
    costOfDecision: close(0.02),
  });
});

test("timeouts stay in the tail, and make the mean a lower bound", () => {
  const view = comparisonOf(
    { a: (instance, seed) => (instance === 1 ? [99, 1, 2, 0.5][seed] : 1) },
    { instances: 3, seeds: 4 },
  );
  const costs = rankedCosts(view, 0, 1);
  expect(longestTailed(view)).toBe(1);
  expect(typicalCost(view, 0, 1)).toEqual({ value: 1, finished: true });
  expect(meanCost(costs)).toEqual({ value: 13.5 / 4, finished: false });
  expect(survival(costs).map(({ value, share }) => `${value} ${share.toFixed(2)}`)).toEqual([
    "0.5 1.00",
    "0.5 0.75",
    "1 0.50",
    "2 0.25",
    "10 0.25",
  ]);
});
