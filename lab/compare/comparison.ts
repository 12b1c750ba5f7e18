// What a comparison found, as comparison.json holds it. Tables, findings and plots are all worked out from this.
// Invariant: `runs` is a full grid, runs[solver][instance][seed], in the order of the three lists.

import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { VERDICTS } from "../../grader/jobs/verdicts.ts";
import { UserError } from "../../shared/errors.ts";
import { decodeText, parseObject } from "../../shared/text.ts";
import { MEASURES } from "./options.ts";

export const COMPARISON_VERSION = 1;
export const COMPARISON_FILE = "comparison.json";

const status = z.enum(["SAT", "UNSAT"]);
const amount = z.number().nonnegative();

const run = z.object({
  verdict: z.enum(VERDICTS),
  answer: status.optional(),
  /** An UNSAT answer that nothing contradicts, and nothing could certify. It counts as solved, with a warning. */
  unconfirmed: z.boolean().optional(),
  /** What ended a timeout. "waiting" is the safety net on wall time, before the run had its CPU time. */
  stoppedBy: z.enum(["time", "ticks", "waiting"]).optional(),
  message: z.string().optional(),
  output: z.string().optional(),
  cpuSeconds: amount,
  wallSeconds: amount,
  memoryBytes: amount,
  ticks: amount.optional(),
  decisions: amount.optional(),
  conflicts: amount.optional(),
  propagations: amount.optional(),
  machine: z.string().optional(),
});

const solver = z.object({
  /** Unique within a comparison. */
  label: z.string(),
  spec: z.string(),
  version: z.string(),
  /** Its time on a formula of one clause. */
  startSeconds: amount,
  tickLimit: amount.optional(),
});

const instance = z.object({
  /** Unique within a comparison, and without the hash that the SAT Competition puts before it. */
  name: z.string(),
  file: z.string(),
  family: z.string(),
  /** Of the formula, so the same for a compressed or renamed copy. */
  hash: z.string(),
  variables: amount,
  clauses: amount,
  status: status.optional(),
  suiteError: z.string().optional(),
  limitSeconds: z.number().positive(),
});

/** One use of the command. A comparison that shows others beside its own has several. */
const origin = z.object({
  command: z.string(),
  date: z.string(),
  satladder: z.string(),
  jobs: amount,
  machines: z.array(z.object({ name: z.string(), description: z.string() })),
});

const comparison = z.object({
  version: z.number(),
  origins: z.array(origin).min(1),
  clock: z.enum(["cpu", "wall"]),
  shuffled: z.boolean(),
  /** What the findings are first shown in, and against which of `solvers`. */
  measure: z.enum(MEASURES),
  baseline: z.number(),
  solvers: z.array(solver).min(1),
  instances: z.array(instance).min(1),
  seeds: z.array(z.number()).min(1),
  runs: z.array(z.array(z.array(run))),
});

export type Comparison = z.infer<typeof comparison>;
export type ComparedInstance = z.infer<typeof instance>;
export type Run = z.infer<typeof run>;

function isFullGrid({ runs, solvers, instances, seeds }: Comparison): boolean {
  const isFull = (rows: Run[][]): boolean =>
    rows.length === instances.length && rows.every((row) => row.length === seeds.length);
  return runs.length === solvers.length && runs.every(isFull);
}

/** From an output folder of `compare`, or the comparison.json of one. */
export function readComparison(place: string): Comparison {
  const path = statSync(place).isDirectory() ? join(place, COMPARISON_FILE) : place;
  const value = parseObject<{ version?: unknown }>(decodeText(readFileSync(path)));
  if (Number(value?.version) > COMPARISON_VERSION) {
    throw new UserError(`${path}: a newer satladder wrote this; upgrade to read it`);
  }
  const { data } = comparison.safeParse(value);
  if (data !== undefined && isFullGrid(data)) return data;
  throw new UserError(
    `${path}: this is not a whole ${COMPARISON_FILE}; give the --out folder of a comparison`,
  );
}
