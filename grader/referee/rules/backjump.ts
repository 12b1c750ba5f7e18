// What stage 4 does with a learned clause.
import { SEARCH_EVENTS } from "../events.ts";
import { showClause } from "../position.ts";
import { givesUp, rule } from "../rule.ts";

export const jumpLevelIsExact = rule({
  name: "jump-level-is-exact",
  statement:
    "After learning, the search jumps to the highest level among the clause's other literals, or to 0 for a unit.",
  hint: "That is the lowest level at which the clause is unit. One level back is usually too little, and the root too much.",
  on: SEARCH_EVENTS,
  check({ owed, position }, event) {
    if (owed.step !== "jump" || givesUp(event)) return false;
    if (event.kind === "backtrack" && event.level >= owed.to) return false;
    const reached = event.kind === "backtrack" ? event.level : position.level;
    const did = reached === owed.from ? "does not backtrack" : `jumps to level ${reached}`;
    return `After learning ${showClause(position.clause(owed.clause))} at level ${owed.from} it ${did}. The level to jump to is ${owed.to}.`;
  },
});

export const learnedWatchesAreLatest = rule({
  name: "learned-watches-are-latest",
  statement: "A learned clause watches its asserting literal, and a literal from the level of the jump.",
  hint: "Swap a literal of the jump level into second place before you attach the clause. Otherwise a later backtrack frees other literals and leaves a false watch behind.",
  on: SEARCH_EVENTS,
  check({ owed, asserted, position, scanning }) {
    const number = owed.step === "assert" ? owed.clause : asserted;
    if (number === undefined) return false;
    const clause = position.clause(number);
    const watches = scanning.watchesOf(number);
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
