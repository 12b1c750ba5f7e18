import { afterAll, describe, expect, test } from "vitest";
import { bundled } from "../../test/bundled.ts";
import { exerciseById } from "./exercises.ts";
import { edited } from "./fixtures/edit.ts";
import { LATE_MUTANT, SIZE_MUTANTS } from "./fixtures/mutants-size.ts";
import { STUBS } from "./fixtures/stubs.ts";

const { openGrader } = bundled("grader/exercises/fixtures/grading.ts");
const grader = await openGrader();
afterAll(() => grader.close());

const filesOf = ({ exercise, edits }) => edited(exercise, ...edits);
const named = (text) => SIZE_MUTANTS.find(({ mistake }) => mistake.includes(text));
const markOf = async (mutant, by = grader) => (await by.markOnly(filesOf(mutant), mutant.exercise))[0];

test.each(SIZE_MUTANTS)(
  "$exercise loses some marks, by $rule and on public inputs, if $mistake",
  async (mutant) => {
    const { score, maxScore, brokenRule, feedback } = await markOf(mutant);
    expect(brokenRule).toBe(mutant.rule);
    expect(score).toBeGreaterThan(0);
    expect(score).toBeLessThan(maxScore);
    expect(feedback).toContain("What went wrong");
  },
);

test.each([
  ["clauses are cut", "With 64 in place of the input's 65, this does not happen"],
  ["every assignment", "(this.history ??= []).push"],
  ["the watch entries", "only once `watches.entries` has been replaced"],
  ["the arena", "only once `clauses.words` has been replaced"],
])("check names the cause if %s…", async (mistake, cause) => {
  const mutant = named(mistake);
  const { text } = await grader.check(filesOf(mutant), { target: exerciseById(mutant.exercise).stage });
  expect([...text.matchAll(/^ {2}FAIL +(\S+)/gm)].map(([, id]) => id)).toEqual([mutant.exercise]);
  expect(text.replaceAll("\n  ", " ")).toContain(cause);
});

test.each([
  [
    "occurrences",
    "const literal = words[position];",
    "const literal = words[position];\nif (clause > 6000) break;",
  ],
  [
    "attach",
    "if (clauses.size(clause) === 2) attach",
    "if (clause < 1500 && clauses.size(clause) === 2) attach",
  ],
  ["phase-saving", "trail.backtrack(level);", ""],
])("check blames %s alone for a fault that looks like another's", async (exercise, from, to) => {
  const { text } = await grader.check(edited(exercise, [from, to]), { target: exerciseById(exercise).stage });
  expect([...text.matchAll(/^ {2}FAIL +(\S+)/gm)].map(([, id]) => id)).toEqual([exercise]);
});

