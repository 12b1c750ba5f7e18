// The inputs that checks make for themselves, beside the assignment's suites.

import { formulaFromClauses } from "../../../shared/formula.ts";
import { Random } from "../../../shared/random.ts";
import { sample, times } from "../../instances/generators/common.ts";
import { generate } from "../../instances/generators/generate.ts";
import { shuffleFormula } from "../../instances/generators/shuffle.ts";
import { hashOf } from "../../jobs/store.ts";
import { Position } from "../../referee/position.ts";
import type { Trial } from "../harness/protocol.ts";
import { type Check, type Cnf, cnfOf, type Options, type Suites, trialOf } from "./check.ts";

/** Each check has a stream of its own, so its trials do not depend on which others ran. */
export function streamFor(seed: number, name: string, draw = 0): Random {
  return new Random(Number.parseInt(hashOf(`${seed} ${name}`).slice(0, 12), 16) + draw);
}

export function seedFrom(random: Random): number {
  return random.below(1_000_000);
}

export function between(random: Random, lowest: number, highest: number): number {
  return lowest + random.below(highest - lowest + 1);
}

export function signedAtRandom(random: Random, variable: number): number {
  return random.boolean() ? variable : -variable;
}

export function randomClause(random: Random, width: number, variables: number): number[] {
  return sample(random, Math.min(width, variables), variables).map((index) =>
    signedAtRandom(random, index + 1),
  );
}

export function randomCnf(random: Random, variables: number, count: number, widths: number[]): Cnf {
  return {
    variables,
    clauses: times(count, () => randomClause(random, widths[random.below(widths.length)], variables)),
  };
}

/** Small formulas first, so that the first failure is easy to read. */
export function tinyFormulas(random: Random): Cnf[] {
  return times(16, (index) => {
    const variables = 3 + (index >> 1);
    return randomCnf(random, variables, between(random, 2 * variables, 4 * variables), [2, 3, 3, 3, 4]);
  });
}

/** Units, clashing units, the empty clause, repeats, tautologies, unused variables, and nothing at all. */
export function oddFormulas(random: Random): Cnf[] {
  const [one, two, three] = randomClause(random, 3, 4);
  const fixed = [
    [[one]],
    [[one], [-one]],
    [[]],
    [[one, two], []],
    [[one], [one]],
    [
      [one, one],
      [-one, two, two],
    ],
    [
      [one, -one],
      [two, three],
    ],
    [[two, three], [one], [-one, -two], [-three]],
  ];
  const mixed = times(10, () => randomCnf(random, 6, between(random, 4, 12), [1, 2, 2, 3, 3]));
  return [...fixed.map((clauses) => ({ variables: 4, clauses })), { variables: 0, clauses: [] }, ...mixed];
}

/** One unit, and then each variable implies the next. The clauses come in random order. */
function implicationChain(random: Random, variables: number): Cnf {
  const clauses = [[1], ...times(variables - 1, (index) => [-index - 1, index + 2])];
  random.shuffle(clauses);
  return { variables, clauses };
}

/** So few clauses that a search meets hardly a conflict, and needs a decision for most variables. */
export function sparseCnf(random: Random, variables: number): Cnf {
  return randomCnf(random, variables, variables >> 1, [3, 4, 5]);
}

export type Source = (random: Random, suites: Suites) => Cnf[];
export const DRILL_FORMULAS: Source = (random, { drills }) => [...tinyFormulas(random), ...drills];
export const SEARCH_FORMULAS: Source = (random, { searches }) => [...tinyFormulas(random), ...searches];
export const DRILL_AND_ODD_FORMULAS: Source = (random, suites) => [
  ...DRILL_FORMULAS(random, suites),
  ...oddFormulas(random),
];

/** Too hard to finish within a few conflicts, however it is searched. */
export const HARD_FORMULA: Source = (random) => {
  const { formula } = generate({ family: "pigeonhole", parameters: { holes: 5 } });
  return [cnfOf(shuffleFormula(formula, seedFrom(random)).formula)];
};

/** The formulas take the variants in turn. A variant that has `conflicts: 0` gets the assignment's limit. */
export function onFormulas(source: Source, variants: Options[]): Pick<Check, "trials" | "variants"> {
  function trials(random: Random, suites: Suites): Trial[] {
    return source(random, suites).map((cnf, index) => {
      const options = withConflictLimit(variants[index % variants.length], suites);
      return trialOf({ ...cnf, options, seed: seedFrom(random) });
    });
  }
  return { trials, variants };
}

export function withConflictLimit(options: Options, { conflicts }: Suites): Options {
  return options.conflicts === 0 ? { ...options, conflicts } : options;
}

/** A check of one large input. */
export function once(make: (random: Random) => Partial<Trial>): Pick<Check, "trials"> {
  return { trials: (random) => [trialOf({ seed: seedFrom(random), ...make(random) })] };
}

/** A check of inputs that grow with their index. */
export function growing(
  count: number,
  make: (random: Random, index: number) => Partial<Trial>,
): Pick<Check, "trials"> {
  return {
    trials: (random) => times(count, (index) => trialOf({ seed: seedFrom(random), ...make(random, index) })),
  };
}

/** Longer than the limit on recursion. */
export const LONG = 1500;

// For the propagation of stages 1 and 3, under random decisions.
export const WALK = { drill: "propagate", decisions: 30 };
export const LONG_CHAIN = once((random) => ({ ...implicationChain(random, LONG), options: WALK }));
export const LONG_WALK = once((random) => ({
  ...sparseCnf(random, LONG),
  options: { ...WALK, decisions: LONG / 3 },
}));

/** As the solver loads it, so that clause n of the trial is clause n of the arena. */
export function cleaned(trial: Trial): Trial {
  const clauses = trial.clauses
    .map((clause) => new Set(clause))
    .filter((literals) => ![...literals].some((literal) => literals.has(-literal)))
    .map((literals) => [...literals]);
  return { ...trial, clauses };
}

/** Assigns about a third of the variables by the trial's seed, and drops the clauses that this makes unit or false. */
export function midSearch(trial: Trial): Trial {
  const random = new Random(trial.seed);
  const assigned = times(trial.variables, (index) => signedAtRandom(random, index + 1)).filter(
    (literal) => new Random(trial.seed + Math.abs(literal)).below(3) === 0,
  );
  const truths = new Set(assigned);
  const isSettled = (clause: number[]): boolean =>
    clause.some((literal) => truths.has(literal)) ||
    clause.filter((literal) => !truths.has(-literal)).length > 1;
  return { ...trial, assigned, clauses: cleaned(trial).clauses.filter(isSettled) };
}

/** The literals 1, -1, 2, -2, …: the order of an array by literal, from its slot 2. */
export function allLiterals(variables: number): number[] {
  return times(2 * variables, (index) => (index % 2 === 0 ? 1 : -1) * ((index >> 1) + 1));
}

export function positionOf({ clauses, variables, assigned }: Trial): Position {
  const position = new Position(formulaFromClauses(clauses, variables));
  for (const literal of assigned) position.assign(literal, "decide");
  return position;
}
