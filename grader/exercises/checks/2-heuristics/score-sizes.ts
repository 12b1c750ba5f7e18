// The quantities of stage 2's scores.

import { times } from "../../../instances/generators/common.ts";
import type { Trial } from "../../harness/protocol.ts";
import type { Options } from "../check.ts";
import { negated, variablesFrom, withVariables } from "../edge-formulas.ts";
import { allLiterals } from "../inputs.ts";
import { ALL_SIZES, AWKWARD, LONG_RUN, type Quantity, quantity, timed, UP_TO_LARGE } from "../sizes.ts";
import { closeScores } from "./choosing.ts";
import { ADDING, COMBINING, LENGTHS, SCORING } from "./scoring.ts";

/** Three long clauses: one free, one with its first half false, and one that only its last literal satisfies. */
function longClauses(size: number): Partial<Trial> {
  const [free, halved] = [variablesFrom(1, size), variablesFrom(size - 2, size).reverse()];
  const clauses = [free, halved, [...negated(free), 2 * size]];
  return { ...withVariables(clauses), assigned: [...negated(halved.slice(0, (size >> 1) - 1)), 2 * size] };
}

function pairsOf(scores: number[]): Partial<Trial> {
  const literals = allLiterals(scores.length / 2);
  return {
    variables: scores.length / 2,
    calls: scores.map((score, index) => ["score", literals[index], score]),
  };
}

export const TALLY_QUANTITIES = [
  ...[LENGTHS, ADDING].map((drill) =>
    quantity(
      drill,
      "A clause of N literals, after `clauses.words` has been replaced by a larger array",
      [4],
      (size) => ({
        ...withVariables([variablesFrom(1, size)]),
        assigned: [-2],
        options: { tight: true },
      }),
    ),
  ),
  quantity(COMBINING, "N decisions", LONG_RUN, (repeats) => ({ ...pairsOf([2, 0]), options: { repeats } })),
  quantity(LENGTHS, "Clauses of N literals", ALL_SIZES, longClauses),
  quantity(ADDING, "A clause of N literals", ALL_SIZES, (size) => ({
    ...withVariables([variablesFrom(1, size)]),
    assigned: [-2],
  })),
  quantity(ADDING, "A literal in N clauses, whose weights are multiples of 2^-N", AWKWARD, (size) => ({
    ...withVariables(times(size, () => [1, -2])),
    options: { weight: 2 ** -size },
  })),
  quantity(COMBINING, "N scores", ALL_SIZES, (size, random) =>
    pairsOf(times(size + (size % 2), () => 1 + random.below(size))),
  ),
  quantity(COMBINING, "Close scores of about 2^-N", [...AWKWARD, 1000], (size) =>
    pairsOf(closeScores(2 ** -size)),
  ),
  quantity(COMBINING, "Close scores of about 2^N", [16, 31, 32, 33], (size) =>
    pairsOf(closeScores(2 ** size)),
  ),
];

/** Variable 1 is in every clause, more often with one sign than the other. There are as many scores as clauses. */
function manyOccurrences(size: number): Partial<Trial> {
  const withSign = (sign: number, count: number): number[][] =>
    times(count, (index) => [sign, 2 + (index % 7)]);
  return {
    variables: 8 + (size >> 1),
    clauses: [...withSign(-1, Math.min(size - 1, 2000)), ...withSign(1, size)],
  };
}

/** The shortest comes neither first nor last. */
function nearlyEqualLengths(size: number): Partial<Trial> {
  return withVariables([
    variablesFrom(1, size + 1),
    negated(variablesFrom(2, size)),
    variablesFrom(1, size + 2),
  ]);
}

/** The last option set is the one that calls the others, so it alone is tried at full size. */
export function scoreQuantities(...variants: Options[]): Quantity[] {
  return variants.flatMap((options) => {
    const sizes = options === variants.at(-1) ? ALL_SIZES : UP_TO_LARGE;
    return [
      quantity(SCORING, "N decisions", options === variants.at(-1) ? LONG_RUN : [], (repeats) => ({
        ...withVariables([[1, -2]]),
        options: { ...options, repeats },
      })),
      timed(
        quantity(SCORING, "A literal in N clauses", sizes, (size) => ({ ...manyOccurrences(size), options })),
      ),
      quantity(SCORING, "Clauses of N literals, and of one and two more", [...UP_TO_LARGE, 998], (size) => ({
        ...nearlyEqualLengths(size),
        options,
      })),
      quantity(SCORING, "A literal in a clause of two literals, and in one of N", [24, 28, 31], (size) => ({
        ...withVariables([[1, size + 1], variablesFrom(1, size)]),
        options,
      })),
    ];
  });
}
