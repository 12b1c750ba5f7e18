import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test, vi } from "vitest";
import { packageSources } from "../grader/exercises/cut.ts";
import { readWorkspaceInfo } from "../grader/exercises/workspace.ts";
import { collectSubmissions } from "../grader/submissions/collect.ts";
import { satladder, scratchFolder } from "../test/support.ts";
import { unpack } from "./fixtures/workspace.ts";
import { examplePath } from "./pages/handout.ts";
import { codeFiles } from "./write.ts";

// These compile and bundle, which takes long on a busy machine.
vi.setConfig({ testTimeout: 600_000, hookTimeout: 600_000 });

const EXAMPLE = examplePath("dpll");
let starter: Map<string, string>;
beforeAll(async () => {
  starter = await codeFiles(0);
});

/** The starter's kit, with a student who has written everything. */
const finished = () => unpack(new Map([...starter, ...packageSources()]));

test("the starter type-checks with only what it installs", () => {
  const { stdout, status } = unpack(starter).node("node_modules/typescript/bin/tsc");
  expect([stdout, status]).toEqual(["", 0]);
});

test("an unfinished exercise is named, with its place and its section", () => {
  const { run, read } = unpack(starter);
  const { stderr, status } = run("solve", EXAMPLE, "--stage", "dpll");
  const [, line] = /stages\/1-dpll\/occurrences\.ts:(\d+)/.exec(stderr) ?? [];
  expect(read("stages/1-dpll/occurrences.ts").split("\n")[Number(line) - 1]).toContain(
    "throw new Unfinished",
  );
  expect(stderr).toContain("handouts/1-dpll.html#exercise-occurrences");
  expect(stderr).not.toContain("    at ");
  expect(status).toBe(1);
});

test("before `npm install`, a command says so", () => {
  expect(unpack(starter, { install: false }).run("solve", EXAMPLE).stderr).toContain("run `npm install`");
});

test("solve follows each edit, and points at the student's line", () => {
  const { run, edit } = finished();
  const solve = () => run("solve", EXAMPLE, "--stage", "dpll");
  expect(solve().status).toBe(10);
  const marker = "// #region exercise pure-literals";
  const line = edit("stages/1-dpll/pure.ts", marker, "JSON.parse('null').size;");
  expect(solve().stderr).toMatch(
    new RegExp(
      `^satladder: stages/1-dpll/pure.ts:${line}:\\d+: TypeError.*\\n.*JSON.parse[^]*called from stages/1-dpll/search.ts`,
    ),
  );
  edit("stages/1-dpll/pure.ts", "JSON.parse('null').size;", "let let;");
  expect(solve().stderr).toContain(`does not compile.\nstages/1-dpll/pure.ts:${line}:`);
  expect(run("generate", "pigeonhole", "--holes", "2").stdout).toContain("p cnf 6");
  edit("stages/1-dpll/pure.ts", "let let;", marker);
  expect(solve().status).toBe(10);
});

test("an import of a given file that has moved is told its new place", () => {
  const { run, edit } = finished();
  edit("stages/4-cdcl/minimize.ts", "import ", 'import "./shrink.ts";\nimport ');
  expect(run("solve", EXAMPLE).stderr).toContain("has moved to stages/4-cdcl/beyond/shrink.ts");
});

test("a helper outside stages/ is followed by solve, and handed in by pack", () => {
  const { run, edit, write, read } = finished();
  write("mine.ts", 'console.log("first");');
  edit("stages/1-dpll/pure.ts", "import ", 'import "../../mine.ts";\nimport ');
  expect(run("solve", EXAMPLE, "--stage", "dpll").stdout).toContain("first");
  edit("mine.ts", "first", "again");
  expect(run("solve", EXAMPLE, "--stage", "dpll").stdout).toContain("again");
  run("pack");
  expect(read("submission.zip")).toContain("mine.ts");
});

test("check and pack follow a folder that is a link, as OneDrive's seem to be, but no ring", () => {
  const { run, read, folder } = unpack(starter);
  const [stage, elsewhere] = [join(folder, "stages/1-dpll"), join(scratchFolder(), "synced")];
  renameSync(stage, elsewhere);
  symlinkSync(elsewhere, stage, "junction");
  symlinkSync(folder, join(elsewhere, "ring"), "junction");
  writeFileSync(join(elsewhere, "trail.ts"), String(packageSources().get("stages/1-dpll/trail.ts")));
  expect(run("check", "trail").stdout).toMatch(/trail +its own checks pass/);
  expect(run("solve", EXAMPLE, "--stage", "dpll").stderr).toContain("occurrences");
  expect(run("pack").stderr).toContain("not written yet: occurrences");
  expect(read("submission.zip")).toContain("stages/1-dpll/trail.ts");
  expect(read("submission.zip")).not.toContain("1-dpll/ring");
});

