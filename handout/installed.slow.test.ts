// The whole path of a course: the package is packed and unpacked, makes a workspace, and a student sets that up.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { extract } from "tar";
import { expect, test } from "vitest";
import { findRegions, packageSources } from "../grader/exercises/cut.ts";
import { packagePath } from "../shared/installation.ts";
import { needProgram, scratchFolder } from "../test/support.ts";
import { everyFile, withDecoded, workspaceAt } from "./fixtures/workspace.ts";

const CANARY = /canary-\d-\d+/g;

/** Puts in every gap a statement that no minifier can drop or rename. */
function plantCanaries(root: string) {
  const planted: string[] = [];
  for (const [path, text] of packageSources()) {
    const lines = text.split("\n");
    for (const { exercise, start } of findRegions(path, lines).toReversed()) {
      if (exercise === undefined) continue;
      planted.push(`canary-${path["stages/".length]}-${planted.length}`);
      lines.splice(start + 1, 0, `if (Math.PI < Number(globalThis.name)) console.log("${planted.at(-1)}");`);
    }
    writeFileSync(join(root, path), lines.join("\n"));
  }
  return planted.sort();
}

function canariesIn(folder: string) {
  const texts = everyFile(folder).map((path) => readFileSync(join(folder, path), "latin1"));
  return [...new Set(texts.flatMap((text) => withDecoded(text).match(CANARY) ?? []))].sort();
}

test("an installed package makes a workspace that sets up, checks, and holds no solution", (context) => {
  const npm = (cwd: string, ...args: string[]) =>
    execFileSync(needProgram(context, "npm"), args, { cwd, encoding: "utf8", stdio: "pipe" });
  const root = scratchFolder();
  const [source, installed] = [join(root, "source"), join(root, "course", "node_modules", "satladder")];
  const copied = (path: string) =>
    !["node_modules", ".git", "dist", "out"].some((name) => path === packagePath(name));
  cpSync(packagePath(), source, { recursive: true, filter: copied });
  for (const folder of [root, source])
    symlinkSync(packagePath("node_modules"), join(folder, "node_modules"), "junction");
  const planted = plantCanaries(source);
  npm(source, "run", "build");
  const tarball = npm(source, "pack", "--ignore-scripts", "--silent").trim().split("\n").at(-1) as string;
  mkdirSync(installed, { recursive: true });
  extract({ file: join(source, tarball), cwd: installed, strip: 1, sync: true });
  // The search does see canaries in compiled code.
  expect(canariesIn(join(installed, "dist"))).toEqual(planted);

  const handOut = (...flags: string[]) => {
    const folder = join(scratchFolder(), "workspace");
    execFileSync(process.execPath, [join(installed, "dist", "satladder.cjs"), "handout", folder, ...flags]);
    return workspaceAt(folder);
  };
  const student = handOut();
  npm(student.folder, "install", "--prefer-offline", "--no-audit");
  expect(student.read("package-lock.json")).not.toContain('"resolved"');
  npm(student.folder, "run", "typecheck");
  expect(student.run("check")).toMatchObject({ status: 2, stdout: expect.stringContaining("trail") });
  expect(student.run("solve", "examples/dpll.cnf").stderr).toContain("not written yet");
  npm(student.folder, "run", "pack");
  expect(canariesIn(student.folder)).toEqual([]);

  expect(canariesIn(handOut("--solved", "3").folder)).toEqual(
    planted.filter((canary) => canary < "canary-4"),
  );
});
