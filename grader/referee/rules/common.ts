// The rules of every stage.
import { SEARCH_EVENTS } from "../events.ts";
import { isFalseClause, showClause, showList } from "../position.ts";
import { claimsFixpoint, FIXPOINTS } from "../replay.ts";
import { givesUp, rule } from "../rule.ts";

export const assignsFreeLiteral = rule({
  name: "assigns-free-literal",
  statement: "Only a free variable is given a value.",
  hint: "Test `values[literal] === FREE` first. After a conflict, backtrack before you assign.",
  on: ["decide", "pure", "flip"],
  check({ position }, { literal }) {
    const earlier = position.assignmentOf(literal);
    return (
      earlier && `It assigns ${literal}, but ${earlier.literal} has been true since level ${earlier.level}.`
    );
  },
});

export const satisfiedClauseIsNoUnit = rule({
  name: "satisfied-clause-is-no-unit",
  statement: "A clause that has a true literal forces nothing.",
  hint: "One free literal does not make a clause unit: all the others must be false, and none true.",
  on: ["propagate"],
  check({ position }, { literal, clause }) {
    const reason = position.clause(clause);
    const satisfier = reason.literals.find((each) => position.isTrue(each));
    return (
      satisfier !== undefined &&
      `It implies ${literal} from ${showClause(reason)}, in which ${satisfier} is true already.`
    );
  },
});

export const reasonIsUnit = rule({
  name: "reason-is-unit",
  statement: "A literal is implied only by a clause in which it is free and every other literal is false.",
  hint: "Look at every literal of the clause before you call it unit. With no free literal it is a conflict.",
  on: ["propagate"],
  check({ position }, { literal, clause }) {
    const reason = position.clause(clause);
    const other = reason.literals.find((each) => each !== literal && !position.isFalse(each));
    const claim = (): string => `It implies ${literal} from ${showClause(reason)}`;
    if (!reason.literals.includes(literal)) return `${claim()}, which does not hold that literal.`;
    if (!position.isFree(literal)) return `${claim()}, but ${literal} is false.`;
    return other !== undefined && `${claim()}, but ${other} is still free.`;
  },
});

export const conflictIsFalse = rule({
  name: "conflict-is-false",
  statement: "A conflict is a clause in which every literal is false.",
  hint: "FREE is not FALSE. Return the clause that you found false, and NO_CLAUSE if there is none.",
  on: ["conflict"],
  check({ position }, { clause }) {
    const conflict = position.clause(clause);
    const other = conflict.literals.find((each) => !position.isFalse(each));
    if (other === undefined) return false;
    return `It reports ${showClause(conflict)} as a conflict, but ${other} is ${position.isTrue(other) ? "true" : "free"}.`;
  },
});

export const inputUnitsAreSeen = rule({
  name: "input-units-are-seen",
  statement:
    "The search starts by assigning the one-literal clauses, and notices if two clash or a clause is empty.",
  hint: "Propagation only finds clauses in which a literal has become false, so these need a pass of their own: `assignUnits`, whose result may be a conflict.",
  on: [...FIXPOINTS, "scan"],
  check(replay, event) {
    const applies = event.kind === "scan" ? replay.settings.strict : claimsFixpoint(replay, event);
    if (!applies || replay.position.level > 0) return false;
    const missed = [...replay.position.pending].find(
      ({ literals, learned }) => literals.length < 2 && !learned,
    );
    // An answer out of the blue has a rule of its own.
    if (missed && event.kind === "answer" && !replay.started && !isFalseClause(missed)) return false;
    return (
      missed &&
      `It goes on, though ${showClause(missed)} is ${isFalseClause(missed) ? "false" : "still unassigned"}.`
    );
  },
});

export const nothingPending = rule({
  name: "nothing-pending",
  statement: "Nothing is decided, and the search does not move on, while a clause is unit or false.",
  hint: "Propagate to the end first: implied literals have consequences too, and so does a flipped decision. If a list was never scanned, follow `trail.propagated`: it must reach `trail.size`, and be rewound by a backtrack.",
  on: FIXPOINTS,
  check(replay, event) {
    const { position, scanning } = replay;
    const [clause] = position.pending;
    if (clause === undefined || !claimsFixpoint(replay, event)) return false;
    const forced = clause.literals.find((literal) => position.isFree(literal));
    const unscanned = clause.literals.find(
      (literal) => position.isFalse(literal) && !scanning.scanned.has(literal),
    );
    const aside =
      scanning.reportsScans && unscanned
        ? ` The list of ${unscanned} has not been scanned since it became false.`
        : "";
    return `It goes on, though ${showClause(clause)} is ${forced === undefined ? "false" : `unit and forces ${forced}`}.${aside}`;
  },
});

export const undoIsComplete = rule({
  name: "undo-is-complete",
  statement: "Backtracking frees each undone decision and all its consequences, and nothing else.",
  hint: "Everything on the trail from the start of the first undone level goes, in both of its literals' slots.",
  on: ["state"],
  check({ position }, { literals }) {
    const held = new Set(literals);
    const stale = literals.filter((literal) => !position.isTrue(literal));
    const lost = position.trail.map(({ literal }) => literal).filter((literal) => !held.has(literal));
    if (stale.length > 0)
      return `At level ${position.level} the solver still holds as true: ${showList(stale)}.`;
    return (
      lost.length > 0 && `At level ${position.level} the solver no longer holds as true: ${showList(lost)}.`
    );
  },
});

export const rootConflictIsUnsat = rule({
  name: "root-conflict-is-unsat",
  statement: "A conflict at level 0 ends the search with UNSAT.",
  hint: "With no decision to undo, the formula itself is false. Test the level before you backtrack or analyse.",
  on: [...SEARCH_EVENTS, "resolve", "bump"],
  check({ owed }, event) {
    const ends = givesUp(event) || (event.kind === "answer" && event.status === "UNSAT");
    return owed.step === "unsat" && !ends && "It goes on after a conflict at level 0.";
  },
});

export const satNeedsModel = rule({
  name: "sat-needs-model",
  statement: "The answer is SAT only when the search has made every clause true.",
  hint: "An answer must come from the search. Return SAT only when there is nothing left to decide.",
  on: ["answer"],
  check({ position }, { status }) {
    const [open] = status === "SAT" ? position.unsatisfied() : [];
    return open && `It answers SAT, but ${showClause(open)} has no true literal.`;
  },
});

export const unsatNeedsRefutation = rule({
  name: "unsat-needs-refutation",
  statement: "The answer is UNSAT only after a conflict at level 0.",
  hint: "An answer must come from the search. Report the last conflict too, with `recordConflict`, before you return.",
  on: ["answer"],
  check: ({ owed, position }, { status }) =>
    status === "UNSAT" &&
    owed.step !== "unsat" &&
    `It answers UNSAT at level ${position.level}, with no conflict at level 0 reported.`,
});
