// How one solver's cost on one instance varies with the seed.
import { mean, rankOf } from "./averages.ts";
import { type Cost, costsOf, floorOf, type View } from "./measures.ts";

/** The known costs, cheapest first. A run that did not finish ranks after all that did. */
export function rankedCosts(view: View, solver: number, instance: number): Cost[] {
  return costsOf(view, solver, instance)
    .filter((cost) => cost !== undefined)
    .sort((left, right) => Number(right.finished) - Number(left.finished) || left.value - right.value || 0);
}

/** The median run, which is finished if at least half are. */
export function typicalCost(view: View, solver: number, instance: number): Cost | undefined {
  const costs = rankedCosts(view, solver, instance);
  return costs[rankOf(0.5, costs.length)];
}

/** Of the runs that did not fail. With a timeout among them it is only a lower bound. */
export function meanCost(costs: Cost[]): Cost | undefined {
  const values = costs.map(({ value }) => value).filter(Number.isFinite);
  return values.length === 0
    ? undefined
    : { value: mean(values), finished: costs.every(({ finished }) => finished) };
}

/**
 * The share of runs still going at each cost, by Kaplan and Meier's estimate: a run that was stopped counts as
 * going until then, and as unknown afterwards. A curve that ends above 0 ends in timeouts.
 */
export function survival(costs: Cost[]): { value: number; share: number }[] {
  const byValue = costs.toSorted(
    (left, right) => left.value - right.value || Number(right.finished) - Number(left.finished),
  );
  let share = 1;
  const steps = byValue.map(({ value, finished }, index) => {
    if (finished) share *= 1 - 1 / (byValue.length - index);
    return { value, share };
  });
  return [{ value: byValue[0]?.value, share: 1 }, ...steps].filter(({ value }) => Number.isFinite(value));
}

/** The instance with the longest tail: where some solver's worst run is furthest above its median. */
export function longestTailed(view: View): number {
  const tailOf = (solver: number, instance: number): number => {
    const costs = rankedCosts(view, solver, instance).filter(({ value }) => Number.isFinite(value));
    if (costs.length === 0) return 0;
    const middle = Math.max(floorOf(view, [solver]), costs[rankOf(0.5, costs.length)].value);
    return costs[0].finished ? costs[costs.length - 1].value / middle : 0;
  };
  const tails = view.instances.map((_, instance) =>
    Math.max(...view.solvers.map((_, solver) => tailOf(solver, instance))),
  );
  return tails.indexOf(Math.max(...tails));
}
