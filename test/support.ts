// What tests in every folder need.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { onTestFinished, type TestContext } from "vitest";
import { packagePath } from "../shared/installation.ts";

export const CLI = packagePath("dist", "satladder.cjs");

/** Real instances, which lie beside the project where they exist at all. */
export const INSTANCES = packagePath("..", "shared", "instances");

/** Files that release 0.1.0 wrote. */
export const RELEASE = packagePath("test", "fixtures", "release-0.1.0");

/** Runs the built command line to its end. */
export function satladder(
  args: string[],
  options: { input?: string | Buffer; cwd?: string; env?: NodeJS.ProcessEnv } = {},
) {
  return spawnSync(process.execPath, [CLI, ...args], { encoding: "utf8", maxBuffer: 1 << 28, ...options });
}

/** An empty folder that is removed when the running test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "satladder-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The path of a program that the test needs. Where it is missing the test skips, except in CI, where it fails. */
export function needProgram(context: TestContext, name: string) {
  const path = (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);
  if (path !== undefined) return path;
  if (process.env.CI) throw new Error(`${name} is not installed, and CI skips nothing`);
  return context.skip(`${name} is not installed`);
}

export function needInstances(context: TestContext) {
  if (!existsSync(INSTANCES)) context.skip("there is no ../shared/instances folder");
}

/** Whether the clauses have a model, by trying every assignment. */
export function bruteForce(clauses: number[][], variableCount: number) {
  for (let bits = 0; bits < 2 ** variableCount; bits++) {
    const isTrue = (literal: number) => ((bits >> (Math.abs(literal) - 1)) & 1) === (literal > 0 ? 1 : 0);
    if (clauses.every((clause) => clause.some(isTrue))) return "SAT";
  }
  return "UNSAT";
}

/** One pigeon more than there are holes: unsatisfiable, and hard for its size. */
export function pigeonhole(holes: number) {
  const pigeons = Array.from({ length: holes + 1 }, (_, pigeon) =>
    Array.from({ length: holes }, (_, hole) => pigeon * holes + hole + 1),
  );
  const apart = pigeons.flatMap((one, index) =>
    pigeons.slice(0, index).flatMap((other) => one.map((literal, hole) => [-literal, -other[hole]])),
  );
  return [...pigeons, ...apart];
}
