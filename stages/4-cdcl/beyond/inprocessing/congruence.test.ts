import { expect, test } from "vitest";
import { Random } from "../../../../shared/random.ts";
import { bundled } from "../../../../test/bundled.ts";

const { checkProof, FormulaBuilder, solve } = bundled("solver.ts");

/** Two copies of a deep random circuit, which are said to differ. One lost gate keeps all later ones from matching. */
function miter(gates, seed, unitEvery = Number.POSITIVE_INFINITY) {
  const [random, builder] = [new Random(seed), new FormulaBuilder()];
  const inputs = builder.variables(100);
  const copies = [[...inputs], [...inputs]];
  // The gates' values when every input is true, so that the units cannot clash.
  const values = inputs.map(() => true);
  for (let gate = 1; gate <= gates; gate++) {
    const [far, near] = [random.below(values.length - 50), values.length - 1 - random.below(50)];
    const kind = random.boolean() ? "and" : "xor";
    values.push(kind === "and" ? values[far] && !values[near] : values[far] === values[near]);
    for (const copy of copies) copy.push(builder[kind](copy[far], -copy[near]));
    if (gate % unitEvery === 0) builder.require(values.at(-1) ? copies[0].at(-1) : -copies[0].at(-1));
  }
  builder.clause(copies[0].slice(-20).map((output, index) => builder.xor(output, copies[1].at(index - 20))));
  return builder.build();
}

test.each([
  ["so many gates that hashes collide", () => miter(60_000, 1)],
  ["units in one copy only", () => miter(2000, 2, 300)],
])("two copies of a circuit collapse without a conflict, with %s", async (_, make) => {
  const [formula, chunks] = [make(), []];
  const settings = {
    options: { preprocessDelay: 0, preprocessTicks: 1e9 },
    conflicts: 1,
    onProof: (chunk) => chunks.push(chunk),
  };
  expect((await solve(formula, settings)).status).toBe("UNSAT");
  expect(checkProof(formula, Buffer.concat(chunks)).ok).toBe(true);
});
