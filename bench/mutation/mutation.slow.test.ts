import { afterAll, expect, test } from "vitest";
import { sample } from "../../grader/instances/generators/common.ts";
import { Random } from "../../shared/random.ts";
import { bundled } from "../../test/bundled.ts";
import { allMutants } from "./mutants.ts";
import { knownSurvivors } from "./survivors.ts";

const grader = await bundled("grader/exercises/fixtures/grading.ts").openGrader();
afterAll(() => grader.close());

const mutants = allMutants();
const survivors = knownSurvivors();
const others = mutants.filter(({ name }) => !survivors.has(name));

test("every listed survivor is a mutant of today's reference", () => {
  const names = new Set(mutants.map(({ name }) => name));
  expect([...survivors.keys()].filter((name) => !names.has(name))).toEqual([]);
});

test.each(sample(new Random(1), 30, others.length).map((index) => others[index]))(
  "$name is caught",
  async ({ exercise, text }) => {
    const [{ score, maxScore, brokenRule, feedback }] = await grader.markOnly(
      { [exercise.file]: text },
      exercise.id,
    );
    expect(score).toBeLessThan(maxScore);
    expect(brokenRule).not.toBe("code-compiles");
    expect(feedback).toContain("What went wrong");
  },
);
