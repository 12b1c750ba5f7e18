// A miter asks whether two circuits ever differ. Numbers are lists of literals, lowest bit first.

import type { FormulaBuilder } from "../../../shared/builder/formula-builder.ts";
import { choice, whole } from "../../../shared/options.ts";
import { family, STATUS_OF_ANSWER, type Status } from "./family.ts";

type Circuit = (builder: FormulaBuilder, left: number[], right: number[]) => number[];

/** The sum has one bit more than `left`, which is at least as long as `right`. */
export function rippleAdder(builder: FormulaBuilder, left: number[], right: number[]): number[] {
  const sum = [builder.xor(left[0], right[0])];
  let carry = builder.and(left[0], right[0]);
  for (let bit = 1; bit < left.length; bit++) {
    const half = bit < right.length ? builder.xor(left[bit], right[bit]) : left[bit];
    sum.push(builder.xor(half, carry));
    carry = builder.and(half, carry);
    if (bit < right.length) carry = builder.or(carry, builder.and(left[bit], right[bit]));
  }
  return [...sum, carry];
}

/** Kogge and Stone's adder: each round doubles the span of bits over which a carry is known. */
export function prefixAdder(builder: FormulaBuilder, left: number[], right: number[]): number[] {
  const halves = left.map((literal, bit) => builder.xor(literal, right[bit]));
  const carries = left.map((literal, bit) => builder.and(literal, right[bit]));
  const passes = [...halves];
  for (let span = 1; span < left.length; span *= 2) {
    for (let bit = left.length - 1; bit >= span; bit--) {
      carries[bit] = builder.or(carries[bit], builder.and(passes[bit], carries[bit - span]));
      if (bit >= 2 * span) passes[bit] = builder.and(passes[bit], passes[bit - span]);
    }
  }
  const sum = halves.map((half, bit) => (bit === 0 ? half : builder.xor(half, carries[bit - 1])));
  return [...sum, carries[left.length - 1]];
}

/** Long multiplication: one row for each bit of `right`. */
export function multiplier(builder: FormulaBuilder, left: number[], right: number[]): number[] {
  const row = (factor: number): number[] => left.map((literal) => builder.and(literal, factor));
  const product = row(right[0]);
  for (let bit = 1; bit < right.length; bit++) {
    product.push(...rippleAdder(builder, row(right[bit]), product.splice(bit)));
  }
  return product;
}

const PAIRS: Record<"adder" | "multiplier", [Circuit, Circuit]> = {
  adder: [rippleAdder, prefixAdder],
  multiplier: [multiplier, (builder, left, right) => multiplier(builder, right, left)],
};

export const miter = family({
  summary: "do two adders (ripple and prefix), or the multipliers a·b and b·a, ever differ?",
  parameters: {
    circuit: choice("adder", ["adder", "multiplier"], "what the two circuits compute"),
    bits: whole(4, 2, 50_000, "the width of each input"),
    answer: choice("unsat", ["sat", "unsat"], "sat plants a fault that shows on few inputs"),
  },
  literals: ({ circuit, bits }) =>
    circuit === "adder" ? bits * (120 + 21 * Math.log2(bits)) : 104 * bits ** 2,
  variables: ({ circuit, bits }) =>
    circuit === "adder" ? bits * (12 + 3 * Math.log2(bits)) : 12 * bits ** 2,
  build({ circuit, bits, answer }, random, builder): Status {
    const [left, right] = [builder.variables(bits), builder.variables(bits)];
    const [first, second] = PAIRS[circuit].map((make) => make(builder, left, right));
    if (answer === "sat") {
      // One output is wrong when the result is that of two secret inputs: for a multiplier, a number to factor.
      const secret = (): bigint => left.reduce((value) => 2n * value + BigInt(random.below(2)), 1n) >> 1n;
      const result = circuit === "adder" ? secret() + secret() : secret() * secret();
      const agreeing = second.map((literal, bit) => ((result >> BigInt(bit)) & 1n ? literal : -literal));
      const triggered = agreeing.reduce((all, literal) => builder.and(all, literal));
      const faulty = random.below(second.length);
      second[faulty] = builder.xor(second[faulty], triggered);
    }
    builder.clause(first.map((literal, bit) => builder.xor(literal, second[bit])));
    return STATUS_OF_ANSWER[answer];
  },
});
