import { expect, test } from "vitest";
import { formulaFromClauses } from "../../shared/formula.ts";
import { fromDimacs, toDimacs } from "../../shared/literal.ts";
import { Random } from "../../shared/random.ts";
import { createContext } from "../../shared/solver.ts";
import { DpllFrame } from "../1-dpll/stage.ts";
import { chooseAmongBest } from "./choose.ts";
import { dlcs, dlis } from "./counting.ts";
import { jeroslowWang, twoSidedJeroslowWang } from "./jeroslow-wang.ts";
import { moms } from "./moms.ts";

/** With 5 true, what is left is (1 2) (-1 2) (1 -3) (1 3 4). */
function scoresBy(heuristic) {
  const formula = formulaFromClauses([
    [1, 2, -5],
    [-1, 2],
    [1, -3],
    [1, 3, 4],
    [5, -2],
    [5, -2, 4],
  ]);
  const { clauses, trail } = new DpllFrame(formula, createContext());
  trail.decide(fromDimacs(5));
  const scores = new Float64Array(trail.values.length);
  heuristic({ clauses, values: trail.values, scores, momsExponent: 2 });
  return Object.fromEntries(
    [...scores.entries()]
      .filter(([, score]) => score > 0)
      .map(([literal, score]) => [toDimacs(literal), score]),
  );
}

test("each heuristic gives the scores of its definition", () => {
  expect(scoresBy(dlis)).toEqual({ 1: 3, "-1": 1, 2: 2, 3: 1, "-3": 1, 4: 1 });
  expect(scoresBy(dlcs)).toEqual({ 1: 4, 2: 2, 3: 2, 4: 1 });
  expect(scoresBy(jeroslowWang)).toEqual({ 1: 0.625, "-1": 0.25, 2: 0.5, 3: 0.125, "-3": 0.25, 4: 0.125 });
  expect(scoresBy(twoSidedJeroslowWang)).toEqual({ 1: 0.875, 2: 0.5, "-3": 0.375, 4: 0.125 });
  expect(scoresBy(moms)).toEqual({ 1: 14, 2: 8, "-3": 4 });
});

test("the choice covers the best k, and nothing else", () => {
  const scores = Float64Array.of(0, 0, 9, 100, 0, 20, 3, 0);
  const random = new Random(1);
  const chosen = (top) => new Set(Array.from({ length: 100 }, () => chooseAmongBest(scores, top, random)));
  expect(chosen(1)).toEqual(new Set([3]));
  expect(chosen(3)).toEqual(new Set([3, 5, 2]));
  expect(chosen(7)).toEqual(new Set([3, 5, 2, 6]));
  expect(chooseAmongBest(new Float64Array(8), 2, random)).toBe(0);
});
