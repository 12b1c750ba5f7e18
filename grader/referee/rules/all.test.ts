import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { formulaFromClauses } from "../../../shared/formula.ts";
import { packagePath } from "../../../shared/installation.ts";
import { parseTrace, TRACED_STAGES } from "../events.ts";
import { ENDS_WITH_ANSWER, refereeTrace, WELL_FORMED } from "../referee.ts";
import { rulesFor } from "./all.ts";

/** Lines are separated by semicolons. */
function verdictOn(clauses: number[][], lines: string, strict = false) {
  const trace = parseTrace(`satladder-trace 1\nstage ${lines.replaceAll("; ", "\n")}`);
  const verdict = refereeTrace(formulaFromClauses(clauses), trace, strict);
  return verdict.ok ? verdict.answer : verdict.violation.rule;
}

const SMALL = [
  [-1, 2],
  [-1, -2],
  [1, 2],
];
const REFUTED = "decide 1; propagate 2 1; conflict 2";
const TERNARY = [[1, 2, 3]];
const WATCHING = "watched; option heuristic random; watch 1 1; watch 1 2";
/** Deciding 1 and then 3 gives the first-UIP clause (-3 -1 -2), in which -2 is redundant. */
const CHAIN = [
  [-1, 2],
  [-3, -1, 4],
  [-3, -2, -4],
];
const CONFLICT = "cdcl; option mode stable; decide 1; propagate 2 1; decide 3; propagate 4 2; conflict 3";
const LEARNED = `${CONFLICT}; learn 4 -3 -1 0; backtrack 1; propagate -3 4`;
/** The same, with two decisions in between that the jump passes over. */
const ROOMY = [...CHAIN, [5, -5, 6]];
const FAR = `${CONFLICT.replace("decide 3", "decide 5; decide 6; decide 3")}; learn 5 -3 -1 0`;
const RESTARTING = `${CONFLICT.replace("decide 1", "option lubyUnit 1; decide 5; decide 1")}; learn 5 -3 -1 0; backtrack 2; propagate -3 5; restart`;
const WATCHES = "watch 1 -1; watch 1 2; watch 2 -3; watch 2 4; watch 3 -3; watch 3 -4";
const WATCHED_JUMP = LEARNED.replace("decide 1", `${WATCHES}; decide 1`);

