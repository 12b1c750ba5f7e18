// Small tools that the families share.
import { atMostOne } from "../../../shared/builder/cardinality.ts";
import type { FormulaBuilder } from "../../../shared/builder/formula-builder.ts";
import { UserError } from "../../../shared/errors.ts";
import type { Random } from "../../../shared/random.ts";

export function demand(condition: boolean, problem: string): void {
  if (!condition) throw new UserError(problem);
}

export function times<Item>(count: number, make: (index: number) => Item): Item[] {
  const items: Item[] = [];
  for (let index = 0; index < count; index++) items.push(make(index));
  return items;
}

/** Its helpers are loose: a recipe must always give the same formula, and nobody counts its models. */
export function exactlyOne(builder: FormulaBuilder, literals: readonly number[]): void {
  builder.clause(literals);
  atMostOne(builder, literals, true);
}

/** `count` different numbers below `limit`, in random order. */
export function sample(random: Random, count: number, limit: number): number[] {
  if (2 * count > limit) {
    const all = times(limit, (index) => index);
    random.shuffle(all);
    return all.slice(0, count);
  }
  if (count > 16) {
    const chosen = new Set<number>();
    while (chosen.size < count) chosen.add(random.below(limit));
    return [...chosen];
  }
  // The same without a set, which would be most of the cost of a large random formula.
  const chosen: number[] = [];
  while (chosen.length < count) {
    const item = random.below(limit);
    if (!chosen.includes(item)) chosen.push(item);
  }
  return chosen;
}
