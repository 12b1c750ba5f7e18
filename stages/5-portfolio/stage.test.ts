import { expect, test } from "vitest";
import { shuffleFormula } from "../../grader/generators/shuffle.ts";
import { formulaFromClauses } from "../../shared/formula.ts";
import { featuresOf } from "./features.ts";
import { hopeless, make, pigeons, runWorkers } from "./fixtures/support.ts";
import { resolvePortfolioOptions } from "./options.ts";
import { choosePlan } from "./plan.ts";

test("the plan follows the kind of formula, however it is shuffled", () => {
  for (const [formula, opener, anchor] of [
    [make("random", { width: 5, variables: 50 }), "probsat", "lookahead"],
    [make("planted", { variables: 300 }), "probsat", "lookahead"],
    [make("random", { variables: 20_000 }), "probsat", "cdcl"],
    [make("parity", {}), "cdcl", "cdcl"],
    [make("configuration", {}), "cdcl", "cdcl"],
    [formulaFromClauses([]), "cdcl", "cdcl"],
  ]) {
    const plan = choosePlan(formula);
    expect([plan.opening[0].member, plan.anchor]).toEqual([opener, anchor]);
    expect(featuresOf(shuffleFormula(formula, 3).formula)).toEqual(featuresOf(formula));
  }
});

test("an easy formula starts no worker", async () => {
  for (const [formula, status, winner] of [
    [pigeons(4), "UNSAT", "cdcl"],
    [make("planted", { variables: 200 }), "SAT", "probsat"],
    [make("random", { variables: 60, ratio: 6 }), "UNSAT", "lookahead"],
    [formulaFromClauses([[]]), "UNSAT", "cdcl"],
  ]) {
    const result = await runWorkers(formula, { openingTicks: undefined });
    expect(result.status).toBe(status);
    expect(result.statistics.details[`won-by-${winner}`]).toBe(1);
    expect(result.statistics.details["workers-started"]).toBeUndefined();
  }
});

test("after an opening that fails, the proof is the winner's alone", async () => {
  const result = await runWorkers(pigeons(7), { openingTicks: 60_000 });
  expect(result.status).toBe("UNSAT");
  expect(result.statistics.details["workers-started"]).toBeGreaterThanOrEqual(2);
});

test("the plain preset is the assignment's scheme, and proves its refutations", async () => {
  expect(resolvePortfolioOptions({ preset: "plain" })).toMatchObject({
    deadline: 30,
    factor: 2,
    openingTicks: 0,
  });
  const result = await runWorkers(pigeons(5), { preset: "plain" });
  expect(result).toMatchObject({ status: "UNSAT", statistics: { details: { "won-by-dpll": 1 } } });
});

test("a deadline that is too short grows until it is enough", async () => {
  const result = await runWorkers(make("planted", {}), { preset: "plain", deadline: 0.002, factor: 8 });
  expect(result.status).toBe("SAT");
  expect(result.statistics.details["workers-started"]).toBeGreaterThan(2);
});

test("the workers share a budget of ticks", async () => {
  const { statistics, ...answer } = await runWorkers(hopeless(), {}, { ticks: 500_000 });
  expect(answer).toMatchObject({ status: "UNKNOWN", reason: "ticks" });
  expect(statistics.ticks).toBeGreaterThanOrEqual(500_000);
  expect(statistics.ticks).toBeLessThan(550_000);
});

test.each(["race", "rounds"])("a timeout ends %s", async (strategy) => {
  expect(await runWorkers(hopeless(), { strategy }, { seconds: 0.05 })).toMatchObject({ reason: "timeout" });
});

test("threads cannot race", () => {
  expect(resolvePortfolioOptions({ threads: true }).strategy).toBe("rounds");
  expect(() => resolvePortfolioOptions({ threads: true, strategy: "race" })).toThrow("strategy=rounds");
});
