import fc from "fast-check";
import { expect, test } from "vitest";
import { bundled } from "../../test/bundled.ts";

const { FormulaBuilder, models } = bundled("solver.ts");

/** Each model as a number, with one bit for each name. */
async function solutions(builder, names) {
  const found = [];
  for await (const model of models(builder.build())) {
    const values = builder.read(model);
    found.push(names.reduce((bits, name, index) => bits | (values[name] << index), 0));
  }
  return found.sort((left, right) => left - right);
}

function builderWith(count) {
  const builder = new FormulaBuilder();
  const names = Array.from({ length: count }, (_, index) => `x${index}`);
  return { builder, names, variables: names.map((name) => builder.variable(name)) };
}

const upTo = (count) => [...Array(count).keys()];

test("each solution of a count is exactly one model, with repeated and negated terms too", async () => {
  const meanings = {
    atMost: (ones, k) => ones <= k,
    atLeast: (ones, k) => ones >= k,
    exactly: (ones, k) => ones === k,
  };
  const terms = fc.array(fc.tuple(fc.nat(6), fc.boolean()), { maxLength: 18, size: "max" });
  const property = fc.asyncProperty(
    fc.constantFrom(...Object.keys(meanings)),
    terms,
    fc.nat(),
    async (kind, picked, seed) => {
      const count = seed % (picked.length + 2);
      const { builder, names } = builderWith(7);
      builder[kind](
        count,
        picked.map(([index, sign]) => (sign ? names[index] : builder.not(names[index]))),
      );
      const ones = (bits) => picked.filter(([index, sign]) => ((bits >> index) & 1) === Number(sign)).length;
      expect(await solutions(builder, names)).toEqual(
        upTo(128).filter((bits) => meanings[kind](ones(bits), count)),
      );
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

test("a long list of which at most one is true has no spare models", async () => {
  const { builder, names } = builderWith(30);
  builder.atMost(1, ...names);
  expect(await solutions(builder, names)).toEqual([0, ...upTo(30).map((index) => 2 ** index)]);
});

test("each solution of an expression is exactly one model", async () => {
  const meanings = {
    and: (...values) => values.every(Boolean),
    or: (...values) => values.some(Boolean),
    xor: (...values) => values.filter(Boolean).length % 2 === 1,
    not: (value) => !value,
    implies: (premise, conclusion) => !premise || conclusion,
    iff: (left, right) => left === right,
  };
  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof(
      { maxDepth: 3 },
      fc.nat(4),
      fc.tuple(fc.constantFrom("and", "or", "xor"), fc.array(tie("expression"), { maxLength: 6 })),
      fc.tuple(fc.constantFrom("implies", "iff"), fc.tuple(tie("expression"), tie("expression"))),
      fc.tuple(fc.constant("not"), fc.tuple(tie("expression"))),
    ),
  }));
  const fold = (node, operators, leaf) =>
    typeof node === "number"
      ? leaf(node)
      : operators[node[0]](...node[1].map((child) => fold(child, operators, leaf)));
  const property = fc.asyncProperty(expression, async (root) => {
    const { builder, names } = builderWith(5);
    builder.require(fold(root, builder, (index) => names[index]));
    const holds = (bits) => fold(root, meanings, (index) => ((bits >> index) & 1) === 1);
    expect(await solutions(builder, names)).toEqual(upTo(32).filter(holds));
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

test("any text is a name, and a formula that was built stays as it is", async () => {
  const builder = new FormulaBuilder();
  builder.require("__proto__", builder.not("-a"), "");
  const formula = builder.build();
  builder.clause();
  const { value } = await models(formula).next();
  expect(Object.entries(builder.read(value))).toEqual([
    ["-a", false],
    ["__proto__", true],
    ["", true],
  ]);
});
