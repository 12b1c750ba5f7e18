// `satladder compare` as a function: from suites and solver specs to the files of the output folder.
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { outsideSolver } from "../../grader/jobs/outside-solver.ts";
import { type Pipeline, withPipeline } from "../../grader/jobs/pipeline.ts";
import { checkSlices, gatherSlices } from "../../grader/jobs/queue/merge.ts";
import { type Shard, shardName, withQueue } from "../../grader/jobs/queue/options.ts";
import { recordSlice, type SliceReport } from "../../grader/jobs/queue/slices.ts";
import { counted, formatBytes, formatCount } from "../../grader/pages/numbers.ts";
import { planSandbox } from "../../grader/sandbox/choose-level.ts";
import type { SandboxPlan } from "../../grader/sandbox/plan.ts";
import { UserError } from "../../shared/errors.ts";
import { packageVersion } from "../../shared/installation.ts";
import { checkAlike, type Part, sideBySide } from "./beside.ts";
import { COMPARISON_VERSION, type Comparison, readComparison } from "./comparison.ts";
import type { CompareOptions } from "./options.ts";
import { type ChosenInstance, chooseInstances, MOST_RUNS, seedsOf, storeInstances } from "./plan.ts";
import { writeComparison } from "./report/write.ts";
import { runInstance, startSeconds } from "./runs.ts";
import { compareInputs, runCompareSlice } from "./slice.ts";
import { isStage, type PreparedSolver, prepareSolvers } from "./solvers/prepare.ts";
import { defaultSolvers, findBaseline, readSpecs, type Spec } from "./solvers/specs.ts";
import { naturalMeasure } from "./statistics/measures.ts";

function originOf(pipeline: Pipeline, options: CompareOptions): Comparison["origins"][number] {
  return {
    command: options.command ?? "",
    date: new Date().toISOString(),
    satladder: packageVersion(),
    jobs: pipeline.width(),
    machines: pipeline.machines().map(({ name, processor, cores, memoryBytes, system, node }) => ({
      name,
      description: `${processor}, ${counted(cores, "core")}, ${formatBytes(memoryBytes)}; ${system}; Node.js ${node}`,
    })),
  };
}

async function planContainment(
  specs: Spec[],
  chosen: ChosenInstance[],
  options: CompareOptions,
): Promise<SandboxPlan> {
  // Stages and commands are the user's own, and are never shut in. With a queue, nothing runs here.
  if (!specs.some(({ kind }) => kind === "folder") || options.queue !== undefined)
    return planSandbox({ level: "node" });
  const plan = await planSandbox({
    secrets: [options.out, ...options.suites, ...chosen.map(({ path }) => path)],
  });
  if (plan.notEnforced.length > 0) {
    options.onWarning?.(
      `the code in a solver's folder is not fully contained here. ${plan.notEnforced.join(" ")}`,
    );
  }
  return plan;
}

async function withSolvers<Result>(
  options: CompareOptions,
  use: (pipeline: Pipeline, solvers: PreparedSolver[], chosen: ChosenInstance[]) => Promise<Result>,
): Promise<Result> {
  const specs = readSpecs(options.solvers?.length ? options.solvers : defaultSolvers());
  for (const { text, warnings = [] } of specs)
    for (const warning of warnings) options.onWarning?.(`--solver ${text}: ${warning}`);
  const named = specs.map(({ label, text }) => ({ label, spec: text }));
  if (!options.beside?.length) findBaseline(named, options.baseline);
  const chosen = chooseInstances(options);
  const count = specs.length * chosen.length * seedsOf(options).length;
  if (count > MOST_RUNS) {
    throw new UserError(
      `that is ${formatCount(count)} runs, and the limit is ${formatCount(MOST_RUNS)}; use fewer --seeds, or one --family`,
    );
  }
  const plan = await planContainment(specs, chosen, options);
  const pipelineOptions = withQueue(options, () => ({
    studentCode: specs.some(({ kind }) => kind === "folder"),
    strict: options.strict,
    commands: specs.flatMap((spec) => (spec.kind === "command" ? outsideSolver(spec.words).solver : [])),
  }));
  return withPipeline(plan, pipelineOptions, async (pipeline) =>
    use(pipeline, await prepareSolvers(specs, pipeline, [options.out, ...options.suites]), chosen),
  );
}

function runAll(options: CompareOptions, others: Part[]): Promise<Comparison> {
  const slices = gatherSlices(options.out, options);
  return withSolvers(options, async (pipeline, solvers, chosen) => {
    if (slices !== undefined) checkSlices(slices, await compareInputs(solvers, chosen, options));
    const instances = await storeInstances(chosen, pipeline.store, options);
    const setting = { clock: options.wall ? "wall" : "cpu", shuffled: options.shuffle === true } as const;
    for (const other of others) checkAlike({ ...setting, instances }, other);
    const [starts, settled] = await Promise.all([
      startSeconds(pipeline, solvers, options),
      Promise.all(
        instances.map((instance, place) => runInstance(pipeline, solvers, instance, options, place)),
      ),
    ]);
    return {
      version: COMPARISON_VERSION,
      origins: [originOf(pipeline, options)],
      ...setting,
      measure: "time",
      baseline: 0,
      solvers: solvers.map((prepared, index) => ({
        label: prepared.label,
        spec: prepared.spec,
        version: prepared.version,
        startSeconds: starts[index],
        tickLimit: isStage(prepared) ? options.ticks : undefined,
      })),
      instances: instances.map(({ copies: _copies, expected: _expected, ...instance }, index) => ({
        ...instance,
        status: settled[index].status,
        suiteError: settled[index].suiteError,
      })),
      seeds: seedsOf(options),
      runs: solvers.map((_, solver) => settled.map(({ runs }) => runs[solver])),
    };
  });
}

/** Runs one slice of the jobs into the journal. `compare` with `merge` reports on all slices. */
export function compareSlice(options: CompareOptions, shard: Shard): Promise<SliceReport> {
  if (options.suites.length === 0) throw new UserError("--shard: name the suite to slice");
  return withSolvers({ ...options, role: shardName(shard) }, async (pipeline, solvers, chosen) =>
    recordSlice(pipeline, options.out, shard, await compareInputs(solvers, chosen, options), () =>
      runCompareSlice(pipeline, solvers, chosen, options, shard),
    ),
  );
}

/** Runs what the journal lacks, writes the reports to `options.out`, and returns the results. */
export async function compare(options: CompareOptions): Promise<Comparison> {
  const { out, suites, beside = [], onWarning: warn = (): void => {} } = options;
  if (suites.length === 0 && (beside.length === 0 || options.solvers?.length)) {
    throw new UserError('name a folder of formulas, a file, or a built-in suite such as "ladder"');
  }
  if (existsSync(join(out, "results.json"))) {
    throw new UserError(
      `${out} holds the results of \`grade\`, whose page would be lost; use another --out folder`,
    );
  }
  if (beside.some((source) => resolve(source) === resolve(out))) {
    throw new UserError(`--beside ${out} would be overwritten; use another --out folder`);
  }
  const others = beside.map((source): Part => ({ source, comparison: readComparison(source) }));
  const own = suites.length === 0 ? [] : [{ source: out, comparison: await runAll(options, others) }];
  const joined = sideBySide([...own, ...others], warn);
  const baseline = findBaseline(joined.solvers, options.baseline);
  const comparison = { ...joined, baseline, measure: options.measure ?? naturalMeasure(joined) };
  writeComparison(comparison, out);
  return comparison;
}
