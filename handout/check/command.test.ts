import { expect, test } from "vitest";
import { starterSources } from "../../grader/exercises/cut.ts";
import { edited, writeSubmission } from "../../grader/exercises/fixtures/edit.ts";
import { satladder, scratchFolder } from "../../test/support.ts";

function check(files: Record<string, string>, ...args: string[]) {
  return satladder(["check", ...args], { cwd: writeSubmission(scratchFolder(), files) });
}

test("the starter is told where to begin", () => {
  const { status, stdout } = check(Object.fromEntries(starterSources()));
  expect(status).toBe(2);
  expect(stdout).toContain('"The trail" is not written yet');
  expect(stdout).toContain("handouts/1-dpll.html#exercise-trail");
});

test("a right solution passes, its output is shown, and hidden inputs are mentioned", () => {
  const { status, stdout } = check(
    edited("moms", ["const scale =", 'console.log("shortest:", [shortest], "\\x1b[2J");\nconst scale =']),
    "moms",
  );
  expect(status).toBe(0);
  expect(stdout).toMatch(/shortest: \[\d\] \\x1b\[2J/);
  expect(stdout).toContain("hidden inputs");
});

test("an exception points at the student's line", () => {
  const files = edited("occurrences", ["const slots =", "(undefined as any).length;\nconst slots ="]);
  const line =
    Object.values(files)[0]
      .split("\n")
      .findIndex((text) => text.includes("undefined as any")) + 1;
  expect(check(files, "occurrences").stdout).toContain(
    `at stages/1-dpll/occurrences.ts:${line}    (undefined as any).length;`,
  );
});

test("an endless loop is stopped, and shown with its last steps", () => {
  const { stdout } = check(
    edited("dpll-search", ["trail.decide(literal);", "if (trail.level < 1) trail.decide(literal);"]),
    "dpll-search",
  );
  expect(stdout).toMatch(
    /Rule: terminates[\s\S]*Last steps[\s\S]*decide 1[\s\S]*busiest loops\n {2}stages\/1-dpll\//,
  );
});

test("a refereed failure shows the assignment under its heading", () => {
  const { stdout } = check(
    edited("backjump", ["backtrack(state, jumpLevel)", "backtrack(state, trail.level - 1)"]),
    "backjump",
  );
  expect(stdout).toMatch(/^Assignment before the marked step$/m);
});

test("mistakes in the command are named", () => {
  expect(satladder(["check"], { cwd: scratchFolder() })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("not a workspace"),
  });
  expect(check({}, "six")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('nothing called "six"'),
  });
});
