// Judges stage 1's pass for pure literals.

import { times } from "../../../instances/generators/common.ts";
import { showList } from "../../../referee/position.ts";
import { assignsFreeLiteral } from "../../../referee/rules/common.ts";
import { isPure, noPureLiteralIsLeft, pureLiteralIsPure } from "../../../referee/rules/dpll.ts";
import type { Trial } from "../../harness/protocol.ts";
import { type Fault, fault } from "../check.ts";
import { byResult } from "../drills.ts";
import { negated, variablesFrom, withVariables } from "../edge-formulas.ts";
import { allLiterals, midSearch, positionOf } from "../inputs.ts";
import { ALL_SIZES, LARGE, LONG_RUN, quantity, timed } from "../sizes.ts";

const ALL_PURE = {
  name: noPureLiteralIsLeft.name,
  statement: "One pass assigns every variable that has a pure literal when the pass begins.",
  hint: "Satisfied clauses do not count against a literal, and a variable in no unsatisfied clause is pure both ways.",
};

const PURE_RESULT = {
  name: "pure-pass-reports-its-work",
  statement:
    "`assignAll` assigns with `trail.assignPure`, charges a tick for each clause that it reads, and returns whether it assigned anything.",
  hint: "The search goes round again on true, and decides on false.",
};

function judgePure(trial: Trial, [results = [], literals = []]: number[][]): Fault | undefined {
  const [returned, counted, ticks] = results;
  const position = positionOf(trial);
  const wasPure = allLiterals(trial.variables).filter((literal) => isPure(position, literal));
  for (const [index, literal] of literals.entries()) {
    const claim = (): string =>
      `It assigns ${literal}${index > 0 ? ` after [${showList(literals.slice(0, index))}]` : ""}`;
    if (!(Math.abs(literal) >= 1 && Math.abs(literal) <= trial.variables) || !position.isFree(literal))
      return fault(assignsFreeLiteral, `${claim()}, which is not a free literal.`);
    const needing = position.holders(-literal).find(({ trueCount }) => trueCount === 0);
    if (needing !== undefined) {
      const aside = isPure(position, -literal) ? ` It is ${-literal} that is pure.` : "";
      return fault(
        pureLiteralIsPure,
        `${claim()}, but clause ${needing.number} is unsatisfied and holds ${-literal}.${aside}`,
      );
    }
    position.assign(literal, "pure");
  }
  const missed = wasPure.find((literal) => position.isFree(literal));
  if (missed !== undefined)
    return fault(
      ALL_PURE,
      `It assigns [${showList(literals)}], and leaves ${missed}, which was pure from the start.`,
    );
  if (counted !== literals.length)
    return fault(PURE_RESULT, "It assigns a literal by another method of the trail.");
  // Each assignment costs a tick by itself. A pass that leaves a variable free must also have read some clause.
  if (
    ticks <= trial.assigned.length + counted &&
    allLiterals(trial.variables).some((literal) => position.isFree(literal))
  )
    return fault(PURE_RESULT, "It reads lists and clauses, but never calls `meter.charge`.");
  // To know that a literal is pure, it must have read every clause of its negation.
  const fewest = literals.reduce((most, literal) => Math.max(most, position.holders(-literal).length), 0);
  const charged = ticks - trial.assigned.length - counted;
  if (charged < fewest)
    return fault(PURE_RESULT, `It must have read ${fewest} clauses or more, and charges ${charged} ticks.`);
  return returned === Math.sign(literals.length)
    ? undefined
    : fault(PURE_RESULT, `It assigns [${showList(literals)}], and does not return ${literals.length > 0}.`);
}

export const PURE = { ...byResult("pure", judgePure), prepare: midSearch };

/** With 3 true, -1 is in many clauses that are satisfied, and -2 in as many and then in one that is not. */
function manySatisfied(size: number): Partial<Trial> {
  const satisfied = (literal: number, count: number): number[][] => times(count, () => [literal, 3]);
  const needing = [
    [1, 2],
    [-2, 4],
    [2, -4],
    [-2, -4],
    [2, 4],
    [1, -2],
  ];
  return {
    ...withVariables([...satisfied(-1, Math.min(size, LARGE)), ...satisfied(-2, size), ...needing]),
    assigned: [3],
  };
}

/** Only the last literal of a long clause is true, and only that keeps the clause from needing the last variable. */
function longSatisfied(size: number): Partial<Trial> {
  const [open, last] = [size + 1, size + 2];
  const clauses = [
    [-last, ...variablesFrom(1, size)],
    [last, open],
    [last, -open],
    [-open, last, size + 3],
  ];
  return { ...withVariables(clauses), assigned: [...negated(variablesFrom(1, size - 1)), size] };
}

export const PURE_QUANTITIES = [
  quantity(PURE, "N passes that find nothing", LONG_RUN, (repeats) => ({
    ...withVariables([
      [1, 2],
      [-1, -2],
    ]),
    options: { repeats },
  })),
  quantity(PURE, "A literal in N satisfied clauses", ALL_SIZES, manySatisfied),
  quantity(PURE, "A clause of N literals, of which only the last is true", ALL_SIZES, longSatisfied),
  timed(
    quantity(PURE, "N pure literals", ALL_SIZES, (size) =>
      withVariables(
        variablesFrom(3, size)
          .map((own) => [own % 2 === 0 ? own : -own, 1, 2])
          .concat([
            [-1, -2],
            [1, 2],
          ]),
      ),
    ),
  ),
];
