// Gate congruence. Two gates of one kind with equal inputs have equal outputs, and that may make further gates'
// inputs equal in turn. So two copies of a circuit collapse into one, which a search would take very long to see.
//
// Matching gates only proposes an equivalence. Each is then proven by propagation, with a case split on the inputs,
// so neither a hash collision nor a mistake here can make the solver unsound, and the cases are the DRAT proof.
import {
  FREE,
  isNegative,
  type Literal,
  negate,
  positive,
  TRUE,
  variableOf,
} from "../../../../shared/literal.ts";
import { Equivalences } from "./equivalences.ts";
import { type Gate, GateFinder } from "./gates.ts";
import { OccurrenceLists } from "./occurrence-lists.ts";
import { proveByCases } from "./prove-by-cases.ts";
import type { Simplifier } from "./simplifier.ts";

/** Variable 0 is not in use, so its literals can stand for the constants. */
const ALWAYS: Literal = positive(0);
const NEVER: Literal = negate(ALWAYS);
const TICKS_PER_GATE = 25;

export function closeCongruence(simplifier: Simplifier): number {
  const gates = extractGates(simplifier);
  const equivalences = new Equivalences(simplifier.values.length);
  const read = (literal: Literal): Literal => {
    const leader = equivalences.leader(literal);
    if (simplifier.values[leader] === FREE) return leader;
    return simplifier.values[leader] === TRUE ? ALWAYS : NEVER;
  };
  // By variable: the gates to look at again when it is merged into another.
  const users: (Gate[] | undefined)[] = new Array(simplifier.state.variables.count + 1);
  const addUser = (input: Literal, gate: Gate): void => {
    users[variableOf(input)] ??= [];
    users[variableOf(input)]?.push(gate);
  };
  for (const gate of gates) for (const input of gate.inputs) addUser(input, gate);

  const outputs = new Map<number, Literal>();
  let found = 0;
  for (let next = 0; next < gates.length && !simplifier.mustStop(); next++) {
    const { kind, inputs, output } = normalize(gates[next], read);
    simplifier.charge(TICKS_PER_GATE + 4 * inputs.length);
    const key = inputs.reduce(
      (hash, input) => Math.imul(hash ^ input, 0x9e3779b1) ^ (hash >>> 15),
      KIND_SEEDS[kind],
    );
    const twin = inputs.length === 1 ? inputs[0] : outputs.get(key);
    if (twin === undefined) {
      outputs.set(key, output);
      continue;
    }
    const [leader, other] = [read(output), twin <= NEVER ? twin : read(twin)].sort((one, two) => one - two);
    if (leader === other || other <= NEVER) continue;
    const splits = new Set([...casesOf(gates[next], read), ...(kind === "and" ? [] : inputs)]);
    const cases = [...splits].filter((literal) => literal > NEVER);
    if (!proveEqual(simplifier, leader, other, cases)) continue;
    found++;
    if (simplifier.state.refuted) break;
    if (leader > NEVER && variableOf(leader) !== variableOf(other)) equivalences.merge(other, leader);
    for (const gate of users[variableOf(other)] ?? []) {
      gates.push(gate);
      addUser(leader, gate);
    }
  }
  return found;
}

const KIND_SEEDS = { and: 0x1234567, xor: 0x2468ace1, ite: 0x3579bdf };

function extractGates(simplifier: Simplifier): Gate[] {
  const finder = new GateFinder(
    simplifier,
    new OccurrenceLists(simplifier).connectAll(Number.POSITIVE_INFINITY, true),
  );
  const gates: Gate[] = [];
  // Half of the ticks are kept for making use of the gates.
  const limit = (simplifier.state.statistics.ticks + simplifier.tickLimit) / 2;
  for (let variable = 1; variable <= simplifier.state.variables.count; variable++) {
    if (simplifier.mustStop() || simplifier.state.statistics.ticks > limit) break;
    if (!simplifier.isFree(variable)) continue;
    finder.visitGates(positive(variable), (gate) => {
      gates.push(gate);
      simplifier.charge(TICKS_PER_GATE);
      return false;
    });
  }
  return gates;
}

/** The inputs on whose values a proof about this gate has to split. Propagation alone sees through an "and". */
function casesOf({ kind, inputs }: Gate, read: (literal: Literal) => Literal): Literal[] {
  return kind === "and" ? [] : inputs.map(read);
}

type Form = Omit<Gate, "clauses">;

/** The one way to write the gate, given what its inputs are known to be. With one input, the output equals it. */
function normalize(gate: Gate, read: (literal: Literal) => Literal): Form {
  const inputs = gate.inputs.map(read);
  if (gate.kind === "and") return normalAnd(gate.output, inputs);
  return gate.kind === "xor"
    ? normalXor(gate.output, inputs)
    : normalIte(gate.output, inputs[0], inputs[1], inputs[2]);
}

function normalAnd(output: Literal, given: Literal[]): Form {
  given.sort((one, other) => one - other);
  const inputs = given.filter((input, index) => input !== ALWAYS && input !== given[index - 1]);
  const impossible = inputs.some(
    (input, index) => input === NEVER || input === negate(inputs[index + 1] ?? NEVER),
  );
  if (impossible) return { kind: "and", output, inputs: [NEVER] };
  return { kind: "and", output, inputs: inputs.length === 0 ? [ALWAYS] : inputs };
}

function normalXor(given: Literal, literals: Literal[]): Form {
  let output = given;
  const inputs: Literal[] = [];
  for (const literal of literals.sort((one, other) => one - other)) {
    // Signs move to the output, and equal inputs cancel.
    if (literal === ALWAYS || (literal !== NEVER && isNegative(literal))) output = negate(output);
    const input = positive(variableOf(literal));
    if (input === inputs.at(-1)) inputs.pop();
    else if (input !== ALWAYS) inputs.push(input);
  }
  return { kind: "xor", output, inputs: inputs.length === 0 ? [NEVER] : inputs };
}

function normalIte(output: Literal, condition: Literal, then: Literal, otherwise: Literal): Form {
  if (isNegative(condition)) return normalIte(output, negate(condition), otherwise, then);
  if (condition === ALWAYS || then === otherwise) return normalAnd(output, [then]);
  if (then === negate(otherwise)) return normalXor(output, [condition, otherwise]);
  if (then === ALWAYS || then === condition)
    return normalAnd(negate(output), [negate(condition), negate(otherwise)]);
  if (then === NEVER || then === negate(condition)) return normalAnd(output, [negate(condition), otherwise]);
  if (otherwise === ALWAYS || otherwise === negate(condition))
    return normalAnd(negate(output), [condition, negate(then)]);
  if (otherwise === NEVER || otherwise === condition) return normalAnd(output, [condition, then]);
  if (isNegative(then)) return normalIte(negate(output), condition, negate(then), negate(otherwise));
  return { kind: "ite", output, inputs: [condition, then, otherwise] };
}

/** Proves and adds the clauses that say that two literals are equal. The first may be a constant. */
function proveEqual(simplifier: Simplifier, leader: Literal, other: Literal, cases: Literal[]): boolean {
  if (leader <= NEVER) return proveByCases(simplifier, [leader === ALWAYS ? other : negate(other)], cases);
  return (
    proveByCases(simplifier, [negate(leader), other], cases) &&
    proveByCases(simplifier, [leader, negate(other)], cases)
  );
}
