// Judges stage 1's pass for pure literals.
import { showList } from "../../../referee/position.ts";
import { assignsFreeLiteral } from "../../../referee/rules/common.ts";
import { isPure, noPureLiteralIsLeft, pureLiteralIsPure } from "../../../referee/rules/dpll.ts";
import type { Trial } from "../../harness/protocol.ts";
import { type Fault, fault } from "../check.ts";
import { allLiterals, positionOf } from "../inputs.ts";

const ALL_PURE = {
  name: noPureLiteralIsLeft.name,
  statement: "One pass assigns every variable that has a pure literal when the pass begins.",
  hint: "Satisfied clauses do not count against a literal, and a variable in no unsatisfied clause is pure both ways.",
};

const PURE_RESULT = {
  name: "pure-pass-reports-its-work",
  statement:
    "`assignAll` assigns with `trail.assignPure`, charges for what it reads, and returns whether it assigned anything.",
  hint: "The search goes round again on true, and decides on false.",
};

export function judgePure(trial: Trial, [results = [], literals = []]: number[][]): Fault | undefined {
  const [returned, counted, ticks] = results;
  const position = positionOf(trial);
  const wasPure = allLiterals(trial.variables).filter((literal) => isPure(position, literal));
  for (const [index, literal] of literals.entries()) {
    const claim = `It assigns ${literal}${index > 0 ? ` after [${showList(literals.slice(0, index))}]` : ""}`;
    if (!(Math.abs(literal) >= 1 && Math.abs(literal) <= trial.variables) || !position.isFree(literal))
      return fault(assignsFreeLiteral, `${claim}, which is not a free literal.`);
    const needing = position.holders(-literal).find(({ trueCount }) => trueCount === 0);
    if (needing !== undefined) {
      const aside = isPure(position, -literal) ? ` It is ${-literal} that is pure.` : "";
      return fault(
        pureLiteralIsPure,
        `${claim}, but clause ${needing.number} is unsatisfied and holds ${-literal}.${aside}`,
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
  return returned === Math.sign(literals.length)
    ? undefined
    : fault(PURE_RESULT, `It assigns [${showList(literals)}], and does not return ${literals.length > 0}.`);
}
