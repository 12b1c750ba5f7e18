// Joins comparisons that were run apart, as on different machines, so that their solvers stand side by side.
import { counted } from "../../grader/pages/numbers.ts";
import { UserError } from "../../shared/errors.ts";
import type { ComparedInstance, Comparison } from "./comparison.ts";
import { uniqueNames } from "./solvers/specs.ts";

export interface Part {
  /** Its output folder, as the user named it. */
  source: string;
  comparison: Comparison;
}

type Setting = Pick<Comparison, "clock" | "shuffled"> & {
  instances: Pick<ComparedInstance, "name" | "hash" | "limitSeconds">[];
};

/** Refuses what would make the figures incomparable. */
export function checkAlike(setting: Setting, { source, comparison: other }: Part): void {
  const refuse = (problem: string): never => {
    throw new UserError(`--beside ${source}: ${problem}`);
  };
  if (other.clock !== setting.clock) refuse("only one of the two was run with --wall");
  if (other.shuffled !== setting.shuffled) refuse("only one of the two was run with --shuffle");
  const limits = new Map(other.instances.map(({ hash, limitSeconds }) => [hash, limitSeconds]));
  const shared = setting.instances.filter(({ hash }) => limits.has(hash));
  if (shared.length === 0) refuse("it has no instance in common with the rest");
  for (const { name, hash, limitSeconds } of shared) {
    if (limits.get(hash) === limitSeconds) continue;
    refuse(
      `it gave ${name} ${limits.get(hash)} s, and not ${limitSeconds} s; use the same --timeout for both`,
    );
  }
}

/** A label says where it ran, unless all ran in one place. */
function labelsOf(comparisons: Comparison[]): string[] {
  const machineNames = comparisons.map(({ origins }) =>
    [...new Set(origins.flatMap(({ machines }) => machines.map(({ name }) => name)))].join("+"),
  );
  const isMixed = new Set(machineNames).size > 1;
  return uniqueNames(
    comparisons.flatMap(({ solvers, origins }, part) =>
      solvers.map(({ label }) =>
        isMixed && origins.length === 1 ? `${label} @ ${machineNames[part]}` : label,
      ),
    ),
  );
}

/** Keeps the instances (by content) and the seeds that all the parts have. */
export function sideBySide(parts: Part[], warn: (message: string) => void): Comparison {
  const comparisons = parts.map(({ comparison }) => comparison);
  const [first] = comparisons;
  if (parts.length === 1) return first;
  for (const part of parts.slice(1)) checkAlike(first, part);
  const places = comparisons.map(
    ({ instances }) => new Map(instances.map(({ hash }, index) => [hash, index])),
  );
  const shared = first.instances.filter(({ hash }) => places.every((place) => place.has(hash)));
  if (shared.length === 0) throw new UserError("--beside: no instance is in all of these comparisons");
  const seeds = first.seeds.filter((seed) => comparisons.every((each) => each.seeds.includes(seed)));
  if (comparisons.some((each) => each.instances.length > shared.length || each.seeds.length > seeds.length)) {
    warn(
      `only what all the comparisons share is shown: ${counted(shared.length, "instance")} and ${counted(seeds.length, "seed")}`,
    );
  }
  const statusesOf = (hash: string): ComparedInstance["status"][] =>
    comparisons.map(({ instances }, part) => instances[Number(places[part].get(hash))].status);
  const labels = labelsOf(comparisons);
  return {
    ...first,
    origins: comparisons.flatMap(({ origins }) => origins),
    solvers: comparisons
      .flatMap(({ solvers }) => solvers)
      .map((solver, index) => ({ ...solver, label: labels[index] })),
    instances: shared.map((instance) => {
      const known = new Set(statusesOf(instance.hash).filter(Boolean));
      return { ...instance, status: known.size === 1 ? [...known][0] : undefined };
    }),
    seeds,
    runs: comparisons.flatMap((each, part) =>
      each.runs.map((own) =>
        shared.map(({ hash }) =>
          seeds.map((seed) => own[Number(places[part].get(hash))][each.seeds.indexOf(seed)]),
        ),
      ),
    ),
  };
}
