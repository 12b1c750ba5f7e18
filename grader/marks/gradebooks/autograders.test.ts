import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { satladder, scratchFolder } from "../../../test/support.ts";
import { ladderClass, secretiveContest } from "../reports/fixtures/results.ts";
import { autolabOutput } from "./autolab.ts";
import { gradescopeResults } from "./gradescope.ts";
import { prairieLearnResults } from "./prairielearn.ts";

const of = (submission: string, rest = {}) => ({ submission, warn: () => {}, ...rest });
const lastLine = (text: string) => JSON.parse(text.trimEnd().split("\n").at(-1));

test.for([gradescopeResults, autolabOutput, prairieLearnResults])(
  "%o shows a student nothing secret",
  (exporter) => {
    for (const id of ["mine", "faulted"])
      expect(exporter(secretiveContest(), of(id))).not.toMatch(/SECRET|7\.77/);
    expect(exporter(secretiveContest(), of("mine"))).toContain("printed =1+1");
    expect(exporter(secretiveContest(), of("mine"))).not.toContain("\x1b");
    expect(exporter(secretiveContest("user"), of("mine"))).not.toContain("printed =1+1");
  },
);

test("a grader error is no score on any platform", () => {
  const results = secretiveContest();
  expect(Object.keys(JSON.parse(gradescopeResults(results, of("faulted"))))).not.toContain("score");
  expect(lastLine(autolabOutput(results, of("faulted")))).toEqual({ scores: { satladder: null } });
  expect(JSON.parse(prairieLearnResults(results, of("faulted")))).toEqual({
    gradable: false,
    message: expect.any(String),
  });
});

test("Gradescope gets a test for each exercise, as text, scaled to its points", () => {
  const results = ladderClass(3);
  results.submissions[2].exercises[3].hidden = true;
  const exported = JSON.parse(gradescopeResults(results, of("s3", { points: 100 })));
  expect(exported).toMatchObject({ score: 80, output_format: "text", stdout_visibility: "hidden" });
  expect(
    exported.tests.map(({ score, max_score, status, visibility }) => [score, max_score, status, visibility]),
  ).toEqual([
    [25, 25, "passed", "visible"],
    [5, 25, "failed", "visible"],
    [25, 25, "passed", "visible"],
    [25, 25, "passed", "after_published"],
  ]);
  expect(exported.output).toContain("Mark: 80 / 100");
  const contest = JSON.parse(gradescopeResults(secretiveContest(), of("mine")));
  expect(contest.leaderboard).toContainEqual({ name: "PAR-2", value: 40.25, order: "asc" });
});

test("Autolab's last line holds the marks, under a name that Autolab can parse", () => {
  const text = autolabOutput(secretiveContest(), of("mine", { column: "Solver" }));
  expect(lastLine(text)).toEqual({ scores: { Solver: 5 }, scoreboard: [5, 1, 40.25] });
  expect(() => autolabOutput(secretiveContest(), of("mine", { column: "R1: DPLL" }))).toThrow(/colon/);
});

test("PrairieLearn gets a fraction, in under 1 MB however much there is to say", () => {
  const results = ladderClass(3);
  const [student] = results.submissions.slice(2);
  student.exercises = Array(200).fill({ ...student.exercises[0], feedback: '"€'.repeat(50_000) });
  const text = prairieLearnResults(results, of("s3"));
  expect(JSON.parse(text)).toMatchObject({ gradable: true, score: 0.8 });
  expect(Buffer.byteLength(text)).toBeLessThan(1e6);
});

test("the command writes where it is told, and names a mistake in one line", () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "results.json"), JSON.stringify(ladderClass(2)));
  expect(
    satladder(["export", ".", "--to", "prairielearn", "--submission", "s2", "--out", "new/r.json"], { cwd })
      .status,
  ).toBe(0);
  expect(JSON.parse(readFileSync(join(cwd, "new/r.json"), "utf8")).score).toBe(0.75);
  const mistakes = {
    "chooses among s1, s2": ["gradescope"],
    "Download grading worksheet": ["moodle"],
    "does not go with": ["canvas", "--submission", "s1"],
    "another name": ["gradescope", "--submission", "s1", "--out", "results.json"],
  };
  for (const [message, flags] of Object.entries(mistakes)) {
    const { status, stderr } = satladder(["export", ".", "--to", ...flags], { cwd });
    expect([status, stderr.trimEnd().split("\n")]).toEqual([1, [expect.stringContaining(message)]]);
  }
});
