// The quantities of conflict analysis, minimisation and backjumping. In each formula the last decision, 1, leads to a
// conflict on variable 2.

import type { Random } from "../../../../shared/random.ts";
import type { Trial } from "../../harness/protocol.ts";
import type { Options } from "../check.ts";
import { chainOf, highVariables, negated, type Scripted, variablesFrom, walkOn } from "../edge-formulas.ts";
import { randomCnf } from "../inputs.ts";
import { byReferee } from "../refereed.ts";
import {
  ALL_SIZES,
  AWKWARD,
  LARGE,
  LONG_RUN,
  type Quantity,
  quantity,
  timed,
  UP_TO_LARGE,
} from "../sizes.ts";

export const LEARNING = byReferee("learning", "cdcl");

/** The first-UIP clause is -1 and the negations of `causes`. */
export function conflictOver(causes: number[], clauses: number[][], decisions: number[]): Scripted {
  return { clauses: [[-1, 2, ...negated(causes)], [-1, -2], ...clauses], decisions: [...decisions, 1] };
}

function impliedBy(cause: number, literals: number[]): number[][] {
  return literals.map((literal) => [-cause, literal]);
}

/** The last literal is redundant. */
function manyLevels(size: number): Scripted {
  const causes = variablesFrom(3, size);
  return conflictOver([...causes, size + 3], [[-size - 2, size + 3]], causes);
}

/** With an odd size the level's decision is in the clause too, which makes all the others redundant. */
function oneLowerLevel(size: number): Scripted {
  const causes = variablesFrom(4, size - (size % 2));
  return conflictOver(size % 2 === 1 ? [...causes, 3] : causes, impliedBy(3, causes), [3]);
}

function rootLiterals(size: number): Scripted {
  const units = variablesFrom(4, size);
  return conflictOver(
    [...units, 3],
    units.map((unit) => [unit]),
    [3],
  );
}

function longReason(size: number): Scripted {
  const causes = variablesFrom(4, size);
  return {
    clauses: [
      [-1, 3, ...negated(causes)],
      [-3, 2],
      [-3, -2, -1],
    ],
    decisions: [...causes, 1],
  };
}

function chainOnTheLevel(size: number): Scripted {
  const chain = [1, ...variablesFrom(4, size)];
  return { clauses: [...chainOf(chain), [-size - 3, 2, -1], [-size - 3, -2, -3]], decisions: [3, 1] };
}

function wideLevel(size: number): Scripted {
  const implied = variablesFrom(4, size);
  return { clauses: [...impliedBy(1, implied), [...negated(implied), -3]], decisions: [3, 1] };
}

/** The walk down the trail must pass over all of them. */
function bystanders(size: number): Scripted {
  const clauses = [[-1, 4], ...impliedBy(1, variablesFrom(5, size)), [-size - 4, -4, 2], [-size - 4, -2, -3]];
  return { clauses, decisions: [3, 1] };
}

function redundantChain(size: number): Scripted {
  return conflictOver([3, size + 3], chainOf(variablesFrom(3, size + 1)), [3]);
}

/** The chain starts from the decision 3, which is not in the clause, though its level is. */
function neededChain(size: number): Scripted {
  const sibling = size + 4;
  return conflictOver([sibling, size + 3], [[-3, sibling], ...chainOf(variablesFrom(3, size + 1))], [3]);
}

/** The literals 6 and 7 have long reasons that the clause covers, but for the last literal in that of 7. */
function longCoveredReasons(size: number): Scripted {
  const covered = negated(variablesFrom(8, size - 1));
  const reasons = [
    [6, ...covered],
    [7, ...covered, -3],
  ];
  return conflictOver([4, 5, 6, 7], [[-3, 4], ...impliedBy(5, negated(covered)), ...reasons], [3, 5]);
}

/** A random formula, with its variables and its levels this far apart, so that all look alike to a mask or a byte. */
function spreadOut(size: number, random: Random, options: Options): Partial<Trial> {
  const { variables, clauses } = randomCnf(random, 20, 64, [2, 3, 3, 3]);
  return {
    variables: (2 * variables + 1) * size,
    clauses: clauses.map((clause) => clause.map((literal) => literal * size)),
    options: { ...options, decisions: 20, levelStride: size },
  };
}

type Row = [string, readonly number[], (size: number) => Scripted];

const LONG_CLAUSES: Row[] = [
  ["A learned clause with literals from N lower levels", ALL_SIZES, manyLevels],
  ["A learned clause with N literals from one lower level", [...AWKWARD, LARGE + 1], oneLowerLevel],
];

function quantitiesOf(options: Options, rows: Row[]): Quantity[] {
  return [
    ...rows.map(([about, sizes, make]) =>
      quantity(LEARNING, about, sizes, (size) =>
        walkOn(make(size), make === manyLevels ? { ...options, unwatched: size - 2 } : options),
      ),
    ),
    highVariables(LEARNING, options),
    quantity(
      LEARNING,
      "Variables and levels that lie N apart",
      [32, 32, 32, 32, 32, 32, 256, 256],
      (size, random) => spreadOut(size, random, options),
    ),
  ];
}

function longRun(options: Options): Quantity {
  return quantity(LEARNING, "The same conflict N times", LONG_RUN, (repeats) =>
    walkOn(redundantChain(2), { ...options, repeats }),
  );
}

export function analysisQuantities(options: Options): Quantity[] {
  const rows: Row[] = [
    ["A conflict with N literals of level 0", AWKWARD, rootLiterals],
    ["A reason of N literals", AWKWARD, longReason],
    ["A conflict with N literals of its own level", [...AWKWARD, 1025], wideLevel],
    ["N literals on the conflict's level that have no part in it", UP_TO_LARGE, bystanders],
  ];
  const chain = quantity(LEARNING, "A chain of N implications on the conflict's level", UP_TO_LARGE, (size) =>
    walkOn(chainOnTheLevel(size), options),
  );
  return [...quantitiesOf(options, [...LONG_CLAUSES, ...rows]), timed(chain), longRun(options)];
}

export function minimizationQuantities(options: Options): Quantity[] {
  const rows: Row[] = [
    ["A literal that is redundant through a chain of N reasons", [...AWKWARD, 190, LARGE], redundantChain],
    ["A needed literal at the end of a chain of N reasons", [...AWKWARD, 2000], neededChain],
    ["Reasons of N literals", UP_TO_LARGE, longCoveredReasons],
  ];
  return [...quantitiesOf(options, [...LONG_CLAUSES, ...rows]), longRun(options)];
}

export function jumpQuantities(options: Options): Quantity[] {
  const oneLongJump = (size: number): Scripted =>
    conflictOver([3], [variablesFrom(4, size + 1)], variablesFrom(3, size));
  return quantitiesOf({ ...options, rising: true }, [
    ...LONG_CLAUSES,
    ["A jump over N levels", UP_TO_LARGE, oneLongJump],
  ]);
}
