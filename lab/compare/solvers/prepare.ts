// From a spec to a solver that the pipeline can run. Whatever is wrong with one is said before any instance is run.

import { join } from "node:path";
import { stageSolver } from "../../../grader/jobs/instances.ts";
import type { BuildTask, Solver } from "../../../grader/jobs/job.ts";
import { outsideSolver } from "../../../grader/jobs/outside-solver.ts";
import type { Pipeline } from "../../../grader/jobs/pipeline.ts";
import { enclosingOpenWorkspace, isOpenWorkspace } from "../../../grader/open/manifest.ts";
import { BUILD_LIMITS } from "../../../grader/open/program.ts";
import { openSolver } from "../../../grader/open/spec.ts";
import { UserError } from "../../../shared/errors.ts";
import { enclosingWorkspace } from "../../../shared/installation.ts";
import type { Spec } from "./specs.ts";

export interface PreparedSolver {
  label: string;
  spec: string;
  version: string;
  solver: Solver;
  /** How many of those before it are the same solver. Each has runs of its own, so that their noise shows. */
  repeat: number;
}

type Found = Pick<PreparedSolver, "solver" | "version">;

const LOG_SHOWN = 1000;

/** Whether it is a stage, of ours or of a workspace, and so counts ticks. */
export function isStage({ solver }: { solver: Solver }): boolean {
  return solver.kind === "stage" || solver.kind === "script";
}

/** Stage 5 of an open workspace, whose workers' command follows `--`, writes none. */
export function canProve({ solver }: { solver: Solver }): boolean {
  return isStage({ solver }) || (solver.kind === "open" && !solver.argv.includes("--"));
}

async function built(solver: Solver & { build: BuildTask }, pipeline: Pipeline): Promise<Found> {
  const { build } = solver;
  const result = await pipeline.run(build);
  if (!result.ok) throw new UserError(`it could not be built: ${result.error}`);
  if (!result.outcome.built)
    throw new UserError(`its build failed.\n${result.outcome.log.slice(-LOG_SHOWN).trim()}`);
  return { solver, version: `source ${build.source.slice(0, 12)}` };
}

async function fromFolder(
  spec: Spec & { kind: "folder" },
  pipeline: Pipeline,
  exclude: string[],
): Promise<Found> {
  const { collectSubmissions } = await import("../../../grader/submissions/collect.ts");
  const found = await collectSubmissions([spec.path], join(pipeline.workFolder, "solvers"), { exclude });
  if (found.length > 1)
    throw new UserError(`it holds ${found.length} submissions; give each its own --solver`);
  const [{ kind, folder, problem }] = found;
  if (kind === "unusable") throw new UserError(`${problem} To run a program, write "cmd:PROGRAM {}".`);
  if (kind === "program") {
    if (spec.stage !== undefined) throw new UserError("it is a program with a run.sh, so it has no stages");
    const build: BuildTask = {
      kind: "build",
      source: pipeline.store.putFolder(folder),
      limits: BUILD_LIMITS,
    };
    return built({ kind: "program", build, convention: "course" }, pipeline);
  }
  if (isOpenWorkspace(folder))
    return built(openSolver(folder, spec.stage ?? "cdcl", pipeline.store), pipeline);
  const { bundleWorkspace } = await import("../../../grader/exercises/whole-solver.ts");
  const script = pipeline.store.put(await bundleWorkspace(folder));
  return {
    solver: { kind: "script", script, spec: spec.stage ?? "cdcl" },
    version: `source ${script.slice(0, 12)}`,
  };
}

async function find(spec: Spec, pipeline: Pipeline, exclude: string[]): Promise<Found> {
  if (spec.kind === "command") return outsideSolver(spec.words);
  if (spec.kind === "folder") return fromFolder(spec, pipeline, exclude);
  const root = enclosingOpenWorkspace();
  if (root !== undefined) return built(openSolver(root, spec.stage, pipeline.store), pipeline);
  const solver = stageSolver(spec.stage);
  const whose = enclosingWorkspace() === undefined ? "reference" : "workspace";
  return { solver, version: `${whose}, source ${"code" in solver && solver.code?.slice(0, 12)}` };
}

/** `exclude` are folders that may lie within a solver's, but are no part of it. */
export async function prepareSolvers(
  specs: Spec[],
  pipeline: Pipeline,
  exclude: string[],
): Promise<PreparedSolver[]> {
  const solvers: PreparedSolver[] = [];
  for (const spec of specs) {
    const found = await find(spec, pipeline, exclude).catch((error: Error) => {
      throw error.name === "UserError" ? new UserError(`--solver ${spec.text}: ${error.message}`) : error;
    });
    const repeat = solvers.filter(
      ({ solver }) => JSON.stringify(solver) === JSON.stringify(found.solver),
    ).length;
    solvers.push({ label: spec.label, spec: spec.text, ...found, repeat });
  }
  return solvers;
}
