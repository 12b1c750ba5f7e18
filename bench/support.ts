// What the benchmarks share.
import { spawnSync } from "node:child_process";
import { packagePath } from "../shared/installation.ts";

export const CLI = packagePath("dist", "satladder.cjs");
export const SATLADDER = [process.execPath, CLI];

interface Timed {
  output: string;
  errors: string;
  status: number | null;
  seconds: number;
}

/** Runs one whole process, and times it from outside by the wall clock. */
export function timed([program, ...words]: string[], cwd?: string): Timed {
  const start = performance.now();
  const settings = { cwd, encoding: "utf8", maxBuffer: 2 ** 28 } as const;
  const { stdout, stderr, status, error } = spawnSync(program, words, settings);
  if (error !== undefined) throw new Error(`cannot run ${program}: ${error.message}`);
  return { output: stdout, errors: stderr, status, seconds: (performance.now() - start) / 1000 };
}

/** The same for a process that must end with this status. */
export function secondsOf(command: string[], cwd?: string, expectedStatus = 0): number {
  const { status, output, errors, seconds } = timed(command, cwd);
  if (status === expectedStatus) return seconds;
  throw new Error(`${command.join(" ")} exited with ${status}:\n${output}${errors}`);
}

/** The numbers on the command line, if there are any. */
export function sizesOr(defaults: number[]): number[] {
  return process.argv.length > 2 ? process.argv.slice(2).map(Number) : defaults;
}

/** Of an even number of values, the upper of the middle two. */
export function median(values: number[]): number {
  return values.toSorted((one, other) => one - other)[values.length >> 1];
}

export function rounded(value: number, digits = 2): number {
  return Number(value.toFixed(digits));
}
