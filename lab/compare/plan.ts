// Which instances a comparison runs, and under what limits.
import { basename, resolve } from "node:path";
import { CLIMB_SECONDS } from "../../grader/instances/suites/climb.ts";
import { type Instance, isClimb, loadSuite } from "../../grader/instances/suites/load.ts";
import { storeInstance } from "../../grader/jobs/instances.ts";
import type { ContentStore } from "../../grader/jobs/store.ts";
import { defaultLimits, type ProcessLimits } from "../../grader/sandbox/sandbox.ts";
import { UserError } from "../../shared/errors.ts";
import type { ComparedInstance } from "./comparison.ts";
import { type CompareOptions, DEFAULT_SECONDS, DEFAULT_SEEDS, SAFETY_SECONDS } from "./options.ts";
import { uniqueNames } from "./solvers/specs.ts";

export type ChosenInstance = Instance & { file: string; limitSeconds: number };

export interface PlannedInstance extends ComparedInstance {
  expected?: "SAT" | "UNSAT";
  /** What the solvers are given, for each seed. */
  copies: string[];
}

/** Past this, the page is too large for a browser to stay quick. */
export const MOST_RUNS = 200_000;
const SHORTEST_SECONDS = 0.1;
/** With --wall, CPU time is limited only as if this many cores were busy throughout. */
const MOST_CORES = 256;

export function seedsOf({ seeds = DEFAULT_SEEDS }: CompareOptions): number[] {
  return Array.from({ length: seeds }, (_, index) => index + 1);
}

export function limitsFor(seconds: number, { wall }: CompareOptions): ProcessLimits {
  if (wall) return { ...defaultLimits(MOST_CORES * seconds), wallSeconds: seconds };
  // People use their laptops meanwhile, so a run may be kept waiting for longer than in grading.
  return { ...defaultLimits(seconds), wallSeconds: 10 * seconds + 10 };
}

function usualSeconds({ ticks, suites }: CompareOptions): number {
  if (ticks !== undefined) return SAFETY_SECONDS;
  return isClimb(suites) ? CLIMB_SECONDS : DEFAULT_SECONDS;
}

function secondsFor(family: string, size: number, options: CompareOptions): number {
  const { budget, timeout } = options;
  if (budget === undefined) return timeout ?? usualSeconds(options);
  const runs = size * seedsOf(options).length;
  const share = Math.floor((1000 * budget) / runs) / 1000;
  if (share >= SHORTEST_SECONDS) return Math.min(share, timeout ?? share);
  throw new UserError(
    `--budget ${budget} leaves under ${SHORTEST_SECONDS} s for each of the ${runs} runs on ${family}; raise it, or use fewer --seeds`,
  );
}

function ofFamilies(instances: Instance[], wanted: string[]): Instance[] {
  const known = [...new Set(instances.map(({ family }) => family))];
  const unknown = wanted.find((family) => !known.includes(family));
  if (unknown !== undefined)
    throw new UserError(`--family ${unknown}: the families here are ${known.join(", ")}`);
  return instances.filter(({ family }) => wanted.length === 0 || wanted.includes(family));
}

/** Without the competition's hash, and without folders unless they tell two files apart. */
function shortNames(paths: string[]): string[] {
  const unhashed = paths.map((path) => path.replace(/(?<=^|\/)[0-9a-f]{32}-/, ""));
  const alone = unhashed.map((path) => basename(path));
  return new Set(alone).size === alone.length ? alone : uniqueNames(unhashed);
}

export function chooseInstances(options: CompareOptions): ChosenInstance[] {
  const listed = options.suites.flatMap((suite) =>
    loadSuite(suite, options).map((instance) => ({ ...instance, suite: basename(resolve(suite)) })),
  );
  const once = [...new Map(listed.map((instance) => [instance.path, instance])).values()];
  const clashing = (name: string): boolean => once.filter((other) => other.name === name).length > 1;
  const named = once.map(({ suite, ...instance }) =>
    options.suites.length > 1 && clashing(instance.name) && suite !== instance.name
      ? { ...instance, name: `${suite}/${instance.name}` }
      : instance,
  );
  const chosen = ofFamilies(named, options.families ?? []);
  const names = shortNames(chosen.map(({ name }) => name));
  const sizes = new Map<string, number>();
  for (const { family } of chosen) sizes.set(family, (sizes.get(family) ?? 0) + 1);
  return chosen.map((instance, index) => ({
    ...instance,
    file: instance.name,
    name: names[index],
    limitSeconds: secondsFor(instance.family, Number(sizes.get(instance.family)), options),
  }));
}

/** Every solver gets plain DIMACS, so that none is timed on unpacking, or trips over a file's oddities. */
export async function storeInstances(
  chosen: ChosenInstance[],
  store: ContentStore,
  options: CompareOptions,
): Promise<PlannedInstance[]> {
  const planned: PlannedInstance[] = [];
  for (const { path, ...instance } of chosen) {
    const stored = await storeInstance(store, path, { onWarning: options.onWarning });
    const copies: string[] = [];
    for (const seed of seedsOf(options)) {
      options.signal?.throwIfAborted();
      const copy = options.shuffle
        ? await storeInstance(store, store.path(stored.hash), { shuffleSeed: () => seed })
        : stored;
      copies.push(copy.hash);
    }
    planned.push({ ...instance, ...stored, copies });
  }
  return planned;
}
