import fc from "fast-check";
import { expect, test } from "vitest";
import { bundled } from "../test/bundled.ts";
import { pigeonhole } from "../test/support.ts";

const library = bundled("index.ts", "shared/statistics.ts", "stages/ladder.ts");
const { checkProof, createContext, formulaFromClauses, generate, models, parseDimacs, solve, STAGES } =
  library;
const HARD = formulaFromClauses(pigeonhole(30));
const EAGER = {
  preprocessDelay: 0,
  firstUseTicks: 0,
  updateGlueDelay: 0,
  probeInterval: 5,
  eliminateInterval: 5,
  rephaseInterval: 5,
  modeConflicts: 20,
};

const literals = (highest, maxLength, minLength = 0) =>
  fc.array(fc.integer({ min: -highest, max: highest }).filter(Boolean), { minLength, maxLength });
/** Up to 7 variables, with XOR lines that are long enough to need helpers. Questions may name two more. */
const problems = fc.record({
  clauses: fc.array(literals(7, 3, 1), { maxLength: 14 }),
  xors: fc.array(literals(7, 7, 1), { maxLength: 2 }),
  assumptions: literals(9, 3),
  options: fc.constantFrom({}, EAGER),
});

function textOf(clauses, xors) {
  const lines = [...clauses.map((clause) => clause.join(" ")), ...xors.map((xor) => `x${xor.join(" ")}`)];
  return `p cnf 7 ${lines.length}\n${lines.map((line) => `${line} 0\n`).join("")}`;
}

/** As tests of a literal. */
function allModels({ clauses, xors }, assumptions) {
  return Array.from(
    { length: 2 ** 9 },
    (_, bits) => (literal) => ((bits >> (Math.abs(literal) - 1)) & 1) === Number(literal > 0),
  ).filter(
    (isTrue) =>
      assumptions.every(isTrue) &&
      clauses.every((clause) => clause.some(isTrue)) &&
      xors.every((xor) => xor.filter(isTrue).length % 2 === 1),
  );
}

