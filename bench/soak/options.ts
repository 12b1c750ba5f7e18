// Random options for any stage, read off its table, with intervals so short that everything fires on a tiny formula.
import fc from "fast-check";
import type { GivenOptions, Option, OptionTable, OptionValue } from "../../shared/options.ts";

function valuesOf(name: string, option: Option): fc.Arbitrary<OptionValue | undefined> {
  const mostly = (
    usual: OptionValue | undefined,
    rare: fc.Arbitrary<OptionValue>,
  ): fc.Arbitrary<OptionValue | undefined> =>
    fc.oneof({ weight: 4, arbitrary: fc.constant(usual) }, { weight: 1, arbitrary: rare });
  if (option.kind === "switch") return mostly(undefined, fc.boolean());
  if (option.kind === "choice")
    return name === "heuristic"
      ? fc.constantFrom(...option.choices)
      : mostly(undefined, fc.constantFrom(...option.choices));
  // Local search alone uses all that it is given, whenever there is no model.
  if (name === "walkEffort") return fc.constantFrom(0.5, 2);
  // Small ones cut a technique off in the middle of its work.
  if (name.endsWith("Effort")) return fc.constantFrom(0.5, 5, 50, 1000);
  if (name === "preprocessTicks") return fc.constantFrom(3000, 30_000, 10_000_000);
  const { minimum, maximum } = option;
  if (option.kind === "real")
    return mostly(
      undefined,
      fc
        .integer({ min: 0, max: 10 })
        .map((tenths) => Math.min(maximum, minimum + (tenths * Math.min(maximum - minimum, 1)) / 10)),
    );
  const small = fc.integer({ min: minimum, max: Math.min(maximum, minimum + 6) });
  return name === "longestResolvent" ? mostly(undefined, small) : small;
}

export function randomOptions(table: OptionTable): fc.Arbitrary<GivenOptions> {
  const fields = Object.fromEntries(
    Object.entries(table).map(([name, option]) => [name, valuesOf(name, option)]),
  );
  return fc
    .record(fields)
    .map((options) => Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)));
}
