// What stage 4 does with a learned clause.
import { SEARCH_EVENTS } from "../events.ts";
import { type Position, showClause } from "../position.ts";
import { givesUp, rule } from "../rule.ts";

/** The highest level among the literals after the first. */
function jumpLevel(position: Position, clause: number): number {
  const [, ...others] = position.clause(clause).literals;
  return others.reduce((highest, literal) => Math.max(highest, position.levelOf(literal)), 0);
}

export const jumpLevelIsExact = rule({
  name: "jump-level-is-exact",
  statement:
    "After learning, the search jumps to the highest level among the clause's other literals, or to 0 for a unit.",
  hint: "That is the lowest level at which the clause is unit. One level back is usually too little, and the root too much.",
  on: SEARCH_EVENTS,
  check({ owed, position }, event) {
    if (owed.step !== "jump" || givesUp(event)) return false;
    const level = jumpLevel(position, owed.clause);
    if (event.kind === "backtrack" && event.level === level) return false;
    const did = event.kind === "backtrack" ? `jumps to level ${event.level}` : "does not backtrack";
    return `After learning ${showClause(position.clause(owed.clause))} at level ${position.level} it ${did}. The level to jump to is ${level}.`;
  },
});

export const learnedWatchesAreLatest = rule({
  name: "learned-watches-are-latest",
  statement: "A learned clause watches its asserting literal, and a literal from the level of the jump.",
  hint: "Swap a literal of the jump level into second place before you attach the clause. Otherwise a later backtrack frees other literals and leaves a false watch behind.",
  on: ["propagate"],
  check({ owed, position, scanning }) {
    if (owed.step !== "assert") return false;
    const clause = position.clause(owed.clause);
    const watches = scanning.watchesOf(owed.clause);
    if (watches.length < 2) return false;
    if (!watches.includes(clause.literals[0]))
      return `The new ${showClause(clause)} does not watch ${clause.literals[0]}.`;
    const low = watches.find(
      (literal) => position.isFalse(literal) && position.levelOf(literal) < position.level,
    );
    return (
      low !== undefined &&
      `The new ${showClause(clause)} watches ${low}, of level ${position.levelOf(low)}, but the jump was to level ${position.level}.`
    );
  },
});

export const learnedClauseIsAsserted = rule({
  name: "learned-clause-is-asserted",
  statement: "After the jump, the learned clause implies its first literal.",
  hint: "Propagation will not find it, since no watch has just become false. Call `trail.imply` with the clause as the reason.",
  on: SEARCH_EVENTS,
  check({ owed, position }, event) {
    if (owed.step !== "assert" || givesUp(event)) return false;
    if (event.kind === "propagate" && event.clause === owed.clause) return false;
    return `The next step must be "propagate ${position.clause(owed.clause).literals[0]} ${owed.clause}".`;
  },
});
