// `satladder grade` as a function: from submissions to results.json and the reports.

import { existsSync, realpathSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { UserError } from "../../shared/errors.ts";
import { childScript, packageVersion } from "../../shared/installation.ts";
import { writeWhole } from "../jobs/files.ts";
import { thisMachine } from "../jobs/machine.ts";
import { type Pipeline, privateFolder, withPipeline } from "../jobs/pipeline.ts";
import { checkSlices, gatherSlices } from "../jobs/queue/merge.ts";
import { type Shard, shardName, withQueue } from "../jobs/queue/options.ts";
import { recordSlice, type SliceReport } from "../jobs/queue/slices.ts";
import { nodePlan, planSandbox } from "../sandbox/choose-level.ts";
import type { SandboxPlan } from "../sandbox/plan.ts";
import { collectSubmissions } from "../submissions/collect.ts";
import type { Submission } from "../submissions/submission.ts";
import { type Assignment, readAssignment } from "./assignment.ts";
import { type Graded, type Grading, gradeClass, gradeReference } from "./class.ts";
import { type ContestInstance, loadInstances } from "./contest.ts";
import { classCode, withFlags } from "./copies/search.ts";
import { readTerm } from "./course/term.ts";
import type { GradeOptions } from "./options.ts";
import { writePublicFiles } from "./public-files.ts";
import { writeStaffPages } from "./reports/staff-page.ts";
import { writeReports } from "./reports/write.ts";
import { RESULTS_VERSION, type Results, resultsText, type SubmissionResult } from "./results.ts";
import { keptSecret, readSecretFile, seedsFrom } from "./secret.ts";
import { gradeInputs, runGradeSlice, usesSecret } from "./slice.ts";

/** What no student may see, even where it lies among the submissions. */
function instructorFiles(
  { out, assignment, secretFile, course, roster }: GradeOptions,
  { contest }: Assignment,
): string[] {
  return [
    out,
    assignment ?? [],
    secretFile ?? [],
    course ?? [],
    roster ?? [],
    contest.suites.map(({ path }) => path),
  ].flat();
}

function toolchainsOf({ toolchains = [] }: GradeOptions, { contest }: Assignment): string[] {
  return [...contest.toolchains, ...toolchains];
}

async function planContainment(
  options: GradeOptions,
  assignment: Assignment,
  instances: ContestInstance[],
): Promise<SandboxPlan> {
  const { paths = [], containment: level, strict, onWarning } = options;
  // The workers contain the jobs, and nothing runs here.
  if (options.queue !== undefined) return nodePlan(undefined);
  // An instance may be a link that leads out of its suite.
  const homes = new Set(instances.map(({ path }) => dirname(realpathSync(path))));
  const secrets = [...paths, ...instructorFiles(options, assignment), ...homes];
  const toolchains = toolchainsOf(options, assignment);
  const plan = await planSandbox({ level, strict, secrets, toolchains });
  if (paths.length > 0 && plan.notEnforced.length > 0) {
    const lines = [...plan.passedOver, ...plan.notEnforced].map((line) => `\n  - ${line}`).join("");
    onWarning?.(
      `containment is only at the level "${plan.level}". --require-containment makes this an error.${lines}`,
    );
  }
  return plan;
}

function graderErrorsOf({ id, incomplete, problem, runs }: SubmissionResult): Results["graderErrors"] {
  const failed = runs.filter(({ verdict }) => verdict === "grader-error");
  if (failed.length === 0) return incomplete ? [{ submission: id, message: problem ?? "" }] : [];
  return failed.map(({ instance, message = "" }) => ({ submission: id, instance, message }));
}

function completed({ submissions, ...graded }: Graded, pipeline: Pipeline, plan: SandboxPlan): Results {
  const machines = pipeline.machines();
  return {
    version: RESULTS_VERSION,
    satladder: packageVersion(),
    gradedAt: new Date().toISOString(),
    machines: machines.length > 0 ? machines : [thisMachine()],
    containment: pipeline.containment() ?? { level: plan.level, notEnforced: plan.notEnforced },
    ...graded,
    graderErrors: submissions.flatMap(graderErrorsOf),
    submissions,
  };
}

/** No submissions stands for the reference stages. */
type Use<Result> = (
  submissions: Submission[] | undefined,
  grading: Grading,
  pipeline: Pipeline,
  plan: SandboxPlan,
) => Promise<Result>;

async function withGrading<Result>(options: GradeOptions, use: Use<Result>): Promise<Result> {
  const { paths = [], out, due, signal, secretFile, onWarning: warn = (): void => {} } = options;
  for (const path of paths) if (!existsSync(path)) throw new UserError(`${path}: no such file or folder`);
  for (const path of options.starters ?? [])
    if (!statSync(path, { throwIfNoEntry: false })?.isDirectory())
      throw new UserError(`${path}: --starter takes a folder of code`);
  const assignment = readAssignment(options);
  const instances = assignment.kind === "ladder" ? [] : loadInstances(assignment.contest.suites, warn);
  const givenSecret = secretFile === undefined ? options.secret : readSecretFile(secretFile);
  const plan = await planContainment(options, assignment, instances);
  const spread = withQueue(options, () => ({
    studentCode: paths.length > 0,
    level: options.containment,
    strict: options.strict,
    toolchains: toolchainsOf(options, assignment).map((folder) => resolve(folder)),
  }));

  const usePipeline = async (pipeline: Pipeline): Promise<Result> => {
    const { store, workFolder } = pipeline;
    const context = {
      store,
      run: pipeline.run.bind(pipeline),
      secretSeed: seedsFrom(givenSecret || keptSecret(out)),
    };
    const exclude = instructorFiles(options, assignment);
    const commands = { run: assignment.contest.run, build: assignment.contest.buildCommand };
    const submissions =
      paths.length === 0
        ? undefined
        : await collectSubmissions(paths, workFolder, { warn, exclude, due, signal, commands });
    return use(submissions, { assignment, instances, context, warn }, pipeline, plan);
  };
  return withPipeline(plan, spread, usePipeline, childScript("exercise-job"));
}

/** Grades, writes results.json and the reports to `options.out`, and returns the results. */
export async function grade(given: GradeOptions): Promise<Results> {
  const { options, finish } = readTerm(given);
  const { out, signal } = options;
  const slices = gatherSlices(out, options);
  return withGrading(options, async (submissions, grading, pipeline, plan) => {
    if (slices !== undefined) checkSlices(slices, await gradeInputs(submissions, grading));
    const graded = await (submissions === undefined
      ? gradeReference(grading)
      : gradeClass(submissions, grading));
    signal?.throwIfAborted();
    const code = classCode(submissions ?? [], grading.assignment, options.starters);
    const results = withFlags(finish(completed(graded, pipeline, plan)), code);
    writeWhole(join(out, "results.json"), resultsText(results));
    writePublicFiles(results, pipeline.store, out);
    writeReports(results, out);
    writeStaffPages(results, submissions ?? [], code, out);
    return results;
  });
}

/** Runs one slice of the jobs into the journal. `grade` with `merge` makes the results of all slices. */
export function gradeSlice(given: GradeOptions, shard: Shard): Promise<SliceReport> {
  const { options } = readTerm(given);
  const { out, secret, secretFile } = options;
  const makesSecret = !secret && secretFile === undefined && !existsSync(join(privateFolder(out), "secret"));
  return withGrading({ ...options, role: shardName(shard) }, async (submissions, grading, pipeline) => {
    if (makesSecret && shard.count > 1 && usesSecret(submissions, grading)) {
      grading.warn(
        `a new secret seed is kept in ${out}. Slices merge only if they all have this --out folder, or all one --secret-file.`,
      );
    }
    const inputs = await gradeInputs(submissions, grading);
    return recordSlice(pipeline, out, shard, inputs, () => runGradeSlice(submissions, grading, shard));
  });
}
