// Small formulas for random testing. Each shape is there to give some technique something to find.
import { Random } from "../../shared/random.ts";

type Clause = number[];

class Builder {
  readonly clauses: Clause[] = [];
  variableCount = 0;

  constructor(readonly random: Random) {}

  fresh(count: number): number[] {
    return Array.from({ length: count }, () => ++this.variableCount);
  }

  /** Random literals, which may repeat or clash. */
  pick(from: number[], count: number): number[] {
    const { random } = this;
    return Array.from({ length: count }, () => from[random.below(from.length)] * (random.boolean() ? 1 : -1));
  }

  and(inputs: number[]): number {
    const [output] = this.fresh(1);
    this.clauses.push([output, ...inputs.map((input) => -input)], ...inputs.map((input) => [-output, input]));
    return output;
  }

  ite(condition: number, then: number, otherwise: number): number {
    const [output] = this.fresh(1);
    for (const sign of [1, -1]) {
      this.clauses.push(
        [sign * output, -condition, -sign * then],
        [sign * output, condition, -sign * otherwise],
      );
    }
    return output;
  }

  xor(inputs: number[]): number {
    const [output] = this.fresh(1);
    for (let signs = 0; signs < 2 ** inputs.length; signs++) {
      const clause = inputs.map((input, index) => ((signs >> index) & 1 ? -input : input));
      const odd = inputs.filter((_, index) => (signs >> index) & 1).length % 2 === 1;
      this.clauses.push([odd ? output : -output, ...clause]);
    }
    return output;
  }
}

function randomClauses(builder: Builder, size: number): void {
  const { random } = builder;
  const variables = builder.fresh(2 * size);
  const [length, ratio] = random.boolean() ? [3, 3.2] : [4, 7];
  const count = Math.round(variables.length * ratio * (0.9 + 0.5 * random.fraction()));
  for (let made = 0; made < count; made++) {
    builder.clauses.push(builder.pick(variables, random.below(16) === 0 ? 2 + random.below(5) : length));
  }
}

/** A circuit beside a copy in which some gates are built another way, and a few wrongly; some output must differ. */
function miter(builder: Builder, size: number): void {
  const { random } = builder;
  const signals = builder.fresh(3 + (size >> 1));
  const copies = new Map(signals.map((signal) => [signal, signal]));
  for (let gate = 0; gate < size; gate++) {
    const kind = random.below(3);
    const inputs = builder.pick(signals, kind === 2 ? 3 : 2 + random.below(2));
    const build = ([one, two, ...rest]: number[], rewritten: boolean): number => {
      if (kind === 0)
        return rewritten ? builder.and([one, builder.and([two, ...rest])]) : builder.and([one, two, ...rest]);
      if (kind === 1)
        return rewritten
          ? builder.xor([builder.ite(one, -two, two), ...rest])
          : builder.xor([one, two, ...rest]);
      return rewritten
        ? -builder.and([-builder.and([one, two]), -builder.and([-one, rest[0]])])
        : builder.ite(one, two, rest[0]);
    };
    const copied = inputs.map((input) => Math.sign(input) * (copies.get(Math.abs(input)) as number));
    if (random.below(2 * size) === 0) copied[0] *= -1;
    const output = build(inputs, false);
    copies.set(output, build(copied, random.below(3) === 0));
    signals.push(output);
  }
  builder.clauses.push(
    signals.slice(-1 - (size >> 1)).map((signal) => builder.xor([signal, copies.get(signal) as number])),
  );
}

/** Pigeons in holes, with some rules missing, and perhaps under a condition: grids of clauses. */
function grids(builder: Builder, size: number): void {
  const { random } = builder;
  const holes = 2 + Math.min(4, size >> 2);
  const condition = builder.fresh(random.below(2));
  const pigeons = Array.from({ length: holes + random.below(2) }, () => builder.fresh(holes));
  builder.clauses.push(...pigeons);
  for (let hole = 0; hole < holes; hole++) {
    const unless = condition.map((literal) => (hole % 2 ? literal : -literal));
    for (const [index, one] of pigeons.entries()) {
      for (const other of pigeons.slice(0, index)) {
        if (random.below(60) > 0) builder.clauses.push([-one[hole], -other[hole], ...unless]);
      }
    }
  }
}

function parity(builder: Builder, size: number): void {
  const variables = builder.fresh(2 + (size >> 1));
  for (let count = variables.length; count > 0; count--)
    builder.clauses.push([builder.xor(builder.pick(variables, 3))]);
}

const SHAPES = [randomClauses, randomClauses, miter, miter, grids, parity];

/** One or two shapes, tied together by a few more clauses. `size` is 1 or more; the variables grow with it. */
export function soakFormula(seed: number, size: number): Clause[] {
  const random = new Random(seed);
  const builder = new Builder(random);
  for (let parts = 1 + (random.below(3) >> 1); parts > 0; parts--)
    SHAPES[random.below(SHAPES.length)](builder, size);
  const all = Array.from({ length: builder.variableCount }, (_, index) => index + 1);
  for (let count = random.below(size); count > 0; count--) {
    const clause = builder.pick(all, random.below(12) === 0 ? 1 : 2 + random.below(3));
    builder.clauses.push(clause);
    if (random.below(4) === 0) builder.clauses.push(clause.map((literal) => -literal));
  }
  random.shuffle(builder.clauses);
  return builder.clauses;
}
