import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../../test/support.ts";
import { builtInAssignments, readStageAssignment, suitesOf } from "./assignment.ts";
import { CHECKS } from "./checks/all.ts";
import { exerciseFiles } from "./cut.ts";
import { EXERCISES } from "./exercises.ts";
import { edited } from "./fixtures/edit.ts";
import { MUTANTS } from "./fixtures/mutants.ts";
import { YamlFile } from "./yaml-file.ts";

const HEAD = "version: 1\nkind: ladder\nstage: watched\ntitle: Test\n";
const RUBRIC = "exercises:\n  attach: { correctness: 5 }\n";
const IDS = EXERCISES.map(({ id }) => id);

test("the exercises are those of the markers, and each stage's are worth 100 points", () => {
  const marked = [...exerciseFiles()].filter(([id]) => !id.startsWith("stretch-"));
  expect(Object.fromEntries(marked)).toEqual(
    Object.fromEntries(EXERCISES.map(({ id, file }) => [id, [file]])),
  );
  const assignments = builtInAssignments();
  expect(assignments.flatMap(({ exercises }) => exercises.map(({ id }) => id))).toEqual(IDS);
  for (const { exercises } of assignments)
    expect(exercises.reduce((sum, each) => sum + each.correctness + each.efficiency, 0)).toBe(100);
});

test("an exercise's own checks need only earlier exercises", () => {
  for (const [index, id] of IDS.entries()) {
    const needs = CHECKS[id].filter(({ owner }) => owner === undefined).flatMap((check) => check.needs);
    expect(IDS.slice(0, index), id).toEqual(expect.arrayContaining(needs));
  }
});

test("every exercise has mutants, and they all still fit the reference", () => {
  expect(new Set(MUTANTS.map(({ exercise }) => exercise))).toEqual(new Set(IDS));
  for (const { exercise, edits } of MUTANTS) expect(edited(exercise, ...edits)).not.toEqual(edited(exercise));
});

test("suites follow from their seed", () => {
  const [first] = builtInAssignments();
  expect(suitesOf(first, 7, "hidden")).toEqual(suitesOf(first, 7, "hidden"));
  expect(suitesOf(first, 7, "hidden").searches).not.toEqual(suitesOf(first, 8, "hidden").searches);
});

test("a suite may name a file, which can be hidden only", () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "mine.cnf"), "p cnf 3 2\n1 2 0\n-3 0\n");
  const text = `${HEAD}${RUBRIC}suites:\n  drills:\n    - { file: mine.cnf, public: 0, hidden: 2 }\n`;
  const assignment = readStageAssignment(new YamlFile(join(folder, "a.yaml"), text));
  expect(suitesOf(assignment, 1, "public").drills).toEqual([]);
  expect(suitesOf(assignment, 1, "hidden").drills.map(({ clauses }) => clauses.length)).toEqual([2, 2]);
});

test.each([
  [
    `${HEAD}exercises:\n  attach: { correctness: 5 }\n  heap: { correctness: 5 }`,
    /a.yaml:7: .*no such exercise; it has attach/,
  ],
  [`${HEAD}exercises:\n  attach: { correctness: -1 }`, /a.yaml:6: exercises.attach.correctness/],
  [
    `${HEAD}exercises:\n  attach: { correctness: 1, efficiency: 1, budget: 3 }`,
    /a.yaml:6: .*no check of efficiency/,
  ],
  [`${HEAD}exercises:\n  replacement: { correctness: 1, efficiency: 1 }`, /a.yaml:6: .*need a budget/],
  [`${HEAD}exercises: {}`, /a.yaml:5: .*at least one/],
  [`${HEAD}${RUBRIC}suites:\n  drills:\n    - family: randum`, /a.yaml:9: .*unknown family/],
  [`${HEAD}${RUBRIC}suites:\n  drills:\n    - file: absent.cnf`, /a.yaml:9: .*no such file/],
  [
    `${HEAD}${RUBRIC}suites:\n  drills:\n    - { family: random, parameters: { variables: 20000000 } }`,
    /a.yaml:9: .*at most 200 variables/,
  ],
  [`${HEAD.replace("1", "2")}${RUBRIC}`, /a.yaml:1: .*upgrade/],
])("a mistake in the file is reported with its line: %#", (text, message) => {
  expect(() => readStageAssignment(new YamlFile("a.yaml", text))).toThrow(message);
});
