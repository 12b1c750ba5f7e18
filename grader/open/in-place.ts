// Builds and runs a student's own program where it lies, with no limits, as they would themselves.
import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { UserError } from "../../shared/errors.ts";
import { startingWords } from "../jobs/build.ts";
import { readManifest } from "./manifest.ts";
import { type OpenSpec, wordsFor } from "./spec.ts";

const STANDARD_ERROR = 2;

/** Returns the exit code. */
function start(root: string, words: string[], output: "inherit" | "ignore" | number): number {
  const [program, ...rest] = startingWords(words);
  const path = program.includes("/") ? resolve(root, program) : program;
  const { status, signal, error } = spawnSync(path, rest, {
    cwd: root,
    stdio: ["ignore", output, "inherit"],
  });
  if (error !== undefined)
    throw new UserError(
      `${program} could not be started; install it, or name another program in satladder.json`,
    );
  if (signal !== null) process.stderr.write(`satladder: ${program} was ended by ${signal}\n`);
  return status ?? 1;
}

/** Paths in the options must be absolute. Returns the program's exit code. */
export function runInPlace(root: string, spec: OpenSpec, cnf: string, output: "inherit" | "ignore"): number {
  const manifest = readManifest(root);
  if (manifest.build && start(root, manifest.build, STANDARD_ERROR) !== 0)
    throw new UserError("your program does not build");
  return start(root, wordsFor(manifest, spec, resolve(cnf), "0"), output);
}
