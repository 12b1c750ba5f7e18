import fc from "fast-check";
import { expect, test } from "vitest";
import { checkProof } from "../../../../grader/certificates/check.ts";
import { generate } from "../../../../grader/instances/generators/generate.ts";
import { MemorySink } from "../../../../shared/byte-writer.ts";
import { parseDimacs } from "../../../../shared/dimacs/parse.ts";
import { formulaFromClauses } from "../../../../shared/formula.ts";
import { toDimacs } from "../../../../shared/literal.ts";
import { checkModel } from "../../../../shared/model.ts";
import { DratWriter } from "../../../../shared/proof.ts";
import { createContext } from "../../../../shared/solver.ts";
import { bruteForce } from "../../../../test/support.ts";
import { NO_CLAUSE } from "../../../1-dpll/clauses.ts";
import { loadClauses } from "../../../1-dpll/load.ts";
import { Trail } from "../../../1-dpll/trail.ts";
import { CdclSolver } from "../../../4-cdcl/solver.ts";
import { watched } from "../../stage.ts";
import { SCHEME_NAMES, SCHEMES } from "../schemes.ts";
import { findXors } from "./find-xors.ts";
import { sortByPhase } from "./sort-by-phase.ts";

const VARIABLES = 10;
const STATIC_NAMES = SCHEME_NAMES.filter((name) => name !== "classic");

function xorClauses(variables, parity) {
  const all = Array.from({ length: 2 ** variables.length }, (_, signs) =>
    variables.map((variable, index) => ((signs >> index) & 1 ? -variable : variable)),
  );
  return all.filter((clause) => clause.filter((literal) => literal < 0).length % 2 === parity);
}

const variablesOf = (minLength, maxLength) =>
  fc.uniqueArray(fc.integer({ min: 1, max: VARIABLES }), { minLength, maxLength });
const clause = fc
  .tuple(variablesOf(2, 6), fc.nat(63))
  .map(([variables, signs]) =>
    variables.map((variable, index) => ((signs >> index) & 1 ? -variable : variable)),
  );
const xor = fc
  .tuple(variablesOf(3, 5), fc.nat(1))
  .map(([variables, parity]) => xorClauses(variables, parity));
const clauseLists = fc
  .tuple(fc.array(clause, { maxLength: 50, size: "max" }), fc.array(xor, { maxLength: 9 }))
  .map(([plain, xors]) => [...plain, ...xors.flat()]);

function expectRight(formula, status, solve) {
  const sink = new MemorySink();
  const proof = new DratWriter(sink.write);
  const answer = solve(createContext({ proof }));
  proof.flush();
  expect(answer.status).toBe(status);
  expect(
    status === "SAT" ? checkModel(formula, answer.model) : checkProof(formula, sink.bytes()),
  ).toMatchObject({
    ok: true,
  });
}

test("DPLL on each static scheme agrees with brute force", () => {
  const property = fc.property(clauseLists, fc.constantFrom(...STATIC_NAMES), (clauses, scheme) => {
    const formula = formulaFromClauses(clauses, VARIABLES);
    expectRight(formula, bruteForce(clauses, VARIABLES), (context) =>
      watched.solve(formula, { scheme }, context),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("through decisions, backtracking and sorting, it implies what the classic scheme does", () => {
  const steps = fc.array(fc.tuple(fc.integer({ min: 2, max: 2 * VARIABLES + 1 }), fc.nat(12)), {
    minLength: 30,
  });
  const property = fc.property(clauseLists, steps, (list, moves) => {
    const formula = formulaFromClauses(list, VARIABLES);
    const [classic, fixed] = ["classic", "static"].map((name) => {
      const context = createContext();
      const [clauses, trail] = [loadClauses(formula, context), new Trail(VARIABLES, context)];
      const scheme = SCHEMES[name](clauses, trail, context);
      scheme.rebuild();
      return moves.map(([literal, level]) => {
        trail.backtrack(Math.min(level, trail.level));
        if (level === 0) scheme.maintain?.(new Int8Array(VARIABLES + 1).fill(literal % 2 ? 1 : -1));
        if (trail.values[literal] === 0) trail.decide(literal);
        const before = clauses.words.join();
        const conflict = scheme.propagate();
        if (name === "static") expect(clauses.words.join()).toBe(before);
        if (conflict === NO_CLAUSE) return trail.values.join();
        expect(clauses.literals(conflict).every((each) => trail.values[each] === -1)).toBe(true);
        trail.backtrack(trail.level - 1);
        return "conflict";
      });
    });
    expect(fixed).toEqual(classic);
  });
  fc.assert(property, { seed: 2, numRuns: 100 });
});

test.each(STATIC_NAMES)("CDCL on %s survives reductions, and its proofs check", (name) => {
  for (const recipe of [
    { family: "pigeonhole", parameters: { holes: 6 } },
    { family: "parity", parameters: {} },
    { family: "planted", parameters: { variables: 120 } },
  ]) {
    const { formula, status } = generate(recipe);
    const setup = { createScheme: SCHEMES[name] };
    expectRight(formula, status, (context) =>
      new CdclSolver(formula, { reduceInterval: 20 }, context, setup).solve(),
    );
  }
});

test("XORs are found in clauses and in XOR lines, but not where a clause is missing", () => {
  const xorsOf = (formula) => findXors(loadClauses(formula, createContext())).map((each) => each.variables);
  const whole = xorClauses([4, 1, 3], 1);
  const partial = xorClauses([2, 5, 6], 0).slice(1);
  expect(xorsOf(formulaFromClauses([...partial, partial[0], ...whole]))).toEqual([[1, 3, 4]]);
  expect(xorsOf(parseDimacs("p cnf 3 1\nx1 -2 3 0\n"))).toEqual([[1, 2, 3]]);
});

test("sorting brings the literals that the phases make true to the front", () => {
  const clauses = loadClauses(formulaFromClauses([[1, -2, 3, -4]]), createContext());
  sortByPhase(clauses, clauses.first(), Int8Array.of(0, -1, 1, 1, -1));
  const sorted = Array.from(clauses.literals(clauses.first()), toDimacs);
  expect(sorted.slice(0, 2)).toEqual([3, -4]);
  expect(sorted.slice(2).sort()).toEqual([-2, 1]);
});
