import { expect, test } from "vitest";
import { STAGE_FOLDERS } from "../../../grader/exercises/exercises.ts";
import { parseDimacs } from "../../../shared/dimacs/parse.ts";
import { clausesOf, formulaFromClauses } from "../../../shared/formula.ts";
import { packageText } from "../../../shared/installation.ts";
import { checkModel } from "../../../shared/model.ts";
import { Random } from "../../../shared/random.ts";
import { createContext, STAGE_NAMES } from "../../../shared/solver.ts";
import { dpll } from "../../../stages/1-dpll/stage.ts";
import { bruteForce, pigeonhole } from "../../../test/support.ts";
import { randomFormula } from "../../explain/fixtures/searches.ts";
import { examplesFor } from "../examples.ts";
import { searched } from "../fixtures/searches.ts";

const decisionsOf = ({ steps }) => steps.filter(({ kind }) => kind === "decide");

test.each([
  "dpll",
  "dpll:pure=false",
  "heuristics:heuristic=moms",
  "watched:heuristic=first",
  "cdcl",
  "cdcl:decision=vsids,restart=luby,lubyUnit=1",
  "cdcl:decision=dlis",
])("%s keeps the rules and finds the right answer, whatever a person decides", (spec) => {
  let taken = 0;
  for (let seed = 0; seed < 60; seed++) {
    const random = new Random(seed);
    const formula = randomFormula(10, seed, 3 + (seed % 4));
    // Some name a variable that has a value, or that does not exist.
    const choices = [1, 2, 4, 5].map((number) => [number, random.below(25) - 12]);
    const { answer, history } = searched(formula, spec, { choices, seed });
    expect(history.data.failure).toBeUndefined();
    expect(answer.status).toBe(bruteForce(clausesOf(formula), 10));
    if (answer.status === "SAT") expect(checkModel(formula, answer.model)).toEqual({ ok: true });
    for (const [index, { word, numbers }] of decisionsOf(history).entries()) {
      if (word !== undefined && ++taken) expect(choices).toContainEqual([index + 1, numbers[0]]);
    }
  }
  expect(taken).toBeGreaterThan(60);
});

test("the referee excuses only the decisions that a person made", () => {
  const skipsLowest = {
    ...dpll,
    solve(formula, _options, { trace, overrule, statistics }) {
      trace.begin("watched", { heuristic: "first" }, formula.clauseCount);
      trace.decide(overrule(2, new Int8Array(10)));
      statistics.decisions++;
      trace.decide(6);
      throw new Error("unreached by the referee");
    },
  };
  const { history } = searched(formulaFromClauses([], 4), "dpll", { stage: skipsLowest, choices: [[1, 4]] });
  expect(history.data.failure.message).toBe("It decides 3 while variable 1 is free.");
});

test("a long search is cut, and counted to its end", () => {
  const formula = formulaFromClauses(pigeonhole(7));
  const { answer, statistics, history } = searched(formula, "dpll");
  const plain = createContext();
  expect(answer).toEqual(dpll.solve(formula, {}, plain));
  expect(statistics).toEqual(plain.statistics);
  expect(history.steps.at(-1).kind).toBe("cut");
  expect(decisionsOf(history).length).toBeLessThan(statistics.decisions);
});

test("each example is searched as its handout tells", () => {
  const stages = STAGE_NAMES.slice(0, 4);
  const told = examplesFor(stages).flatMap(([, { source, solver, seed }], index) => {
    const handout = packageText(`assignments/${STAGE_FOLDERS[stages[index] ?? "portfolio"]}/handout.md`);
    const story = /^```run .*\n([^`]*)/m.exec(handout)?.[1].match(/^decide .*/gm);
    if (!story) return [];
    const { history } = searched(parseDimacs(source.text), solver, { seed });
    const decided = decisionsOf(history).map(({ numbers }) => `decide ${numbers[0]}`);
    expect(decided.slice(0, story.length)).toEqual([...story]);
    return stages[index];
  });
  expect(told).toEqual(["dpll", "watched", "cdcl"]);
});
