// The assignment file of a contest in any language. docs/contests.md lists its settings.
import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { z } from "zod";
import { UserError } from "../../shared/errors.ts";
import type { YamlFile } from "../exercises/yaml-file.ts";
import { BUILT_IN_SUITES } from "../instances/suites/built-in.ts";
import type { Convention } from "../jobs/job.ts";
import { commandProblem, mentions } from "../jobs/run-command.ts";
import { defaultLimits, MEBIBYTE, type ProcessLimits } from "../sandbox/sandbox.ts";

export const CONTEST_VERSION = 1;

const DEFAULT_SECONDS = 60;
const DEFAULT_BUILD_SECONDS = 300;
const LONGEST_SECONDS = 1_000_000;

export interface Contest {
  title: string;
  suites: { path: string; hidden: boolean }[];
  convention: Convention;
  /** Bash commands in place of run.sh, and of compile.sh or build.sh. */
  run?: string;
  buildCommand?: string;
  model: "required" | "optional";
  /** Folders that the formula's path ends in, with forward slashes. */
  instanceFolder?: string;
  /** Variables for builds and runs. */
  environment?: Record<string, string>;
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

function command(purpose: "run" | "build"): z.ZodOptional<z.ZodString> {
  const example = purpose === "run" ? '"./solver {instance}"' : '"make"';
  return z
    .string(`expected one command as text, such as ${example}; put quotes round one that starts with { or [`)
    .superRefine((text, context) => {
      const problem = commandProblem(text, purpose);
      if (problem !== undefined) context.addIssue(problem);
    })
    .optional();
}

const FOLDER_EXPECTED = "expected a folder's name, such as input or data/cnf, with no / or .. at its start";
const instanceFolder = z
  .string(FOLDER_EXPECTED)
  .transform((path) => path.replaceAll("\\", "/").replace(/^\.\/|\/$/g, ""))
  .pipe(
    z.string().regex(/^[\p{L}\d_][\p{L}\d_.-]{0,99}(\/[\p{L}\d_][\p{L}\d_.-]{0,99})*$/u, FOLDER_EXPECTED),
  );

const environment = z.record(
  z.string().regex(/^[A-Za-z_]\w*$/),
  z.union([z.string().regex(/^[^\0]*$/), z.number(), z.boolean()], "expected some text").transform(String),
  "expected variables by names of letters, digits and _, as in { PIP_NO_INDEX: 1 }",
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
  run: command("run"),
  model: z.enum(["required", "optional"], 'write "required" or "optional"').default("required"),
  instanceFolder: instanceFolder.optional(),
  environment: environment.optional(),
  proof: z.boolean().default(false),
  shuffle: z.boolean().default(true),
  points: z.number().positive().optional(),
  penalty: z.number().nonnegative().default(1),
  limits: limits.default({}),
  build: z
    .strictObject(
      { ...limits.shape, command: command("build") },
      "expected settings, as in { command: make }",
    )
    .default({}),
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

/** The contest that the file describes, or the default one. `timeout` and `runFlag` replace its own settings. */
export function readContest(file: YamlFile | undefined, timeout?: number, runFlag?: string): Contest {
  const given =
    file?.check(schema, CONTEST_VERSION) ?? schema.parse({ version: CONTEST_VERSION, kind: "contest" });
  const flagProblem = runFlag === undefined ? undefined : commandProblem(runFlag, "run");
  if (flagProblem !== undefined) throw new UserError(`--run: ${flagProblem}`);
  const run = runFlag ?? given.run;
  if (given.proof && (run === undefined ? given.convention === "course" : !mentions(run, "{proof}"))) {
    throw file?.errorAt(
      ["proof"],
      run === undefined
        ? 'a proof needs "convention: competition", which gives run.sh a folder to write it in, or {proof} in "run"'
        : `a proof needs a file to be written in; add {proof} to ${runFlag === undefined ? '"run"' : "--run"}`,
    );
  }
  function located(path: string, setting: PropertyKey[]): string {
    // A file that was written on Windows must work on the grading machine too.
    const full = resolve(dirname(file?.path ?? "."), path.replaceAll("\\", "/"));
    if (existsSync(full)) return full;
    if (setting[0] === "suites" && Object.hasOwn(BUILT_IN_SUITES, path)) return path;
    throw file?.errorAt(setting, `there is no ${full}; a path starts from this file's folder`);
  }
  const { title, convention, proof, shuffle, points, penalty, model, instanceFolder, environment } = given;
  const runLimits = timeout === undefined ? given.limits : { ...given.limits, wallSeconds: undefined };
  return {
    ...{ title, convention, proof, shuffle, points, penalty, run, model, instanceFolder, environment },
    buildCommand: given.build.command,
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
