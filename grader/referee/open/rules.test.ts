import fc from "fast-check";
import { expect, test } from "vitest";
import { clausesOf, formulaFromClauses } from "../../../shared/formula.ts";
import { generate } from "../../instances/generators/generate.ts";
import { parseTrace } from "../events.ts";
import { cdcl, dpll } from "../fixtures/textbook.ts";
import { refereeTrace } from "../referee.ts";
import { TECHNIQUES } from "../settings.ts";

const random = (variables, seed, ratio = 4.6) =>
  clausesOf(generate({ family: "random", parameters: { variables, ratio }, seed }).formula);

function judged(clauses, lines, techniques = TECHNIQUES) {
  const verdict = refereeTrace(formulaFromClauses(clauses), parseTrace(lines), false, techniques);
  return verdict.ok ? verdict.answer : verdict.violation.rule;
}

const solved = (clauses, stage, style) => (stage === "cdcl" ? cdcl : dpll)(clauses, stage, style);
const flags = (...names) => Object.fromEntries(names.map((name) => [name, fc.boolean()]));
const BRANCHING = {
  ...flags("numbered", "simplifies", "pure", "stepwise"),
  second: fc.constantFrom("flip", "flip and level", "decide"),
};
const CHOOSING = {
  ...flags("twoSided"),
  heuristic: fc.constantFrom("dlis", "jw", "moms"),
  exponent: fc.nat(10),
};
const WATCHING = flags("binaryLists", "blockers");
const STYLES = {
  dpll: BRANCHING,
  heuristics: { ...BRANCHING, ...CHOOSING },
  watched: { ...BRANCHING, ...CHOOSING, ...WATCHING, watches: fc.constant(true) },
  cdcl: {
    ...WATCHING,
    ...flags(
      "numbered",
      "watches",
      "stepwise",
      "keepsRoot",
      "minimises",
      "unordered",
      "learnsLate",
      "deletes",
    ),
    restart: fc.constantFrom("never", "announced", "in place of the jump", "after the jump"),
  },
};

