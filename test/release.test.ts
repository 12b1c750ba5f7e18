// What release 0.1.0 promised: its stored files open whole, and its flags and exports are still there.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { readStageAssignment } from "../grader/exercises/assignment.ts";
import { YamlFile } from "../grader/exercises/yaml-file.ts";
import { Journal } from "../grader/jobs/journal.ts";
import { readContest } from "../grader/marks/contest-file.ts";
import { readComparison } from "../lab/compare/comparison.ts";
import { packagePath } from "../shared/installation.ts";
import { checkOptions, parseOptionList } from "../shared/options.ts";
import { RELEASE, satladder, scratchFolder } from "./support.ts";

const read = (name) => readFileSync(join(RELEASE, name), "utf8");
const released = JSON.parse(read("interface.json"));
const library = await import(pathToFileURL(packagePath("dist", "index.js")).href);
const run = (command, ...more) => satladder([...command.split(" "), ...more], { cwd: RELEASE });
const marksOf = ({ submissions }) =>
  submissions.map(({ id, score, maxScore, exercises, runs }) => ({
    ...{ id, score, maxScore, exercises },
    verdicts: runs.map(({ instance, verdict }) => [instance, verdict]),
  }));

test("the trace is refereed to its end, and explained", () => {
  expect(run("referee suite/pigeons.cnf search.trace --strict").stdout).toBe(
    "All 344 steps keep the rules of stage cdcl. The answer is UNSAT.\n",
  );
  const page = join(scratchFolder(), "search.html");
  expect(run("explain suite/pigeons.cnf --trace search.trace --out", page).status).toBe(0);
  expect(readFileSync(page, "utf8")).toContain('[363,"answer",[],"UNSAT"]');
});

test.each([
  ["contest-results.json", 10],
  ["ladder-results.json", 20],
])("%s opens with every field, and exports its mark", (name, score) => {
  expect(library.readResults(join(RELEASE, name))).toMatchObject(JSON.parse(read(name)));
  expect(JSON.parse(run(`export ${name} --to gradescope`).stdout).score).toBe(score);
});

test("comparison.json opens with every field, and gives the same table", () => {
  expect(readComparison(RELEASE)).toMatchObject(JSON.parse(read("comparison.json")));
  const out = scratchFolder();
  expect(run("compare --beside . --out", out).status).toBe(0);
  expect(readFileSync(join(out, "results.csv"), "utf8")).toBe(read("comparison.csv"));
});

test("every outcome of the journals is found", () => {
  const journal = new Journal(join(RELEASE, "journal"));
  const lines = (read("journal/contest.jsonl") + read("journal/ladder.jsonl")).trim().split("\n");
  const entries = lines.map((line) => JSON.parse(line)).filter(({ key }) => key !== undefined);
  expect(entries).toHaveLength(6);
  for (const { key, outcome } of entries) expect(journal.get(key)?.outcome).toEqual(outcome);
});

test("a contest resumes from its journal, without running the student's program again", () => {
  const out = scratchFolder();
  cpSync(join(RELEASE, "journal"), join(out, "private", "journal"), { recursive: true });
  const { stderr } = run("grade program --assignment contest.yaml --secret-file secret --out", out);
  // The fourth job is the reference's, which is a new solver whenever its source changes.
  expect(stderr).toMatch(/Ran (0 jobs, and took 4|1 job, and took 3) from the journal/);
  expect(marksOf(library.readResults(out))).toEqual(marksOf(JSON.parse(read("contest-results.json"))));
});

test("both kinds of assignment keep every setting", () => {
  const { limits } = JSON.parse(read("contest-results.json"));
  expect(readContest(new YamlFile(join(RELEASE, "contest.yaml")))).toMatchObject({
    ...{
      title: "Project 1",
      convention: "competition",
      proof: false,
      shuffle: true,
      points: 40,
      penalty: 0.5,
    },
    ...{ limits, buildLimits: { cpuSeconds: 30, memoryBytes: 2 ** 30 }, toolchains: [] },
    suites: [{ path: join(RELEASE, "suite"), hidden: false }],
  });
  expect(readStageAssignment(new YamlFile(join(RELEASE, "ladder.yaml")))).toMatchObject({
    ...{ stage: "dpll", title: "Week 1", conflicts: 30 },
    suites: {
      drills: [{ recipe: { family: "random", parameters: { variables: 10 } }, public: 2, hidden: 1 }],
      searches: [{ cnf: { variables: 12 }, public: 1, hidden: 2 }],
    },
    exercises: [
      { id: "trail", correctness: 7, efficiency: 0 },
      { id: "propagate", correctness: 10, efficiency: 3, budget: 1000 },
    ],
  });
});

test("the submission gets the same marks under the ladder assignment", () => {
  const out = scratchFolder();
  run("grade submission.zip --assignment ladder.yaml --secret-file secret --out", out);
  const released = marksOf(JSON.parse(read("ladder-results.json")));
  // The list of checks goes on after those of the release.
  for (const exercise of released[0].exercises)
    exercise.feedback = expect.stringContaining(exercise.feedback);
  expect(marksOf(library.readResults(out))).toEqual(released);
});

test.each(Object.entries(released.commands))("%s has its flags", (command, flags) => {
  const lines = run(command, "--help").stdout.matchAll(/^ {2}(--[\w-]+(?: [<[])?)/gm);
  expect(Array.from(lines, ([, flag]) => flag)).toEqual(expect.arrayContaining(flags));
});

test.each(Object.entries(released.options))("stage %s takes its options", (stage, settings) => {
  const given = settings.map((setting) => checkOptions(library[stage].options, parseOptionList(setting)));
  expect(given.flatMap(Object.entries).map((pair) => pair.join("="))).toEqual(settings);
});

test("the library has its exports", () => {
  expect(Object.keys(library)).toEqual(expect.arrayContaining(released.values));
  const declared = readFileSync(packagePath("dist", "types", "index.d.ts"), "utf8").match(/\w+(?=,| \})/g);
  expect(declared).toEqual(expect.arrayContaining([...released.values, ...released.types]));
});
