// The slices of `compare`. Runs that are held against each other share a slice, and so a machine.
import type { Pipeline } from "../../grader/jobs/pipeline.ts";
import { hashOfFile } from "../../grader/jobs/queue/content.ts";
import type { Shard } from "../../grader/jobs/queue/options.ts";
import { type Inputs, inputsOf, isDealtTo } from "../../grader/jobs/queue/slices.ts";
import type { CompareOptions } from "./options.ts";
import { type ChosenInstance, seedsOf, storeInstances } from "./plan.ts";
import { runInstance, runSeed, startSeconds } from "./runs.ts";
import type { PreparedSolver } from "./solvers/prepare.ts";

export async function compareInputs(
  solvers: PreparedSolver[],
  chosen: ChosenInstance[],
  options: CompareOptions,
): Promise<Inputs> {
  const { ticks, wall, shuffle, proofs } = options;
  const instances: string[] = [];
  for (const { path } of chosen) instances.push(await hashOfFile(path));
  const limits = [...new Set(chosen.map(({ limitSeconds }) => limitSeconds))];
  return inputsOf({
    "the solvers": solvers.map(({ solver }) => solver),
    "the instances": instances,
    "the settings": [seedsOf(options), limits, ticks, [wall, shuffle, proofs].map(Boolean)],
  });
}

/** Slices take whole instances. Where there are too few they take seeds, and the merge settles the statuses. */
export async function runCompareSlice(
  pipeline: Pipeline,
  solvers: PreparedSolver[],
  chosen: ChosenInstance[],
  options: CompareOptions,
  shard: Shard,
): Promise<void> {
  const byInstance = chosen.length >= shard.count;
  const own = chosen.filter((_, place) => !byInstance || isDealtTo(shard, place));
  const instances = await storeInstances(own, pipeline.store, options);
  const seeds = seedsOf(options);
  const runs = instances.flatMap((instance, place): Promise<unknown>[] =>
    byInstance
      ? [runInstance(pipeline, solvers, instance, options, place)]
      : seeds
          .filter((_, index) => isDealtTo(shard, place * seeds.length + index))
          .map((seed) => runSeed(pipeline, solvers, instance, options, seed)),
  );
  await Promise.all([...runs, shard.index === 1 && startSeconds(pipeline, solvers, options)]);
}