describe("a fault that only real work shows", () => {
  const FIRST_WRONG_STEP = /first\s+wrong\s+step\s+comes\s+after\s+1,500\s+conflicts/;

  test("is found among the stage's files, and followed to its first wrong step", async () => {
    const files = {
      ...filesOf(LATE_MUTANT),
      ...edited("heap", ["[parent] >= activity", "[parent] > activity"]),
    };
    const [analyze, heap] = await grader.markOnly(files, "analyze", "heap");
    expect(heap.score).toBe(heap.maxScore);
    expect(analyze).toMatchObject({ brokenRule: LATE_MUTANT.rule, score: 0.4 * analyze.parts[0].maxScore });
    expect(analyze.feedback).toMatch(FIRST_WRONG_STEP);
  });

  test("is named by check too", async () => {
    const { text } = await grader.check(filesOf(LATE_MUTANT), { target: "cdcl" });
    expect([...text.matchAll(/^ {2}FAIL +(\S+)/gm)].map(([, id]) => id)).toEqual(["analyze"]);
    expect(text).toMatch(FIRST_WRONG_STEP);
  });

  test("is found if only stage 4 brings it out in an earlier stage's code", async () => {
    // Simplification gives values to variables that are not on the trail.
    const files = edited("trail", [
      "this.size = kept;",
      "this.size = kept;\nif (level === 0) for (let l = 2; l < values.length; l++) if (this.levels[l >> 1] > 0) values[l] = FREE;",
    ]);
    const [{ score, parts, feedback }] = await grader.markOnly(files, "trail");
    expect(score).toBeCloseTo(0.4 * parts[0].maxScore);
    expect(feedback).toMatch(/pass .* stage 1\n {2}FAIL .* stage 4/);
  });

  test("is found though an earlier formula runs out of steps", async () => {
    const slow =
      "if (state.trail.variableCount === 56) for (let turn = 0; turn < 1e6; turn++) state.turn = turn;";
    const late = "state.trail.variableCount < 190 || learned.size < 3";
    const files = edited(
      "analyze",
      ["else learned.push", `else if (state.statistics.conflicts < 1500 || ${late}) learned.push`],
      [
        "    useClause(state, clause);\n",
        `    useClause(state, clause);\nif (state.statistics.conflicts > 1500) { ${slow} }\n`,
      ],
    );
    const [{ brokenRule, score, parts }] = await grader.markOnly(files, "analyze");
    expect([brokenRule, score]).toEqual([LATE_MUTANT.rule, 0.4 * parts[0].maxScore]);
  });

  test("is found if it is memory that the search loop keeps", async () => {
    const files = edited(
      "dpll-search",
      ["  while (!budget", "  const seen = [];\n  while (!budget"],
      ["if (trail.level === 0)", "seen.push([conflict, trail.size]);\nif (trail.level === 0)"],
    );
    const [{ brokenRule, feedback }] = await grader.markOnly(files, "dpll-search");
    expect([brokenRule, feedback]).toEqual(["memory-is-bounded", expect.stringContaining("seen.push")]);
  });
});

describe("partial credit", () => {
  test("is less for a false proof than for wasted work in the same exercise", async () => {
    const wasteful = { exercise: "analyze", edits: [["    useClause(state, clause);\n", ""]] };
    const [wrong, waste] = [await markOf(named("clauses are cut")), await markOf(wasteful)];
    expect(wrong.score).toBeLessThan(waste.score);
    expect(wrong.feedback).toContain("can give a wrong answer");
    expect(waste.feedback).toContain("wastes work");
  });

  test.each([
    named("the watch entries"),
    { exercise: "reduce", edits: [[" || clauses.size(other) - clauses.size(one)", ""]] },
  ])("is the same under other secrets, in $exercise", async (mutant) => {
    const { score } = await markOf(mutant);
    for (const secret of [1, 2, 3]) {
      const other = await openGrader(secret, { skipsRealWork: mutant.exercise === "reduce" });
      expect((await markOf(mutant, other).finally(() => other.close())).score).toBe(score);
    }
  });

  test.each([
    ["moms", "+ one * other", "+ one + other"],
    ["vmtf", "this.stamps[variable] > this.stamps[this.cursor]", "false"],
    ["seeds", "% SEED_LIMIT;", "| 0;"],
    ["watcher", "if (this.ended) return;", ""],
    ["occurrences", "filled[literal]++", "++filled[literal]"],
    ["analyze", "while (open > 0)", "while (open >= 0)"],
    ["analyze", "learned.push(NO_LITERAL);", ""],
    ["minimize", "learned.size = kept;", ""],
    ["minimize", "reason === NO_CLAUSE || ", ""],
    ["cdcl-search", "recordConflict(state, conflict);", ""],
  ])("is left in %s after a slip that nearly every input shows", async (exercise, from, to) => {
    const { score, maxScore } = await markOf({ exercise, edits: [[from, to]] });
    expect(score).toBeGreaterThan(0);
    expect(score).toBeLessThan(maxScore);
  });

  test.each(STUBS)("is nothing for a stub of $exercise", async ({ exercise, files }) => {
    const [{ score, brokenRule }] = await grader.markOnly(files, exercise);
    expect(brokenRule).not.toMatch(/code-compiles|exercise-is-written/);
    expect(score).toBe(0);
  });
});
