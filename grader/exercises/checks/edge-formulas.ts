// Formulas, with the decisions to make on them, that take propagation to a given size.

import type { Random } from "../../../shared/random.ts";
import { times } from "../../instances/generators/common.ts";
import type { Call, Trial } from "../harness/protocol.ts";
import type { Cnf } from "./check.ts";
import type { Drill } from "./drills.ts";
import { randomCnf, WALK } from "./inputs.ts";
import {
  ALL_SIZES,
  AWKWARD,
  HUGE,
  type Quantity,
  quantity,
  timed,
  UP_TO_A_THOUSAND,
  UP_TO_LARGE,
} from "./sizes.ts";

export interface Scripted {
  clauses: number[][];
  decisions: number[];
}

/** `count` variables, from `first` up. */
export function variablesFrom(first: number, count: number): number[] {
  return times(count, (index) => first + index);
}

export function negated(literals: number[]): number[] {
  return literals.map((literal) => -literal);
}

/** Each literal implies the next. */
export function chainOf(literals: number[]): number[][] {
  return literals.slice(1).map((literal, index) => [-literals[index], literal]);
}

export function withVariables(clauses: number[][]): Cnf {
  const highest = (most: number, literal: number): number => Math.max(most, Math.abs(literal));
  return { variables: clauses.reduce((most, clause) => clause.reduce(highest, most), 0), clauses };
}

/** One more decision follows the script, so that the referee sees where the last propagation ended. */
export function walkOn({ clauses, decisions }: Scripted, options: Trial["options"]): Partial<Trial> {
  const calls = decisions.map((literal): Call => ["decide", literal]);
  const { variables } = withVariables(clauses);
  const spare = [variables + 1, variables + 2];
  return {
    ...withVariables([...clauses, spare]),
    calls,
    options: { ...options, decisions: decisions.length + 1 },
  };
}

function lastLiteralLeft(size: number): Scripted {
  const clause = variablesFrom(1, size);
  return { clauses: [clause], decisions: negated([...clause.slice(2, -1), 1, 2]) };
}

function anyLiteralLeft(size: number, random: Random): Scripted {
  const decisions = negated(variablesFrom(1, size));
  random.shuffle(decisions);
  return { clauses: [variablesFrom(1, size)], decisions: decisions.slice(1) };
}

function satisfiedAtTheEnd(size: number): Scripted {
  return { clauses: [variablesFrom(1, size)], decisions: [size, ...negated(variablesFrom(1, size - 1))] };
}

/** One decision makes all of a clause false but its last literal. A conflict then ends the visits to it. */
function falseAtOnce(size: number): Scripted {
  const [cause, other] = [size + 1, size + 2];
  const clause = variablesFrom(1, size);
  const implications = clause.slice(0, -1).map((literal) => [-cause, -literal]);
  return { clauses: [clause, ...implications, [3, other], [3, -other]], decisions: [cause] };
}

/** The clauses of -1 are of every kind: binary, unit once it is false, satisfied, and open. */
function manyOccurrences(size: number, random: Random): Scripted {
  const clauses = variablesFrom(5, size).map((own) => [
    -1,
    own,
    ...[[], [-2], [2], [3], [3, 4]][random.below(5)],
  ]);
  return { clauses, decisions: [2, 1] };
}

/** Occurrence lists meet the conflict last, and watch lists first. Either way the list is needed again afterwards. */
function conflictAmongMany(size: number): Scripted {
  const clauses = variablesFrom(4, size).map((own) => [-1, own, -2]);
  return { clauses: [...clauses, [-1, 3], [-1, -3]], decisions: [2, 1, 2, 1] };
}

/** The variables have high numbers, and with LARGE the clauses lie past 2^16 in the arena. */
function longChain(size: number): Scripted {
  const chain = variablesFrom(HUGE, size);
  return {
    clauses: chainOf(chain).flatMap((clause) => [
      [-1, ...clause],
      [-1, ...clause, 2],
    ]),
    decisions: [1, HUGE],
  };
}

/** The list of -1 is left at a conflict with its first clause, and later read to its end. */
function longList(size: number): Scripted {
  const clauses = [
    [-1, -3],
    ...times(size, () => [-1, 2]),
    [-1, ...variablesFrom(5, size)],
    [-4, 1],
    [-4, 3],
  ];
  return { clauses, decisions: [4, 1] };
}

/** Half of the variables have high numbers, which a narrow array would make into those of the other half. */
export function highVariables(drill: Drill, options: Trial["options"]): Quantity {
  const sizes = [128, 128, 256, 256, 2 ** 16, 2 ** 16];
  return quantity(drill, "Variables in pairs whose numbers lie N apart", sizes, (size, random) => {
    const half = Math.min(size, 18);
    const { clauses } = randomCnf(random, 2 * half, 6 * half, [2, 3, 3, 3, 4]);
    const raised = (literal: number): number =>
      literal + (Math.abs(literal) > half ? Math.sign(literal) * (size - half) : 0);
    return {
      ...withVariables(clauses.map((clause) => clause.map(raised))),
      options: { ...options, decisions: 100 },
    };
  });
}

/** With an odd size the last unit has a consequence, and with an even one it clashes with one more. */
function manyUnits(size: number): Scripted {
  const units = variablesFrom(1, size).map((variable) => [variable % 2 === 0 ? variable : -variable]);
  const ends = [1, size].map((variable) => [-units[variable - 1][0], size + variable]);
  return { clauses: [...units, ...(size % 2 === 1 ? ends : [[-size]])], decisions: [] };
}

/** For the propagation of stages 1 and 3. */
export function propagationQuantities(drill: Drill): Quantity[] {
  const table: [string, readonly number[], (size: number, random: Random) => Scripted][] = [
    ["A clause of N literals, of which the last is left", UP_TO_A_THOUSAND, lastLiteralLeft],
    ["A clause of N literals, made false in a random order", AWKWARD, anyLiteralLeft],
    ["A clause of N literals, of which only the last is true", AWKWARD, satisfiedAtTheEnd],
    ["A clause of N literals, of which one decision leaves only the last", UP_TO_LARGE, falseAtOnce],
    ["A literal in N clauses", AWKWARD, manyOccurrences],
    ["A literal in N clauses, and in two more that clash", UP_TO_A_THOUSAND, conflictAmongMany],
    ["A literal in N equal clauses, and in one of N literals", ALL_SIZES, longList],
    ["N unit clauses", [...AWKWARD, HUGE + 1], manyUnits],
  ];
  return [
    ...table.map(([about, sizes, make]) =>
      quantity(drill, about, sizes, (size, random) => walkOn(make(size, random), WALK)),
    ),
    timed(
      quantity(
        drill,
        "A literal in 2 × N clauses, which make a chain of N implications",
        UP_TO_LARGE,
        (size) => walkOn(longChain(size), WALK),
      ),
    ),
    highVariables(drill, WALK),
  ];
}
