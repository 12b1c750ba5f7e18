import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { soakFormula } from "../bench/soak/formulas.ts";
import { randomOptions } from "../bench/soak/options.ts";
import { checkProof } from "../grader/certificates/check.ts";
import { MemorySink } from "../shared/byte-writer.ts";
import { formulaFromClauses } from "../shared/formula.ts";
import { bundled } from "../test/bundled.ts";
import { bruteForce, pigeonhole } from "../test/support.ts";
import { findStage, parseStageSpec, STAGES } from "./ladder.ts";

const { solve } = bundled("stages/solve.ts");

const VARIABLES = 10;
const literal = fc
  .integer({ min: 1, max: VARIABLES })
  .chain((variable) => fc.constantFrom(variable, -variable));
// Mostly three literals, so that there is a search; but also repeats, tautologies, units and the empty clause.
const clause = fc.oneof(
  { weight: 30, arbitrary: fc.array(fc.noBias(literal), { minLength: 3, maxLength: 4 }) },
  { weight: 1, arbitrary: fc.array(literal, { maxLength: 6 }) },
);
const formulas = fc.array(clause, { maxLength: 110, size: "max" });

describe.each(STAGES.slice(0, 4))("$name", (stage) => {
  test("agrees with brute force under random options, with a model or a proof that checks", async () => {
    const statuses = new Set();
    const property = fc.asyncProperty(
      formulas,
      randomOptions(stage.options),
      fc.nat(),
      async (clauses, options, seed) => {
        const formula = formulaFromClauses(clauses, VARIABLES);
        const proof = new MemorySink();
        const answer = await solve(formula, { stage: stage.name, options, seed, onProof: proof.write });
        statuses.add(answer.status);
        expect(answer.status).toBe(bruteForce(clauses, VARIABLES));
        if (answer.status === "UNSAT") expect(checkProof(formula, proof.bytes())).toMatchObject({ ok: true });
        if (answer.status !== "SAT") return;
        expect(answer.model.filter((value) => value !== 0)).toHaveLength(VARIABLES);
        expect(
          clauses.every((each) => each.some((one) => answer.model[Math.abs(one)] === Math.sign(one))),
        ).toBe(true);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 250 });
    expect(statuses).toEqual(new Set(["SAT", "UNSAT"]));
  });

  test("repeats a run from its seed, whether or not it writes a proof", async () => {
    const property = fc.asyncProperty(fc.nat(), randomOptions(stage.options), async (seed, options) => {
      const formula = formulaFromClauses(soakFormula(seed, 8));
      const settings = { stage: stage.name, options, seed, ticks: 300_000 };
      expect(await solve(formula, { ...settings, onProof: () => {} })).toEqual(
        await solve(formula, settings),
      );
    });
    await fc.assert(property, { seed: 2, numRuns: 25 });
  });

  test("stops at its tick limit, and when interrupted", async () => {
    const formula = formulaFromClauses(pigeonhole(13));
    const answer = await solve(formula, { stage: stage.name, ticks: 50_000 });
    expect(answer).toMatchObject({ status: "UNKNOWN", reason: "ticks" });
    expect(answer.statistics.ticks).toBeLessThan(100_000);
    const interrupted = await solve(formula, { stage: stage.name, interrupted: () => true });
    expect(interrupted).toMatchObject({ status: "UNKNOWN", reason: "interrupted" });
  });

  test("follows a chain of 100,000 implications without running out of stack", async () => {
    const chain = Array.from({ length: 100_000 }, (_, index) => [-(index + 1), index + 2]);
    const answer = await solve(formulaFromClauses([...chain, [1], [-100_001]]), { stage: stage.name });
    expect(answer.status).toBe("UNSAT");
  });
});

test("watches open far fewer long clauses than occurrence lists do, for the same search", async () => {
  const formula = formulaFromClauses([
    ...pigeonhole(6),
    ...Array.from({ length: 500 }, () => Array.from({ length: 42 }, (_, index) => -index - 1)),
  ]);
  const options = { heuristic: "first", pure: false };
  const plain = (await solve(formula, { stage: "heuristics", options })).statistics;
  const watched = (await solve(formula, { stage: "watched", options })).statistics;
  expect(watched.decisions).toBe(plain.decisions);
  expect(watched.ticks).toBeLessThan(plain.ticks / 5);
});

test("specs name a stage by word or number, and their mistakes are named", () => {
  expect(findStage(3).name).toBe("watched");
  expect(parseStageSpec("2:heuristic=MOMS,top=5,pure=off,moms-exponent=3").options).toEqual({
    heuristic: "moms",
    top: 5,
    pure: false,
    momsExponent: 3,
  });
  expect(() => findStage("6")).toThrow(/no stage "6".*dpll/);
  expect(() => parseStageSpec("dpll:top=2")).toThrow(/unknown option "top".*pure/);
  expect(() => parseStageSpec("dpll:constructor=2")).toThrow(/unknown option/);
  expect(() => parseStageSpec("2:top=1.5")).toThrow(/top is "1.5", but must be a whole number from 1/);
  expect(() => parseStageSpec("2:top=")).toThrow(/must be a whole number/);
});