test("every stage answers under assumptions, and blames only enough of them", async () => {
  const property = fc.asyncProperty(problems, fc.integer({ min: 1, max: 5 }), async (problem, stage) => {
    const { clauses, xors, assumptions, options } = problem;
    const result = await solve(parseDimacs(textOf(clauses, xors)), {
      stage,
      assumptions,
      options: stage === 4 ? options : {},
    });
    expect(result.status).toBe(allModels(problem, assumptions).length > 0 ? "SAT" : "UNSAT");
    if (result.status === "SAT") {
      const found = [...result.model.keys()].slice(1).map((variable) => variable * result.model[variable]);
      expect(found).toEqual(expect.arrayContaining(assumptions));
      expect(allModels(problem, found)).not.toEqual([]);
    } else {
      expect(assumptions).toEqual(expect.arrayContaining(result.failedAssumptions));
      expect(allModels(problem, result.failedAssumptions)).toEqual([]);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 600 });
  const chain = formulaFromClauses(
    [
      [-1, 2],
      [-2, 3],
    ],
    5,
  );
  expect((await solve(chain, { assumptions: [4, 1, -5, -3] })).failedAssumptions).toEqual([1, -3]);
});

test.each([1, 4])("stage %d's proof refutes the formula with the assumptions as clauses", async (stage) => {
  const clauses = pigeonhole(5).map((clause) => [...clause, 31]);
  const chunks = [];
  await solve(formulaFromClauses(clauses), {
    stage,
    assumptions: [-31],
    onProof: (chunk) => chunks.push(chunk),
  });
  expect(checkProof(formulaFromClauses([...clauses, [-31]]), Buffer.concat(chunks)).ok).toBe(true);
});

test("models gives each model, or each projection, once", async () => {
  const projections = fc.option(fc.array(fc.integer({ min: 1, max: 9 }), { maxLength: 6 }), {
    nil: undefined,
  });
  const property = fc.asyncProperty(problems, projections, async (problem, over) => {
    const { clauses, xors, assumptions, options } = problem;
    const highest = Math.max(7, ...assumptions.map(Math.abs));
    const variables = over ?? Array.from({ length: highest }, (_, index) => index + 1);
    const found = [];
    for await (const model of models(parseDimacs(textOf(clauses, xors)), { over, assumptions, options }))
      found.push(variables.map((variable) => model[variable] > 0).join());
    const expected = new Set(allModels(problem, assumptions).map((isTrue) => variables.map(isTrue).join()));
    expect(found.sort()).toEqual([...expected].sort());
  });
  await fc.assert(property, { seed: 1, numRuns: 500 });
});

test("models stays exact while the solver learns and simplifies", async () => {
  // Seven pigeons sit in seven holes in 7! ways, and the first three in 7 × 6 × 5.
  const { formula } = generate({ family: "pigeonhole", parameters: { holes: 7, pigeons: 7 } });
  for (const [over, expected] of [
    [undefined, 5040],
    [Array.from({ length: 21 }, (_, index) => index + 1), 210],
  ]) {
    const seen = [];
    for await (const model of models(formula, { over, options: EAGER }))
      seen.push(model.subarray(0, over ? 22 : 50).join());
    expect([seen.length, new Set(seen).size]).toEqual([expected, expected]);
  }
});

test("models is lazy, and never ends early without a word", async () => {
  const controller = new AbortController();
  const endless = models(formulaFromClauses([], 200), { signal: controller.signal });
  expect((await endless.next()).value).toHaveLength(201);
  controller.abort();
  await expect(endless.next()).rejects.toMatchObject({ name: "AbortError" });
  await expect(models(HARD, { ticks: 1000 }).next()).rejects.toMatchObject({
    name: "SearchStopped",
    reason: "ticks",
  });
});

test.each([1, 2, 3, 4])("stage %d lets a timer run, and that can abort it", async (stage) => {
  const options = stage === 4 ? { addVariables: false } : {};
  const result = await solve(HARD, { stage, options, signal: AbortSignal.timeout(50) });
  expect(result).toMatchObject({ status: "UNKNOWN", reason: "interrupted" });
  const unstarted = await solve(formulaFromClauses([[1]]), { stage, signal: AbortSignal.abort() });
  expect(unstarted).toMatchObject({ status: "UNKNOWN", reason: "interrupted" });
});

test("many short calls in a row let a timer run too", async () => {
  const signal = AbortSignal.timeout(50);
  let result = { status: "SAT" };
  while (result.status === "SAT") result = await solve(formulaFromClauses([[1]]), { signal });
  expect(result.reason).toBe("interrupted");
});

test.each([
  [0, {}, "random", { variables: 60 }],
  [1, { top: 3 }, "random", { variables: 90 }],
  [2, {}, "random", { variables: 90 }],
  [3, EAGER, "miter", { bits: 24 }],
  [3, EAGER, "pigeonhole", { holes: 8 }],
  [3, EAGER, "planted", { variables: 250 }],
  [3, EAGER, "timetable", {}],
])(
  "a pause at every chance changes nothing: stage index %d, %j, %s",
  (index, options, family, parameters) => {
    const { formula } = generate({ family, parameters });
    const run = (pausing) => {
      const steps = [];
      const note = (literals, start, end) => steps.push(Array.from(literals.slice(start, end)).join());
      const context = createContext({ seed: 3, ticks: 2e7, proof: { add: note, delete: note } });
      // The budget is otherwise polled too seldom to pause inside every technique.
      const ended = context.budget.ended.bind(context.budget);
      let asked = 0;
      context.budget.ended = () => {
        if (pausing && ++asked % 3 === 0) context.budget.paused = true;
        return ended();
      };
      const work = STAGES[index].run(formula, options, context);
      for (let pauses = 0; ; pauses++) {
        context.budget.runUntil(pausing && pauses % 2 === 0 ? 0 : Number.POSITIVE_INFINITY);
        const { done, value } = work.next();
        if (done) return { pauses, outcome: { value, steps, statistics: context.statistics } };
      }
    };
    const [plain, paused] = [run(false), run(true)];
    expect([plain.pauses, paused.pauses > 20]).toEqual([0, true]);
    expect(paused.outcome).toEqual(plain.outcome);
  },
);

test("an arena that is large enough to be taken in parts gives the same search", async () => {
  const { formula } = generate({ family: "miter", parameters: { bits: 1500 } });
  const settings = { ticks: 4e7, seed: 1 };
  const options = { preprocessDelay: 0 };
  const context = createContext(settings);
  const { status } = STAGES[3].solve(formula, options, context);
  expect(formula.literals.length + 4 * formula.clauseCount).toBeGreaterThan(2 ** 20);
  expect(context.statistics.details["eliminated-variables"]).toBeGreaterThan(0);
  expect(await solve(formula, { ...settings, options })).toMatchObject({
    status,
    statistics: context.statistics,
  });
});
