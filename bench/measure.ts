// What the benchmarks of stage 5 share: runs through `compare`, one at a time and by the wall clock.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import type { Recipe } from "../grader/instances/generators/generate.ts";
import { generateToFile } from "../grader/instances/generators/to-file.ts";
import { temporaryFolder } from "../grader/instances/suites/load.ts";
import { isWrong } from "../grader/jobs/verdicts.ts";
import { compare } from "../lab/compare/compare.ts";
import type { Run } from "../lab/compare/comparison.ts";
import type { CompareOptions } from "../lab/compare/options.ts";
import { sum } from "../lab/compare/statistics/averages.ts";
import { isSolved } from "../lab/compare/statistics/measures.ts";

export type NamedRun = Run & { instance: string; seed: number };
type Settings = Omit<CompareOptions, "out" | "solvers">;

/** Each solver's runs. A wrong answer is reported, and sets the exit code. */
export async function measure(solvers: string[], settings: Settings): Promise<NamedRun[][]> {
  const options = { seeds: 1, jobs: 1, wall: true, ...settings, solvers, out: temporaryFolder() };
  const { runs, instances, seeds } = await compare(options);
  const named = runs.map((own) =>
    own.flatMap((row, place) =>
      row.map((run, index) => ({ ...run, instance: instances[place].name, seed: seeds[index] })),
    ),
  );
  for (const [solver, own] of named.entries()) {
    for (const run of own.filter(({ verdict }) => isWrong(verdict) || verdict === "crash")) {
      process.stderr.write(`${solvers[solver]} on ${run.instance}: ${run.verdict}; ${run.message}\n`);
      process.exitCode = 2;
    }
  }
  return named;
}

/** A folder of generated formulas that lasts until the process ends. */
export function generatedSuite(recipes: readonly Recipe[]): string {
  const folder = join(temporaryFolder(), "generated");
  mkdirSync(folder);
  for (const recipe of recipes) {
    const name = [recipe.family, ...Object.values(recipe.parameters ?? {}), recipe.seed ?? 0].join("-");
    generateToFile(recipe, join(folder, `${name}.cnf`));
  }
  return folder;
}

export function distinct<Field extends "seed" | "instance">(
  runs: NamedRun[],
  field: Field,
): NamedRun[Field][] {
  return [...new Set(runs.map((run) => run[field]))];
}

export function runsOn(runs: NamedRun[], name: string): NamedRun[] {
  return runs.filter(({ instance }) => instance === name);
}

export function totalOf(runs: readonly Run[], field: "wallSeconds" | "cpuSeconds"): number {
  return sum(runs.map((run) => run[field]));
}

export function par2(runs: readonly Run[], limit: number): number {
  return sum(runs.map((run) => (isSolved(run) ? run.wallSeconds : 2 * limit)));
}
