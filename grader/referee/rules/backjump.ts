// What stage 4 does with a learned clause, and how it decides.

import { MOVES } from "../events.ts";
import { type Position, showClause } from "../position.ts";
import { betterThan } from "../ranking.ts";
import { givesUp, rule } from "../rule.ts";
import { showScore } from "../scores.ts";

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
  on: MOVES,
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
  on: MOVES,
  check({ owed, position }, event) {
    if (owed.step !== "assert" || givesUp(event)) return false;
    if (event.kind === "propagate" && event.clause === owed.clause) return false;
    return `The next step must be "propagate ${position.clause(owed.clause).literals[0]} ${owed.clause}".`;
  },
});

export const orderListsEveryVariable = rule({
  name: "order-lists-every-variable",
  statement: "Before the search starts, one `order` line lists each variable once.",
  hint: "VMTF's queue starts in that order, so the referee needs it to follow the decisions.",
  on: ["order", "decide"],
  check({ position, learning, started }, event) {
    if (event.kind === "decide")
      return learning.ranking === undefined && "It decides by VMTF with no starting order.";
    if (started || learning.vmtf !== undefined) return "It gives an order after the start.";
    const counts = [event.variables.length, new Set(event.variables).size];
    return (
      counts.some((count) => count !== position.variableCount) &&
      `It does not list each of 1 to ${position.variableCount} once.`
    );
  },
});

export const decisionFollowsActivity = rule({
  name: "decision-follows-activity",
  statement: "Under VSIDS, each decision is on a free variable of the highest activity.",
  hint: "A bumped variable must rise in the heap, and a freed one must return to it.",
  on: ["decide"],
  check({ position, learning: { heuristic, vsids }, settings }, { literal }) {
    if (heuristic !== "vsids" || settings.decision === "dlis") return false;
    const better = betterThan(vsids, Math.abs(literal), position.freeVariables());
    if (better === undefined) return false;
    const [own, best] = [Math.abs(literal), better].map((variable) => showScore(vsids.activities[variable]));
    return `It decides ${literal}, with activity ${own}, while variable ${better} is free and has ${best} (the latest bump counts as 1).`;
  },
});

export const decisionFollowsQueue = rule({
  name: "decision-follows-queue",
  statement: "Under VMTF, each decision is on the free variable nearest the front of the queue.",
  hint: "Bumped variables keep their order among themselves, and the cursor must follow a freed variable that is ahead of it.",
  on: ["decide"],
  check({ position, learning: { heuristic, vmtf }, settings }, { literal }) {
    if (heuristic !== "vmtf" || vmtf === undefined || settings.decision === "dlis") return false;
    const better = betterThan(vmtf, Math.abs(literal), position.freeVariables());
    return (
      better !== undefined &&
      `It decides ${literal} while variable ${better} is free and ahead of it in the queue.`
    );
  },
});

export const phaseIsSaved = rule({
  name: "phase-is-saved",
  statement:
    "A variable is decided with the value that it had last, or with the initial phase if it never had one.",
  hint: "Save the value of every variable that a backtrack frees, implied ones too, before the trail forgets it.",
  on: ["decide"],
  check({ learning, settings }, { literal }) {
    if (settings.decision === "dlis") return false;
    const saved = learning.phases.get(Math.abs(literal));
    if (saved !== undefined) return saved !== literal && `It decides ${literal}, but ${saved} was true last.`;
    return (
      literal > 0 !== settings.initialPhase &&
      `It decides ${literal}, but the initial phase is ${settings.initialPhase}.`
    );
  },
});
