import { spawn } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { starterSources } from "../../grader/exercises/cut.ts";
import { edited, writeSubmission } from "../../grader/exercises/fixtures/edit.ts";
import { bundled } from "../../test/bundled.ts";
import { CLI, satladder, scratchFolder } from "../../test/support.ts";

const grader = await bundled("grader/exercises/fixtures/grading.ts").openGrader();
afterAll(() => grader.close());

const STARTER = Object.fromEntries(starterSources());

test("goes to the first unfinished exercise, and says what waits on it", async () => {
  const files = { ...STARTER, ...edited("trail"), ...edited("propagate") };
  const { text } = await grader.check(files);
  expect(text).toMatch(/ok +trail +its own checks pass; the whole search waits until occurrences is written/);
  expect(text).toMatch(/waits +propagate +cannot be checked until occurrences is written/);
  expect(text).toContain('"Occurrence lists" is not written yet');
  expect(text).not.toContain("Assignment 2");
});

test("takes a missing file for one that is not written", async () => {
  const root = writeSubmission(scratchFolder());
  rmSync(join(root, "stages/1-dpll/pure.ts"));
  expect((await grader.check({}, { root, target: "pure-literals" })).text).toMatch(/to do +pure-literals/);
});

test("follows a failure back to an earlier stage", async () => {
  const files = edited("trail", ["this.propagated = Math.min(this.propagated, kept);", ""]);
  const { text } = await grader.check(files, { target: "watched" });
  expect(text).toMatch(/waits +watched-propagate +cannot be checked until trail is mended/);
  expect(text).toContain("Rule: propagation-index-is-rewound");
});

test("skips a stage that passed only until its files change", async () => {
  const { folder } = await grader.check(Object.fromEntries(starterSources(1)));
  expect((await grader.check({}, { root: folder })).text).toContain("DPLL: passed, and unchanged since");
  writeSubmission(
    folder,
    edited("dpll-search", ["trail.decide(literal);", "trail.values.slice();\ntrail.decide(literal);"]),
  );
  expect((await grader.check({}, { root: folder })).text).toContain("Rule: no-copying");
});

test("gives commands that replay the failure, and a page that opens at it", () => {
  const cwd = writeSubmission(
    scratchFolder(),
    edited("dpll-search", ["trail.flip(negate(refuted));", 'console.log("no flip");']),
  );
  const { status, stdout } = satladder(["check", "1"], { cwd });
  expect(status).toBe(2);
  expect(stdout).toMatch(/Your code printed.*\n {2}no flip/);
  const commands = [...stdout.matchAll(/node satladder (check|referee) (.*)/g)].map(([, name, rest]) => [
    name,
    ...rest.split(" "),
  ]);
  expect(commands).toHaveLength(2);
  for (const command of commands)
    expect(satladder(command, { cwd })).toMatchObject({
      status: 2,
      stdout: expect.stringContaining("Rule: second-branch-is-tried"),
    });
  expect(readFileSync(join(cwd, ".satladder/dpll-search.html"), "utf8")).toContain("was refuted");
  writeSubmission(cwd);
  expect(satladder(commands[0], { cwd }).status).toBe(0);
});

test("with --watch checks again after a save", async () => {
  const cwd = writeSubmission(scratchFolder(), STARTER);
  const child = spawn(process.execPath, [CLI, "check", "occurrences", "--watch"], { cwd });
  onTestFinished(() => void child.kill());
  let output = "";
  child.stdout.on("data", (chunk) => {
    output += chunk;
  });
  await expect.poll(() => output, { timeout: 300_000 }).toMatch(/to do[\s\S]*Watching/);
  for (const [path, text] of Object.entries(edited("occurrences"))) writeFileSync(join(cwd, path), text);
  await expect.poll(() => output, { timeout: 300_000 }).toMatch(/its own checks pass[\s\S]*Watching/);
});