test("the portfolio's children run the student's code", () => {
  const { run, edit } = finished();
  const solve = () =>
    run("solve", EXAMPLE, "--stage", "portfolio:preset=plain,failureLimit=1", "--jobs", "1");
  expect(solve().status).toBe(10);
  edit("stages/1-dpll/search.ts", "// #region exercise dpll-search", 'throw new Error("made in the child");');
  expect(solve().stderr).toContain("made in the child");
});

test("pack makes a zip that the grader takes, and warns of what grading will not see", async () => {
  const { run, edit, write, folder } = unpack(starter);
  write("stages/1-dpll/mine.ts", "export const mine = 1;");
  write("stages/1-dpll/trail.ts", String(packageSources().get("stages/1-dpll/trail.ts")));
  write("stages/1-dpll/load.ts", String(starter.get("stages/1-dpll/load.ts")).replaceAll("\n", "\r\n"));
  edit("stages/1-dpll/meter.ts", "ticks++", "ticks--");
  const { stderr, status } = run("pack");
  expect(status).toBe(0);
  expect(stderr.match(/\S+ is given code/g)).toEqual(["stages/1-dpll/meter.ts is given code"]);
  expect(stderr).toContain("not written yet: occurrences, propagate");
  const [submission] = await collectSubmissions([join(folder, "submission.zip")], scratchFolder());
  expect(submission.kind).toBe("ladder");
  expect(readFileSync(join(submission.folder, "stages/1-dpll/mine.ts"), "utf8")).toContain("mine");
  expect(existsSync(join(submission.folder, "kit"))).toBe(false);
  expect(run("pack", "--out", "stages/1-dpll/trail.ts").stderr).toContain("end it with .zip");
});

test("the kit is a handful of files", () => {
  expect([...starter.keys()].filter((path) => path.startsWith("kit/"))).toHaveLength(7);
});

test("restore brings back the starter's file, and keeps the student's", () => {
  const { run, write, read, folder } = unpack(starter, { install: false });
  const path = "stages/1-dpll/trail.ts";
  write(path, "my work");
  const kept = run("restore", path).stdout.split("Your version is in ")[1].trimEnd();
  expect([read(path), readFileSync(kept, "utf8")]).toEqual([starter.get(path), "my work"]);
  rmSync(join(folder, "stages", "1-dpll"), { recursive: true });
  expect(run("restore", path).stdout).toBe(`Restored ${path}.\n`);
  expect(read(path)).toBe(starter.get(path));
  expect(run("restore", "package.json")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("was not handed out"),
  });
});

test("handout writes to a new folder, and never to one that holds anything", () => {
  const folder = join(scratchFolder(), "new", "course");
  expect(satladder(["handout", folder, "--solved", "1"]).status).toBe(0);
  expect(readWorkspaceInfo(folder)).toMatchObject({ version: 1, solved: 1 });
  const work = join(folder, "stages", "2-heuristics", "moms.ts");
  writeFileSync(work, "my work");
  expect(satladder(["handout", folder, "--solved", "2"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("may hold work"),
  });
  expect(satladder(["handout", work]).stderr).toContain("is a file");
  expect(readFileSync(work, "utf8")).toBe("my work");
  const other = scratchFolder();
  mkdirSync(join(other, "notes"));
  expect(satladder(["handout", other]).stderr).toContain("is not empty");
  expect(satladder(["handout", join(other, "x"), "--solved", "6"]).stderr).toContain("from 0 to 5");
  expect(readdirSync(other)).toEqual(["notes"]);
});

test("satladder.json is read however it was saved, and a newer or damaged one is refused", () => {
  const folder = scratchFolder();
  const reading = (content: string | Buffer) => () => {
    writeFileSync(join(folder, "satladder.json"), content);
    return readWorkspaceInfo(folder);
  };
  expect(readWorkspaceInfo(folder)).toBeUndefined();
  expect(reading(Buffer.from('\ufeff{"version": 1,\r\n"solved": 2}', "utf16le"))()?.solved).toBe(2);
  expect(reading('{"version": 2}')).toThrow("upgrade");
  expect(reading('{"version": 2, "kind": "open"}')()?.version).toBe(2);
  expect(reading('{"version": 3, "kind": "open"}')).toThrow("upgrade");
  for (const damaged of ["", "null", "{", '{"version": "1"}']) expect(reading(damaged)).toThrow("damaged");
});