test.each(Object.entries(STYLES))("every textbook style of %s keeps the open rules", (stage, styles) => {
  const extras = fc.array(fc.uniqueArray(fc.constantFrom(1, -2, 3, -4, 5), { minLength: 1, maxLength: 4 }), {
    maxLength: 3,
  });
  const property = fc.property(fc.nat(), extras, fc.record(styles), (seed, extra, style) => {
    const clauses = [...random(16, seed, 4.2), ...extra];
    const lines = solved(clauses, stage, style);
    expect(`answer ${judged(clauses, lines)}`).toBe(lines.at(-1));
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test.each([
  ["dpll", "the second branch is not tried", {}, "second-branch-is-tried"],
  ["dpll", "it goes back to the root", {}, "backtracking-is-chronological"],
  ["dpll", "a flip is not propagated", {}, "nothing-pending"],
  ["heuristics", "the heuristic is ignored", { heuristic: "moms" }, "decision-among-best"],
  ["heuristics", "long clauses weigh more", { heuristic: "jw" }, "decision-among-best"],
  ["heuristics", "the sign is wrong", { heuristic: "dlis" }, "decision-among-best"],
  ["watched", "there are no watches", {}, "every-clause-is-watched"],
  ["watched", "watches never move", { watches: true }, "watch-invariant"],
  ["watched", "watches are put back", { watches: true }, "backtracking-moves-no-watch"],
  ["cdcl", "only decisions are learned", {}, "learned-clause-is-first-uip"],
  ["cdcl", "a literal is lost", {}, "learned-clause-is-implied"],
  ["cdcl", "it jumps one level", {}, "jump-level-is-exact"],
  ["cdcl", "it jumps to the root", {}, "jump-level-is-exact"],
  ["cdcl", "it jumps to the root", { stepwise: true, learnsLate: true }, "jump-level-is-exact"],
  ["cdcl", "reasons are deleted", { deletes: true }, "no-reason-is-deleted"],
  ["cdcl", "the second watch is the oldest", { watches: true, blockers: true }, undefined],
])("in %s, if %s (%j), the rule is %s", (stage, mistake, style, rule) => {
  const verdicts = [1, 2, 3].map((seed) => {
    const clauses = random(24, seed);
    return judged(clauses, solved(clauses, stage, { second: "flip", restart: "never", ...style, mistake }));
  });
  // This solver mends a bad watch before it decides, so that does no harm.
  expect(new Set(verdicts.filter((verdict) => !verdict.endsWith("SAT")))).toEqual(
    new Set(rule ? [rule] : []),
  );
});

test("DPLL under stage 4's name is told that it does not learn", () => {
  const clauses = random(16, 1);
  expect(judged(clauses, dpll(clauses, "cdcl", { second: "flip" }))).toBe("conflict-is-analysed");
});

test("a technique that is not asked for is not held, but soundness is", () => {
  const clauses = random(24, 1, 6);
  const verdictOf = (mistake) => judged(clauses, cdcl(clauses, "cdcl", { restart: "never", mistake }), []);
  expect(["only decisions are learned", "it jumps to the root"].map(verdictOf)).toEqual(["UNSAT", "UNSAT"]);
  expect(verdictOf("a literal is lost")).toBe("learned-clause-is-implied");
});

const CHAIN = [
  [-1, 2],
  [-3, -2, 4],
  [-3, -2, -4],
  [1, 3, 5],
];
const LEARNING = "decide 1;propagate 2 1;decide 3;propagate 4 2;conflict 3";

test.each([
  [
    "a literal is implied twice",
    "dpll",
    CHAIN,
    "decide 1;propagate 2 1;propagate 2 1;decide -3;answer SAT",
    "SAT",
  ],
  [
    "the solver numbers learned clauses in its own way",
    "cdcl",
    CHAIN,
    `${LEARNING};learn 9 -2 -3 0;backtrack 1;propagate -3 9;answer SAT`,
    "SAT",
  ],
  [
    "a learned clause takes an input's number",
    "cdcl",
    CHAIN,
    `${LEARNING};learn 4 -2 -3 0;backtrack 1`,
    "clauses-exist",
  ],
  [
    "a lower level is resolved too",
    "cdcl",
    CHAIN,
    `${LEARNING};learn (-3 -1);backtrack 1`,
    "learned-clause-is-first-uip",
  ],
  [
    "the UIP is not negated",
    "cdcl",
    CHAIN,
    `${LEARNING};learn (3 -2);backtrack 1`,
    "learned-clause-is-implied",
  ],
  [
    "a restart hides a short jump",
    "cdcl",
    CHAIN,
    "decide 1;propagate 2 1;decide 5;decide 3;propagate 4 2;conflict 3;learn (-3 -2);restart;backtrack 2;propagate -3 5",
    "jump-level-is-exact",
  ],
  ["a reason is cut short in stage 4", "cdcl", CHAIN, "decide 1;propagate 2 (2)", "clauses-exist"],
  ["an input clause is deleted", "cdcl", CHAIN, "delete 1", "input-is-kept"],
  [
    "a satisfied one is, after a pure literal",
    "cdcl",
    CHAIN,
    "pure 5;delete 4;pure -1;pure -3;answer SAT",
    "SAT",
  ],
  [
    "the header claims a drill",
    "dpll\noption drill propagate",
    CHAIN,
    "decide 1;propagate 2 1;backtrack 0",
    "backtracking-is-chronological",
  ],
  [
    "watches are attached after the units",
    "watched",
    [[1], [-1, 2, 3], [1, 2, 3], [2, -2, 3]],
    "propagate 1 1;watch (2 -2 3) 2;decide 2;answer SAT",
    "SAT",
  ],
  [
    "a false literal is watched from the start",
    "watched",
    [[1], [-1, 2, 3, 4]],
    "propagate 1 1;watch 2 -1;watch 2 2;decide 3",
    "watch-invariant",
  ],
  ["the answer has no search", "cdcl", CHAIN, "answer UNSAT", "unsat-needs-refutation"],
])("%s", (_, stage, clauses, steps, expected) => {
  expect(judged(clauses, `satladder-trace 1\nstage ${stage}\n${steps.replaceAll(";", "\n")}`)).toBe(expected);
});

test("a clause that was shortened at level 0 may be deleted before or after one that has become its equal", () => {
  const clauses = [[1, 4, 5], [1, 3, 4], [-5], [-3], [1]];
  const start = "satladder-trace 1;stage cdcl;propagate -5 3;propagate -3 4;propagate 1 5;delete (1 4)";
  const judge = (steps) => judged(clauses, `${start};${steps};answer SAT`.split(";"));
  expect([judge("delete (1 3 4)"), judge("delete (1 4 5)")]).toEqual(["SAT", "SAT"]);
  expect(judge("delete (1 3 4);delete (1 4 5)")).toBe("clauses-exist");
});

test.each([
  [
    "each time",
    [
      [1, 2],
      [1, 2],
      [1, 2],
      [3, 4],
      [3, 5],
    ],
    "decide 1;decide 3",
    "SAT",
  ],
  [
    "once",
    [
      [1, 2],
      [1, 2],
      [1, 2],
      [3, 4],
      [3, 5],
    ],
    "decide 3;decide 1",
    "SAT",
  ],
  [
    "once when they become equal",
    [[6], [1, 2, -6], [1, 2, -7], [1, 2], [7], [3, 4], [3, 5]],
    "propagate 6 1;propagate 7 5;decide 3;decide 1",
    "SAT",
  ],
  [
    "in no usual way",
    [
      [1, 2],
      [1, 2],
      [1, 2],
      [3, 4],
      [3, 5],
    ],
    "decide 4;decide 1;decide 3",
    "decision-among-best",
  ],
])("equal clauses are scored %s", (_, clauses, steps, verdict) => {
  const lines = `satladder-trace 1;stage heuristics;option heuristic dlis;${steps};answer SAT`.split(";");
  expect(judged(clauses, lines)).toBe(verdict);
});
