import { afterAll, describe, expect, test } from "vitest";
import { bundled } from "../../test/bundled.ts";
import { EXERCISES, exerciseById } from "./exercises.ts";
import { edited } from "./fixtures/edit.ts";
import { MUTANTS } from "./fixtures/mutants.ts";

const grader = await bundled("grader/exercises/fixtures/grading.ts").openGrader(4711, {
  skipsRealWork: true,
});
afterAll(() => grader.close());

describe("in the grading of the whole ladder", () => {
  const sizes: number[] = [];

  test.each(MUTANTS)(
    "$exercise alone loses marks, by $rule, if $mistake",
    async ({ exercise, rule, edits }) => {
      const { exercises } = await grader.mark(edited(exercise, ...edits));
      const short = exercises.filter(({ score, maxScore }) => score < maxScore);
      expect(short.map(({ id, brokenRule }) => [id, brokenRule])).toEqual([[exercise, rule]]);
      // The public inputs must be enough to explain it.
      expect(short[0].feedback).toContain("What went wrong");
      expect(short[0].feedback).toContain(`#exercise-${exercise}`);
      const shown = /p cnf \d+ (\d+)/.exec(short[0].feedback);
      if (shown !== null) sizes.push(Number(shown[1]));
    },
  );

  test("formulas are normally reduced to ten clauses or fewer", () => {
    expect(sizes.filter((size) => size <= 10).length).toBeGreaterThan(0.85 * sizes.length);
  });
});

describe("with no reference at hand, check of the exercise's stage", () => {
  const firsts = EXERCISES.map(({ id }) => MUTANTS.find(({ exercise }) => exercise === id));

  test.each(firsts)("fails $exercise alone if $mistake", async ({ exercise, rule, edits }) => {
    const { passed, text } = await grader.check(edited(exercise, ...edits), {
      target: exerciseById(exercise).stage,
    });
    expect(passed).toBe(false);
    expect([...text.matchAll(/^ {2}FAIL +(\S+)/gm)].map(([, id]) => id)).toEqual([exercise]);
    expect(text).toContain(`Rule: ${rule}`);
  });
});
