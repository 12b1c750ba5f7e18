import fc from "fast-check";
import { expect, test } from "vitest";
import { randomOptions } from "../bench/soak/options.ts";
import { parseDimacs } from "../shared/dimacs/parse.ts";
import { formulaFromClauses } from "../shared/formula.ts";
import { Random } from "../shared/random.ts";
import { bundled } from "../test/bundled.ts";
import { bruteForce, pigeonhole } from "../test/support.ts";
import { CDCL_OPTIONS } from "./4-cdcl/options.ts";

const { IncrementalSolver } = bundled("stages/incremental.ts");

test("each call agrees with brute force, and the assumptions that it blames are enough", () => {
  let eliminated = 0;
  const property = fc.property(fc.nat(), randomOptions(CDCL_OPTIONS), (seed, options) => {
    const random = new Random(seed);
    const literals = (count) =>
      Array.from({ length: count }, () => (1 + random.below(9)) * (random.boolean() ? 1 : -1));
    const solver = new IncrementalSolver(undefined, { seed, options });
    const clauses = [];
    for (let call = 0; call < 12; call++) {
      for (let count = 0; count < 4; count++) {
        clauses.push(literals(3));
        solver.addClause(clauses.at(-1));
      }
      const assumptions = literals(random.below(4));
      const answer = solver.solve(assumptions);
      const under = (units) => bruteForce([...clauses, ...units.map((unit) => [unit])], 9);
      expect(answer.status).toBe(under(assumptions));
      if (answer.status === "UNSAT") expect(under(answer.failedAssumptions)).toBe("UNSAT");
    }
    eliminated += solver.statistics.details["eliminated-variables"] ?? 0;
  });
  fc.assert(property, { seed: 4, numRuns: 150 });
  expect(eliminated).toBeGreaterThan(50);
});

test("a call that runs out of budget can be taken up again", () => {
  const solver = new IncrementalSolver(formulaFromClauses(pigeonhole(6)));
  let calls = 1;
  while (solver.solve([], { conflicts: 50 }).status === "UNKNOWN") calls++;
  expect(calls).toBeGreaterThan(2);
  expect(solver.solve([1])).toEqual({ status: "UNSAT", failedAssumptions: [] });
});

test("new variables do not collide with the helpers of XOR lines, however many come", () => {
  const solver = new IncrementalSolver(parseDimacs("p cnf 8 1\nx1 2 3 4 5 6 7 8 0\n"));
  solver.addClause([-9, 5000]);
  for (const ninth of [9, -9]) {
    expect(solver.solve([-1, -2, -3, -4, -5, -6, -7, ninth]).model[8]).toBe(1);
  }
  expect(solver.solve([9, 3, -5000])).toEqual({ status: "UNSAT", failedAssumptions: [9, -5000] });
  expect(() => solver.addClause([1, 0])).toThrow(/0 is not a literal/);
});
