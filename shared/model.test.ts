import { expect, test } from "vitest";
import { parseDimacs } from "./dimacs/parse.ts";
import { checkModel } from "./model.ts";

test("a model needs a true literal in every clause, and may leave variables out", () => {
  const formula = parseDimacs("p cnf 3 2\n1 2 0\n-1 3 0\n");
  expect(checkModel(formula, [0, 1, 0, 1])).toEqual({ ok: true });
  expect(checkModel(formula, [0, 0, 1, 0])).toEqual({
    ok: false,
    reason: "clause 2 (-1 3) has no true literal",
  });
  expect(checkModel(formula, [0, 1]).ok).toBe(false);
});

test("an XOR line needs all its variables, and an odd number of true literals", () => {
  const formula = parseDimacs("p cnf 3 1\nx1 -2 3 0\n");
  expect(checkModel(formula, [0, 1, -1, 1]).ok).toBe(true);
  expect(checkModel(formula, [0, 1, 1, 1]).reason).toMatch(/is false/);
  expect(checkModel(formula, [0, 1, 1, 0]).reason).toMatch(/without a value/);
});
