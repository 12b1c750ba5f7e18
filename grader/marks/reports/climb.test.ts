import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../test/support.ts";
import { defaultLimits } from "../../sandbox/sandbox.ts";
import { stepsOf } from "./climb.ts";
import { resultsOf, run, submission } from "./fixtures/results.ts";
import { resultsTable } from "./summary.ts";
import { writeReports } from "./write.ts";

function climbOf(second = {}) {
  const runs = (verdict: string) => [run("random-small-1.cnf"), run("random-sparse-800.cnf", verdict)];
  const stages = [
    submission("dpll", 1, { runs: runs("timeout"), solved: 1, par2: 4.25 }),
    submission("heuristics", 2, { runs: runs("solved"), solved: 2, par2: 0.5, ...second }),
  ];
  return resultsOf(stages, { kind: "reference", climb: true, limits: defaultLimits(2) });
}

test("the terminal and the page give each step's ratio and its reason", () => {
  const results = climbOf();
  const terminal = resultsTable(results);
  expect(terminal).toMatch(/^1 dpll +1\/2 +4\.25 s +1 timeout\n2 heuristics +2\/2 +0\.50 s +0\.12×$/m);
  const folder = scratchFolder();
  writeReports(results, folder);
  const page = readFileSync(join(folder, "index.html"), "utf8");
  for (const text of ["0.12×", "limit of 2 s", "lowest free variable", "many short clauses"]) {
    expect(terminal).toContain(text);
    expect(page).toContain(text);
  }
  const bySparse = Array.from(page.matchAll(/>(\d) \/ 4</g), ([, solved]) => solved);
  expect(bySparse).toEqual(["0", "1"]);
});

test("a stage that the grader failed gets no ratio", () => {
  expect(stepsOf(climbOf({ incomplete: true })).map(({ ratio }) => ratio)).toEqual(["", ""]);
});