test.each<[string, number[][], string]>([
  ["SAT", SMALL, `dpll; ${REFUTED}; backtrack 0; flip -1; propagate 2 3; answer SAT`],
  [
    "SAT",
    [
      [1, -1],
      [2, 2],
    ],
    "dpll; c a comment; propagate 2 2; answer SAT",
  ],
  ["UNSAT", [[]], "dpll; conflict 1; answer UNSAT"],
  ["UNKNOWN", SMALL, `dpll; ${REFUTED}; answer UNKNOWN`],
  ["trace-is-well-formed", SMALL, "dpll; decide NaN"],
  ["trace-is-well-formed", SMALL, "dpll; constructor 1"],
  ["trace-ends-with-answer", SMALL, "dpll; decide 1"],
  ["trace-ends-with-answer", [], "dpll; answer SAT; answer SAT"],
  ["events-fit-the-stage", SMALL, "dpll; restart"],
  ["literals-exist", SMALL, "dpll; decide 3"],
  ["clauses-exist", SMALL, "dpll; conflict 4"],
  ["clauses-exist", [[1, -1]], "dpll; propagate 1 1"],
  ["assigns-free-literal", TERNARY, "dpll; decide 1; decide -1"],
  ["reason-is-unit", SMALL, "dpll; propagate 2 1"],
  ["conflict-is-false", SMALL, "dpll; conflict 1"],
  ["nothing-pending", SMALL, "dpll; decide 1; decide 2"],
  ["undo-is-complete", SMALL, `dpll; ${REFUTED}; backtrack 0; state 2 0`],
  ["second-branch-is-tried", SMALL, `dpll; ${REFUTED}; answer UNSAT`],
  ["second-branch-is-tried", SMALL, "dpll; flip 1"],
  ["backtracking-is-chronological", TERNARY, "dpll; decide 1; backtrack 0"],
  ["pure-literal-is-pure", SMALL, "dpll; pure 1"],
  ["no-pure-literal-is-left", TERNARY, "dpll; option pure true; decide 1"],
  ["sat-needs-model", SMALL, "dpll; answer SAT"],
  ["unsat-needs-refutation", SMALL, "dpll; answer UNSAT"],
  ["scans-new-false-literal", SMALL, "dpll; decide 1; scan 1"],
  ["visits-only-holders", SMALL, "dpll; decide 1; scan -1; visit 3"],
  ["UNKNOWN", SMALL, "heuristics; option heuristic dlis; decide 2; answer UNKNOWN"],
  ["UNKNOWN", SMALL, "heuristics; option heuristic dlis; decide -1; answer UNKNOWN"],
  ["decision-among-best", SMALL, "heuristics; option heuristic dlis; option top 2; decide 1"],
  ["UNKNOWN", SMALL, "heuristics; option heuristic dlis; option top 3; decide 1; answer UNKNOWN"],
  ["decision-among-best", SMALL, "heuristics; option heuristic dlcs; option top 9; decide 1"],
  ["first-free-variable", SMALL, "heuristics; option heuristic first; decide 2"],
  ["SAT", TERNARY, `${WATCHING}; decide -1; move 1 1 3; decide 2; answer SAT`],
  ["every-clause-is-watched", TERNARY, "watched; option heuristic random; decide 1"],
  ["watch-invariant", TERNARY, `${WATCHING}; decide -1; decide 2`],
  ["watch-moves-from-false", TERNARY, `${WATCHING}; decide 1; move 1 1 3`],
  ["SAT", CHAIN, `${LEARNED}; answer SAT`],
  ["SAT", CHAIN, `${CONFLICT}; learn 4 -3 -2 -1 0; backtrack 1; propagate -3 4; answer SAT`],
  ["conflict-is-analysed", CHAIN, `${CONFLICT}; backtrack 1`],
  ["minimization-is-sound", CHAIN, `${CONFLICT}; learn 4 -3 -2 0`],
  ["learned-clause-is-first-uip", CHAIN, `${CONFLICT}; learn 4 -1 -3 0`],
  ["met-variables-are-bumped", CHAIN, `${CONFLICT}; bump 1 3 0; learn 4 -3 -1 0`],
  ["jump-level-is-exact", CHAIN, `${CONFLICT}; learn 4 -3 -1 0; backtrack 0`],
  ["UNKNOWN", ROOMY, `${FAR}; backtrack 3; backtrack 2; backtrack 1; propagate -3 5; answer UNKNOWN`],
  ["jump-level-is-exact", ROOMY, `${FAR}; backtrack 3; backtrack 2; propagate -3 5`],
  ["jump-level-is-exact", ROOMY, `${FAR}; backtrack 2; backtrack 0`],
  ["UNKNOWN", ROOMY, `${RESTARTING}; backtrack 1; backtrack 0; decide 1; answer UNKNOWN`],
  ["backtracks-have-cause", ROOMY, `${RESTARTING}; backtrack 1; decide 5`],
  ["UNKNOWN", CHAIN, `${WATCHED_JUMP}; watch 4 -3; watch 4 -1; decide 4; answer UNKNOWN`],
  ["every-clause-is-watched", CHAIN, `${WATCHED_JUMP}; decide 4`],
  ["no-reason-is-deleted", CHAIN, `${LEARNED}; delete 4`],
  ["only-candidates-are-deleted", CHAIN, `${LEARNED}; delete 3`],
  [
    "decision-follows-activity",
    [...CHAIN, [5, 6]],
    `${CONFLICT}; learn 5 -3 -1 0; backtrack 1; propagate -3 5; decide 5`,
  ],
  ["phase-is-saved", CHAIN, `${LEARNED}; decide -4`],
  ["restarts-follow-policy", CHAIN, `${LEARNED}; restart`],
  ["reductions-are-on-time", CHAIN, `${LEARNED}; reduce`],
  ["modes-switch-by-ticks", CHAIN, `${LEARNED}; mode focused`],
  ["backtracks-have-cause", CHAIN, `${LEARNED}; backtrack 0`],
  ["order-lists-every-variable", CHAIN, "cdcl; order 1 2 2 4 0"],
  ["decision-follows-queue", CHAIN, "cdcl; order 2 1 3 4 0; decide 1"],
])("%s: %j, %s", (expected, clauses, lines) => {
  expect(verdictOn(clauses, lines)).toBe(expected);
});

test("only a strict referee demands the optional events", () => {
  const lines = `dpll; ${REFUTED}; answer UNKNOWN`;
  expect([verdictOn(SMALL, lines), verdictOn(SMALL, lines, true)]).toEqual([
    "UNKNOWN",
    "visits-are-reported",
  ]);
});

test("the manual names every rule, and no others", () => {
  const rules = TRACED_STAGES.flatMap((stage) => rulesFor({ stage, drill: "none" }));
  const manual = readFileSync(packagePath("docs/trace.md"), "utf8").split("| Stages | Rules")[1];
  const named = [...manual.matchAll(/`([a-z-]+)`/g)].map(([, name]) => name);
  expect(new Set(named)).toEqual(new Set([WELL_FORMED, ENDS_WITH_ANSWER, ...rules].map(({ name }) => name)));
});
