// The formulas of the open ladder. Each costs a process, so they are few, and all are sized for plain Python.
import type { Random } from "../../shared/random.ts";
import { type Cnf, cnfOf, type Suites } from "../exercises/checks/check.ts";
import { between, oddFormulas, randomCnf, seedFrom } from "../exercises/checks/inputs.ts";
import { times } from "../instances/generators/common.ts";
import { generate, type Recipe } from "../instances/generators/generate.ts";
import { shuffleFormula } from "../instances/generators/shuffle.ts";

export type Formulas = (random: Random, suites: Suites) => Cnf[];

/** Whatever the order of decisions, each doubles the search unless it is assigned as pure. */
const IDLE_VARIABLES = 5;

function made(random: Random, family: string, parameters: Recipe["parameters"]): Cnf {
  const { formula } = generate({ family, parameters, seed: seedFrom(random) });
  return cnfOf(shuffleFormula(formula, seedFrom(random)).formula);
}

/** The smallest come first, so that the first failure is easy to read. Some have units. */
export const SEARCHES: Formulas = (random, { searches }) => [
  ...times(8, (index) => {
    const variables = 4 + 2 * index;
    const { clauses } = randomCnf(
      random,
      variables,
      between(random, 3 * variables, 5 * variables),
      [3, 3, 3, 3, 3, 2, 4],
    );
    return { variables, clauses: [...clauses, ...randomCnf(random, variables, index % 2, [1]).clauses] };
  }),
  ...searches,
];

/** Long enough for restarts, and for clauses to be deleted. */
export const LONG_SEARCHES: Formulas = (random, suites) => [
  ...SEARCHES(random, suites),
  made(random, "random", { variables: 50, ratio: 4.6 }),
  made(random, "pigeonhole", { holes: 6 }),
];

export const ODD: Formulas = (random) => oddFormulas(random).slice(0, 10);

/** A small refutation, behind variables that come first and have one sign each. */
export const WITH_PURE_LITERALS: Formulas = (random) =>
  times(4, () => {
    const core = made(random, "random", { variables: 20, ratio: 8 });
    const shifted = core.clauses.map((clause) =>
      clause.map((literal) => literal + Math.sign(literal) * IDLE_VARIABLES),
    );
    const signs = times(IDLE_VARIABLES, (index) => (random.boolean() ? index + 1 : -index - 1));
    const idle = signs.map((literal, index) => [literal, ...shifted[index]]);
    return { variables: core.variables + IDLE_VARIABLES, clauses: [...idle, ...shifted] };
  });

export const HARD_RANDOM: Formulas = (random) =>
  times(6, () => made(random, "random", { variables: 55, ratio: 5.5 }));

export const ADDERS: Formulas = (random) => times(4, () => made(random, "miter", { bits: 12 }));

/** The true literals of a model, if there is one. It splits on the shortest clause, and is no model answer. */
export function modelOf(clauses: number[][]): number[] | undefined {
  if (clauses.length === 0) return [];
  const [first] = clauses.reduce((one, other) => (other.length < one.length ? other : one));
  for (const literal of first === undefined ? [] : [first, -first]) {
    const rest = clauses.filter((clause) => !clause.includes(literal));
    const model = modelOf(rest.map((clause) => clause.filter((each) => each !== -literal)));
    if (model !== undefined) return [literal, ...model];
  }
  return undefined;
}
