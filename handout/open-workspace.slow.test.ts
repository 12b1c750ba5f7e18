// An open workspace as its student uses it: through its own kit, with nothing installed.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readResults } from "../grader/marks/results.ts";
import { REQUIREMENTS } from "../grader/open/requirements.ts";
import { packagePath } from "../shared/installation.ts";
import { needProgram, satladder, scratchFolder } from "../test/support.ts";
import { workspaceFiles } from "./write.ts";

function workspace(language) {
  const root = join(scratchFolder(), "work");
  expect(satladder(["handout", root, "--language", language]).status).toBe(0);
  const run = (command) =>
    spawnSync(process.execPath, ["satladder", ...command.split(" ")], { cwd: root, encoding: "utf8" });
  return { root, run };
}

function solved(context, ...flags) {
  needProgram(context, "python3");
  const made = workspace("python");
  cpSync(packagePath("grader/open/fixtures/mistakes"), made.root, { recursive: true });
  writeFileSync(
    join(made.root, "satladder.json"),
    JSON.stringify({ version: 2, kind: "open", run: ["python3", "solver.py", ...flags] }),
  );
  return made;
}

test.for([
  ["python", "python3"],
  ["cpp", "g++"],
  ["java", "javac"],
])("the starter in %s builds, and is not written yet", ([language, tool], context) => {
  needProgram(context, tool);
  expect(workspace(language).run("check")).toMatchObject({
    status: 2,
    stdout: expect.stringMatching(/to do +dpll-answers.*handouts\/1-dpll.html#requirement-dpll-answers/s),
  });
});

test("the handouts have every requirement, and nothing of the exercises or of a solution", async () => {
  const files = await workspaceFiles({ language: "python" });
  const pages = [...files]
    .filter(([path]) => /^handouts\/\d/.test(path))
    .map(([, page]) => page.slice(page.indexOf("<main")));
  expect([...pages.join().matchAll(/ id="requirement-([^"]+)"/g)].map(([, id]) => id)).toEqual(
    REQUIREMENTS.map(({ id }) => id),
  );
  for (const page of pages)
    expect(page).not.toMatch(/\{\{|```|\.ts\b|npm |--ticks|TypeScript|JavaScript|Exercise/);
  expect([...files.values()].join()).not.toMatch(/\/\/ #region exercise \w|model-written|propagateWatched/);
});

test("a failure is shown on a small formula, with a page and commands that show it again", (context) => {
  const { root, run } = solved(context, "--mistake", "one-level");
  const { status, stdout } = run("check cdcl-backjump");
  expect([status, stdout]).toEqual([2, expect.stringContaining("Rule: jump-level-is-exact")]);
  expect(Number(/p cnf \d+ (\d+)/.exec(stdout)[1])).toBeLessThan(16);
  for (const [, command] of stdout.matchAll(/node satladder ((?:check|referee) .*)/g))
    expect(run(command)).toMatchObject({ status: 2, stdout: expect.stringContaining("jump-level-is-exact") });
  expect(readFileSync(join(root, ".satladder/cdcl-backjump.html"), "utf8")).toContain(
    "The level to jump to is",
  );
});

test("the guide's commands run, and what is packed is graded, in a contest too", (context) => {
  const { root, run } = solved(context);
  const guide = /## Running your solver.*?```sh\n(.*?)\n```/s.exec(
    readFileSync(join(root, "README.md"), "utf8"),
  )[1];
  for (const command of guide.replaceAll("node satladder ", "").split("\n")) {
    const { status, stdout, stderr } = run(command.replace("--shuffle", "--seeds 1"));
    expect(status, `${command}\n${stderr}`).toBe(command.startsWith("solve") ? 20 : 0);
    expect(stdout + stderr, command).not.toMatch(/warning|error/);
  }
  expect(readFileSync(join(root, "out/moms/results.csv"), "utf8").match(/,solved,/g)).toHaveLength(2);
  expect(existsSync(join(root, "out/pigeons.html"))).toBe(true);
  expect(run("pack").stdout).toContain("Packed 6 files");
  const markOf = (out, ...flags) => {
    satladder(["grade", "submission.zip", ...flags, "--out", out], { cwd: root });
    return readResults(join(root, out)).submissions[0];
  };
  expect(markOf("out/ladder", "--assignment", packagePath("assignments/1-dpll/assignment.yaml")).score).toBe(
    100,
  );
  writeFileSync(join(root, "contest.yaml"), "version: 1\nkind: contest\ntitle: A contest\n");
  expect(markOf("out/contest", "--assignment", "contest.yaml", "--suite", "examples")).toMatchObject({
    solved: 4,
  });
});
