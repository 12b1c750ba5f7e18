import fc from "fast-check";
import { expect, test } from "vitest";
import { Budget } from "../../../../shared/budget.ts";
import { formulaFromClauses } from "../../../../shared/formula.ts";
import { createContext } from "../../../../shared/solver.ts";
import { bruteForce } from "../../../../test/support.ts";
import { cdcl } from "../../../4-cdcl/stage.ts";
import { certified, make } from "../../fixtures/support.ts";
import { fitsLookahead } from "./lookahead.ts";
import { MEMBER_NAMES, MEMBERS } from "./members.ts";

const literal = fc.integer({ min: -8, max: 8 }).filter((each) => each !== 0);
const clause = fc.oneof(
  { weight: 200, arbitrary: fc.array(literal, { minLength: 2, maxLength: 4 }) },
  { weight: 30, arbitrary: fc.array(literal, { minLength: 1, maxLength: 7 }) },
  { weight: 1, arbitrary: fc.array(literal, { maxLength: 9 }) },
);

test.each(MEMBER_NAMES)("%s agrees with brute force, and its certificates check", async (name) => {
  const property = fc.asyncProperty(
    fc.array(clause, { maxLength: 80, size: "max" }),
    fc.nat(),
    async (clauses, seed) => {
      const formula = formulaFromClauses(clauses, 8);
      const { status } = await certified(formula, (context) => MEMBERS[name](formula, context)(), {
        seed,
        ticks: 100_000,
      });
      const truth = bruteForce(clauses, 8);
      const beyondIt = name === "probsat" && truth === "UNSAT" && clauses.every((each) => each.length > 0);
      expect(status).toBe(beyondIt ? "UNKNOWN" : truth);
    },
  );
  await fc.assert(property, { seed: 5, numRuns: name.startsWith("cdcl") ? 20 : 150 });
});

test.each([
  [3, 70],
  [5, 24],
  [7, 15],
])(
  "lookahead agrees with CDCL on %i-SAT at the threshold, though it is stopped again and again",
  async (width, variables) => {
    const statuses = new Set();
    for (let seed = 0; seed < 8; seed++) {
      const formula = make("random", { width, variables }, seed);
      expect(fitsLookahead(formula)).toBe(true);
      const { status } = await certified(formula, (context) => {
        const search = MEMBERS.lookahead(formula, context);
        for (;;) {
          context.budget = new Budget(context.statistics, { ticks: context.statistics.ticks + 300 });
          const answer = search();
          if (answer.status !== "UNKNOWN") return answer;
        }
      });
      expect(status).toBe(cdcl.solve(formula, { preset: "course" }, createContext()).status);
      statuses.add(status);
    }
    expect(statuses.size).toBe(2);
  },
);

test("lookahead's tree is several times smaller than Jeroslow-Wang's", () => {
  const formula = make("random", { variables: 120, ratio: 4.6 });
  const [lookahead, dpll] = ["lookahead", "dpll"].map((name) => {
    const context = createContext();
    expect(MEMBERS[name](formula, context)().status).toBe("UNSAT");
    return context.statistics.decisions;
  });
  expect(3 * lookahead).toBeLessThan(dpll);
});

test.each([
  [3, 3000, 4],
  [5, 300, 18],
  [7, 80, 65],
])("probSAT solves random %i-SAT that is beyond any tree search", async (width, variables, ratio) => {
  const formula = make("random", { width, variables, ratio });
  const { status } = await certified(formula, (context) => MEMBERS.probsat(formula, context)(), {
    ticks: 1e8,
  });
  expect(status).toBe("SAT");
});

test("probSAT's models are right when a variable does not fit in a tally", async () => {
  const count = 2 ** 17;
  const long = Array.from({ length: count }, (_, index) => index + 1);
  const formula = formulaFromClauses([
    long,
    ...long.slice(-300).map((variable) => [-variable, 1 - variable]),
  ]);
  const { status } = await certified(formula, (context) => MEMBERS.probsat(formula, context)(), {
    ticks: 1e7,
  });
  expect(status).toBe("SAT");
});
