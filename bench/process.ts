// Runs one whole process, and measures it from outside.
import { spawnSync } from "node:child_process";
import { packagePath } from "../shared/installation.ts";

export const SOLVE = [process.execPath, packagePath("dist", "satladder.cjs"), "solve"];

export interface Measured {
  output: string;
  status: number | null;
  wallSeconds: number;
}

export function measure([program, ...words]: string[]): Measured & { errors: string } {
  const start = performance.now();
  const { stdout, stderr, status, error } = spawnSync(program, words, {
    encoding: "latin1",
    maxBuffer: 2 ** 28,
  });
  if (error !== undefined) throw new Error(`cannot run ${program}: ${error.message}`);
  return { output: stdout, errors: stderr, status, wallSeconds: (performance.now() - start) / 1000 };
}

/** The same under GNU time, which knows the process's peak memory. */
export function measureWithMemory(command: string[]): Measured & { megabytes: number } {
  const run = measure(["time", "--format=%M", ...command]);
  return { ...run, megabytes: Number(run.errors.trim().split("\n").at(-1)) / 1024 };
}

export function median(values: number[]): number {
  return values.toSorted((one, other) => one - other)[values.length >> 1];
}

export function rounded(value: number, digits = 2): number {
  return Number(value.toFixed(digits));
}
