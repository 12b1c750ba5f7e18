import { availableParallelism } from "node:os";
import { expect, test } from "vitest";
import { shuffleFormula } from "../../grader/instances/generators/shuffle.ts";
import { formulaFromClauses } from "../../shared/formula.ts";
import { Random } from "../../shared/random.ts";
import { featuresOf, looksRandom } from "./beyond/features.ts";
import { choosePlan } from "./beyond/plan.ts";
import { hopeless, make, pigeons, runWorkers } from "./fixtures/support.ts";
import { resolvePortfolioOptions } from "./options.ts";

/** If-then-else gates on random inputs: 3-CNF whose variables occur only a little more unevenly than by chance. */
function circuit(gates) {
  const random = new Random(1);
  const clauses = Array.from({ length: gates }, (_, gate) => {
    const [condition, then, otherwise] = [0, 1, 2].map((part) => 1 + 3 * random.below(gates / 3) + part);
    const output = gate + 1;
    return [1, -1].flatMap((sign) => [
      [sign * output, -condition, -sign * then],
      [sign * output, condition, -sign * otherwise],
    ]);
  });
  return formulaFromClauses(clauses.flat());
}

test("the plan follows the kind of formula, however it is shuffled", () => {
  for (const [formula, opener, first] of [
    [make("random", { width: 5, variables: 50 }), "probsat", "lookahead"],
    [make("planted", { variables: 300 }), "probsat", "lookahead"],
    [make("random", { variables: 20_000 }), "probsat", "cdcl"],
    [make("random", { width: 7, variables: 5000, clauses: 50_000 }), "probsat", "cdcl"],
    [make("parity", {}), "cdcl-plain", "cdcl"],
    [make("configuration", {}), "cdcl-plain", "cdcl"],
    [circuit(900), "cdcl-plain", "cdcl"],
    [formulaFromClauses([]), "cdcl-plain", "cdcl"],
  ]) {
    const plan = choosePlan(formula);
    expect([plan.opening[0].member, plan.first[0].member]).toEqual([opener, first]);
    const shuffled = shuffleFormula(formula, 3).formula;
    expect(featuresOf(shuffled)).toEqual(featuresOf(formula));
    expect(choosePlan(shuffled)).toEqual(plan);
  }
});

test("random formulas of any size look random", () => {
  for (const [width, variables] of [
    [3, 20],
    [3, 100],
    [3, 2000],
    [5, 30],
    [5, 200],
    [7, 33],
    [7, 100],
  ]) {
    for (let seed = 0; seed < 5; seed++) {
      for (const family of ["random", "planted"]) {
        const features = featuresOf(make(family, { width, variables }, seed));
        expect(looksRandom(features), JSON.stringify(features)).toBe(true);
      }
    }
  }
});

test("on any number of cores, every plan has local search and a CDCL run that is never thrown away", () => {
  for (const formula of [pigeons(5), make("random", {}), make("random", { variables: 20_000 })]) {
    const { first, others, alone, kept } = choosePlan(formula);
    for (const turns of [alone, [...first, ...others[0]]]) {
      const members = turns.map(({ member }) => member);
      expect(members).toContain("probsat");
      expect(members.some((member) => member.startsWith("cdcl") && kept.includes(member))).toBe(true);
    }
  }
});

test("an easy formula starts no worker", async () => {
  for (const [formula, status, winner] of [
    [pigeons(4), "UNSAT", "cdcl-plain"],
    [make("planted", { variables: 200 }), "SAT", "probsat"],
    [make("random", { variables: 60, ratio: 6 }), "UNSAT", "lookahead"],
    [formulaFromClauses([[]]), "UNSAT", "cdcl-plain"],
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

test("racing workers trade clauses, add variables of their own, and still leave one proof", async () => {
  const { status, statistics } = await runWorkers(pigeons(9), { tradeInterval: 50 });
  expect(status).toBe("UNSAT");
  expect(statistics.details["added-variables"]).toBeGreaterThan(0);
  expect(statistics.details["offered-clauses"]).toBeGreaterThan(0);
});

test("with tradeGlue=0 nothing is traded", async () => {
  const { status, statistics } = await runWorkers(pigeons(7), { tradeGlue: 0, tradeInterval: 50 });
  expect(status).toBe("UNSAT");
  expect(statistics.details["offered-clauses"]).toBeUndefined();
});

test("a proof that cannot be written ends the race with that error", async () => {
  const refuse = () => {
    throw new Error("the disk is full");
  };
  const settings = { proof: { add: refuse, delete: refuse }, seconds: 100 };
  const endless = make("miter", { circuit: "multiplier", bits: 16 });
  await expect(runWorkers(endless, { tradeInterval: 50 }, settings)).rejects.toThrow("the disk is full");
});

test("where CDCL stands in for lookahead, the win is in its name", async () => {
  const long = formulaFromClauses([[1, 2, 3, 4, 5, 6, 7, 8]]);
  const { statistics } = await runWorkers(long, { members: "lookahead", openingTicks: 1000 });
  expect(Object.keys(statistics.details)).toEqual(["won-by-cdcl"]);
});

test("a structured formula that is solved within the head start has a worker for every two cores", async () => {
  const { status, statistics } = await runWorkers(pigeons(5), { jobs: 256, headStart: 1000 });
  expect(status).toBe("UNSAT");
  expect(statistics.details["workers-started"]).toBe(Math.ceil(availableParallelism() / 2));
});

test("the plain preset runs what the assignment describes, and proves its refutations", async () => {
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
