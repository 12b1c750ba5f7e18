// The search of stages 1 to 3.
import { SEARCH_EVENTS } from "../events.ts";
import { type Position, showClause } from "../position.ts";
import { givesUp, rule } from "../rule.ts";

export const secondBranchIsTried = rule({
  name: "second-branch-is-tried",
  statement: "After a conflict, the latest decision is undone and its negation is asserted, once, by a flip.",
  hint: "Read the decision before you backtrack, then call `trail.flip` with its negation. A flip opens no level: made as a decision, it would be flipped back for ever.",
  on: SEARCH_EVENTS,
  check({ owed }, event) {
    if (givesUp(event)) return false;
    if (owed.step === "undo" && event.kind === "answer")
      return `It answers with the branch ${-owed.decision} still untried.`;
    if (owed.step !== "flip")
      return owed.step === "nothing" && event.kind === "flip" && "It flips with no conflict.";
    if (event.kind === "flip" && event.literal === -owed.decision) return false;
    return `The decision ${owed.decision} was refuted, so the next step must be "flip ${-owed.decision}".`;
  },
});

export const backtrackingIsChronological = rule({
  name: "backtracking-is-chronological",
  statement: "The search backtracks after each conflict, and only then, by exactly one level.",
  hint: "A conflict refutes the latest decision and says nothing about the earlier ones. Go back to `trail.level - 1`.",
  on: SEARCH_EVENTS,
  check({ owed, position: { level } }, event) {
    if (owed.step !== "undo") return event.kind === "backtrack" && "It backtracks with no conflict reported.";
    if (event.kind !== "backtrack")
      return !givesUp(event) && "It goes on after a conflict without backtracking.";
    return (
      event.level !== level - 1 && `After a conflict at level ${level} it backtracks to level ${event.level}.`
    );
  },
});

export function isPure(position: Position, literal: number): boolean {
  return position.holders(-literal).every(({ trueCount }) => trueCount > 0);
}

export const pureLiteralIsPure = rule({
  name: "pure-literal-is-pure",
  statement: "A literal is assigned as pure only if no unsatisfied clause holds its negation.",
  hint: "Look through the whole list of the negation, and make true the sign that does occur.",
  on: ["pure"],
  check({ position }, { literal }) {
    const needing = position.holders(-literal).find(({ trueCount }) => trueCount === 0);
    if (needing === undefined) return false;
    const aside = isPure(position, -literal) ? ` It is ${-literal} that is pure.` : "";
    return `It assigns ${literal} as pure, but ${showClause(needing)} is unsatisfied and holds ${-literal}.${aside}`;
  },
});

export const noPureLiteralIsLeft = rule({
  name: "no-pure-literal-is-left",
  statement: "With pure literals switched on, the search decides only when none is left.",
  hint: "Satisfied clauses do not count against a literal. Assigning one pure literal can make others pure, so go round again while `assignAll` returns true.",
  on: ["decide"],
  check({ position, settings }) {
    if (!settings.pure) return false;
    const candidates = position.freeVariables().flatMap((variable) => [variable, -variable]);
    const pure = candidates.find((literal) => isPure(position, literal));
    return pure !== undefined && `It decides while ${pure} is pure.`;
  },
});
