// The assignment file of a contest in any language. docs/grading.md lists its settings.
import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { z } from "zod";
import type { YamlFile } from "../exercises/yaml-file.ts";
import { BUILT_IN_SUITES } from "../instances/suites/built-in.ts";
import type { Convention } from "../jobs/job.ts";
import { defaultLimits, MEBIBYTE, type ProcessLimits } from "../sandbox/sandbox.ts";

export const CONTEST_VERSION = 1;

const DEFAULT_SECONDS = 60;
const DEFAULT_BUILD_SECONDS = 300;
const LONGEST_SECONDS = 1_000_000;

export interface Contest {
  title: string;
  suites: { path: string; hidden: boolean }[];
  convention: Convention;
  proof: boolean;
  shuffle: boolean;
  /** For solving every instance. The default is one for each. */
  points?: number;
  /** How many solved instances a wrong answer cancels. */
  penalty: number;
  limits: ProcessLimits;
  buildLimits: ProcessLimits;
  toolchains: string[];
}

const seconds = z.number().positive().max(LONGEST_SECONDS).optional();
const mebibytes = z
  .number()
  .positive()
  .max(2 ** 24)
  .optional();

const limits = z.strictObject({
  cpuSeconds: seconds,
  wallSeconds: seconds,
  memoryMiB: mebibytes,
  processes: z.int().min(1).max(100_000).optional(),
  // More than this cannot be read as one string.
  outputMiB: z.number().positive().max(500).optional(),
  fileMiB: mebibytes,
});

const suite = z.preprocess(
  (value) => (typeof value === "string" ? { path: value } : value),
  z.strictObject({ path: z.string().min(1), hidden: z.boolean().default(false) }),
);

const schema = z.strictObject({
  version: z.literal(CONTEST_VERSION, `expected the number ${CONTEST_VERSION}, without quotes`),
  kind: z.literal("contest"),
  title: z
    .union([z.string(), z.number()], "expected some text")
    .transform(String)
    .default("SAT solver contest"),
  suites: z.array(suite).default([]),
  convention: z.enum(["course", "competition"]).default("course"),
  proof: z.boolean().default(false),
  shuffle: z.boolean().default(true),
  points: z.number().positive().optional(),
  penalty: z.number().positive().default(1),
  limits: limits.default({}),
  build: limits.default({}),
  toolchains: z.array(z.string()).default([]),
});

function limitsFrom(given: z.infer<typeof limits>, cpuSeconds: number): ProcessLimits {
  const usual = defaultLimits(cpuSeconds);
  const bytes = (amount: number | undefined): number | undefined => amount && Math.ceil(amount * MEBIBYTE);
  return {
    cpuSeconds,
    wallSeconds: given.wallSeconds ?? usual.wallSeconds,
    memoryBytes: bytes(given.memoryMiB) ?? usual.memoryBytes,
    processes: given.processes ?? usual.processes,
    outputBytes: bytes(given.outputMiB) ?? usual.outputBytes,
    fileBytes: bytes(given.fileMiB) ?? usual.fileBytes,
  };
}

/** The contest that the file describes, or the default one. `timeout` replaces its limit on CPU time. */
export function readContest(file: YamlFile | undefined, timeout?: number): Contest {
  const given =
    file?.check(schema, CONTEST_VERSION) ?? schema.parse({ version: CONTEST_VERSION, kind: "contest" });
  if (file !== undefined && given.proof && given.convention === "course") {
    throw file.errorAt(
      ["proof"],
      'a proof needs "convention: competition", which gives run.sh a folder to write it in',
    );
  }
  function located(path: string, setting: PropertyKey[]): string {
    // A file that was written on Windows must work on the grading machine too.
    const full = resolve(dirname(file?.path ?? "."), path.replaceAll("\\", "/"));
    if (existsSync(full)) return full;
    if (setting[0] === "suites" && Object.hasOwn(BUILT_IN_SUITES, path)) return path;
    throw file?.errorAt(setting, `there is no ${full}; a path starts from this file's folder`);
  }
  const { title, convention, proof, shuffle, points, penalty } = given;
  const runLimits = timeout === undefined ? given.limits : { ...given.limits, wallSeconds: undefined };
  return {
    ...{ title, convention, proof, shuffle, points, penalty },
    suites: given.suites.map(({ path, hidden }, index) => ({
      path: located(path, ["suites", index]),
      hidden,
    })),
    limits: limitsFrom(runLimits, timeout ?? given.limits.cpuSeconds ?? DEFAULT_SECONDS),
    buildLimits: limitsFrom(
      { memoryMiB: 4096, ...given.build },
      given.build.cpuSeconds ?? DEFAULT_BUILD_SECONDS,
    ),
    toolchains: given.toolchains.map((path, index) => located(path, ["toolchains", index])),
  };
}
