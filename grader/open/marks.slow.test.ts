import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packagePath } from "../../shared/installation.ts";
import { needProgram, satladder, scratchFolder } from "../../test/support.ts";
import { readResults } from "../marks/results.ts";

const PYTHON = ["python3", "solver.py"];

function handIn(folder, language, solver, manifest) {
  mkdirSync(folder, { recursive: true });
  for (const from of [`handout/starters/${language}`, solver && `grader/open/fixtures/${solver}`].filter(
    Boolean,
  ))
    cpSync(packagePath(from), folder, { recursive: true });
  writeFileSync(
    join(folder, "satladder.json"),
    typeof manifest === "string" ? manifest : JSON.stringify({ version: 2, kind: "open", ...manifest }),
  );
}

function graded(root, stage) {
  const assignment = stage ? ["--assignment", packagePath("assignments", stage, "assignment.yaml")] : [];
  const { status, stderr } = satladder([
    "grade",
    join(root, "class"),
    ...assignment,
    "--out",
    join(root, "marks"),
  ]);
  expect(status, stderr).toBe(0);
  return {
    stderr,
    ...Object.fromEntries(readResults(join(root, "marks")).submissions.map((each) => [each.id, each])),
  };
}

/** By requirement, without the stage's name: the rule that cost it marks. */
const losses = ({ exercises }) =>
  Object.fromEntries(
    exercises
      .filter(({ score, maxScore }) => score < maxScore)
      .map(({ id, brokenRule }) => [id.replace(/^\w+-/, ""), brokenRule]),
  );
const all = (rule, ...names) => Object.fromEntries(names.map((name) => [name, rule]));

/** For each stage: flags that spoil the solver, the most that it may get, and what it loses. */
const MISTAKES = {
  "1-dpll": [
    [
      "--mistake one-branch",
      15,
      {
        answers: "unsat-has-no-model",
        ...all("second-branch-is-tried", "branches", "propagation", "effort"),
      },
    ],
    [
      "--mistake always-unsat",
      10,
      {
        answers: "unsat-has-no-model",
        ...all("unsat-needs-refutation", "branches", "propagation", "effort"),
      },
    ],
    ["--pure false", 80, { effort: "search-needs-few-decisions" }],
  ],
  "2-heuristics": [
    [
      "--mistake no-heuristic",
      24,
      { ...all("decision-among-best", "dlis", "jw", "moms"), effort: "search-needs-few-decisions" },
    ],
  ],
  "3-watched": [
    ["--mistake no-watches", 15, all("every-clause-is-watched", "watches", "moves", "effort")],
    ["--mistake needless-moves", 90, { moves: "satisfied-watch-stays" }],
  ],
  "4-cdcl": [
    [
      "--mistake no-learning",
      11,
      {
        proofs: "proof-is-verified",
        ...all("conflict-is-analysed", "learning", "first-uip", "backjump", "effort"),
      },
    ],
    ["--mistake only-decisions", 65, all("learned-clause-is-first-uip", "first-uip", "effort")],
    ["--mistake no-jumps", 80, { backjump: "search-jumps-back" }],
    ["--mistake one-level", 50, all("jump-level-is-exact", "learning", "backjump", "effort")],
    [
      "--mistake no-search",
      11,
      {
        proofs: "proof-is-verified",
        ...all(expect.any(String), "learning", "first-uip", "backjump", "effort"),
      },
    ],
  ],
  "5-portfolio": [
    ["--mistake linear", 75, { backoff: "deadlines-grow-by-factor" }],
    ["--mistake unchecked", 83, { failures: "outcome-is-the-first-answer" }],
    ["--mistake crash-is-unsat", 83, { failures: "outcome-is-the-first-answer" }],
    ["--mistake losers-live", 94, { losers: "losers-are-stopped" }],
    ["--mistake counted-seeds", 90, { seeds: "seeds-are-fresh" }],
  ],
};

test.for(Object.entries(MISTAKES))(
  "broken and hollow solvers of %s lose marks, and are told why",
  ([stage, rows], context) => {
    needProgram(context, "python3");
    const root = scratchFolder();
    for (const [index, [flags]] of rows.entries())
      handIn(join(root, "class", `solver-${index}`), "python", "mistakes", {
        run: [...PYTHON, ...flags.split(" ")],
      });
    const results = graded(root, stage);
    for (const [index, [flags, most, lost]] of rows.entries()) {
      const submission = results[`solver-${index}`];
      expect(losses(submission), flags).toEqual(lost);
      expect(submission.score, flags).toBeLessThanOrEqual(most);
      expect(submission.exercises.find(({ brokenRule }) => brokenRule).feedback, flags).toMatch(
        /What went wrong.*Hint.*node satladder check/s,
      );
    }
  },
);

test.for([
  ["python", "python3", { run: PYTHON }],
  ["cpp", "g++", { run: ["./build/solver"], build: ["make"] }],
  ["java", "javac", { run: ["java", "-cp", "build", "Solver"], build: ["javac", "@build.options"] }],
])(
  "the solution in %s, written from the handouts alone, gets full marks",
  ([language, tool, manifest], context) => {
    needProgram(context, tool);
    const root = scratchFolder();
    handIn(join(root, "class", "solution"), language, language, manifest);
    const { solution } = graded(root);
    expect([losses(solution), solution.score]).toEqual([{}, 500]);
  },
);

test("what cannot run gets nothing, and the cause", (context) => {
  needProgram(context, "python3");
  const root = scratchFolder();
  const manifests = {
    starter: { run: PYTHON },
    slip: '{ "kind": "open", "run": ["python3", "solver.py",] }',
    string: { run: "python3 solver.py" },
    absent: { run: ["no-such-interpreter", "solver.py"] },
    unbuilt: { run: PYTHON, build: ["python3", "-c", "raise SystemExit('no such type')"] },
  };
  for (const [name, manifest] of Object.entries(manifests))
    handIn(join(root, "class", name), "python", undefined, manifest);
  writeFileSync(join(root, "class", "damaged.zip"), "PK");
  const { stderr, starter, slip, string, absent, unbuilt, damaged } = graded(root, "1-dpll");
  for (const each of [starter, slip, string, absent, unbuilt, damaged])
    expect([each.score, each.maxScore, each.incomplete, each.exercises[0].id]).toEqual([
      0,
      100,
      false,
      "dpll-answers",
    ]);
  expect(starter.exercises[0].brokenRule).toBe("stage-is-written");
  expect([slip, string, unbuilt].map(({ buildLog }) => buildLog)).toEqual(
    ["is not JSON", "one string each", "no such type"].map((text) => expect.stringContaining(text)),
  );
  expect(stderr).toContain('1 submission failed for want of "no-such-interpreter"');
});
