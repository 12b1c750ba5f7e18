import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { scratchFolder } from "../../test/support.ts";
import { readAssignment } from "./assignment.ts";

function climbAndLimit(options) {
  const { climb, contest } = readAssignment({ out: "", ...options });
  return [climb, contest.limits.cpuSeconds];
}

test("only the reference on the climb alone gets that suite's report and limit", () => {
  expect(climbAndLimit({ suites: ["climb"] })).toEqual([true, 2]);
  expect(climbAndLimit({ suites: ["climb"], timeout: 5 })).toEqual([true, 5]);
  expect(climbAndLimit({})).toEqual([false, 10]);
  expect(climbAndLimit({ suites: ["climb", "ladder"] })).toEqual([false, 10]);
  expect(climbAndLimit({ suites: ["climb"], paths: ["class"] })).toEqual([false, 60]);
});

test("a folder named climb is the user's own suite, once it holds a formula", () => {
  const home = process.cwd();
  process.chdir(scratchFolder());
  onTestFinished(() => process.chdir(home));
  mkdirSync("climb");
  expect(climbAndLimit({ suites: ["climb"] })).toEqual([true, 2]);
  writeFileSync(join("climb", "own.cnf"), "p cnf 1 1\n1 0\n");
  expect(climbAndLimit({ suites: ["climb"] })).toEqual([false, 10]);
});
