// Rules that the others rely on: events belong to the stage, and name things that exist.

import type { EventKind, TraceEvent } from "../events.ts";
import { showList } from "../position.ts";
import { rule } from "../rule.ts";

const DPLL_ONLY: EventKind[] = ["pure", "flip"];
const WATCH_EVENTS: EventKind[] = ["watch", "move", "watchers", "unwatch-all"];
const CDCL_ONLY: EventKind[] = [
  "order",
  "resolve",
  "bump",
  "marks",
  "learn",
  "restart",
  "reduce",
  "delete",
  "mode",
];

export const eventsFitTheStage = rule({
  name: "events-fit-the-stage",
  statement: "A trace holds only the events of its stage.",
  hint: "Check the header's stage, and which methods of the trail and the watches you call.",
  on: [...DPLL_ONLY, ...WATCH_EVENTS, ...CDCL_ONLY],
  check({ settings: { stage } }, { kind }) {
    const foreign =
      stage === "cdcl"
        ? DPLL_ONLY.includes(kind)
        : CDCL_ONLY.includes(kind) || (stage !== "watched" && WATCH_EVENTS.includes(kind));
    return foreign && `Stage ${stage} has no "${kind}" event.`;
  },
});

function literalsIn(event: TraceEvent): number[] {
  if ("literal" in event) return [event.literal];
  if ("literals" in event) return event.literals;
  if ("variables" in event) return event.variables;
  return event.kind === "move" ? [event.from, event.to] : [];
}

export const literalsExist = rule({
  name: "literals-exist",
  statement: "Every literal belongs to one of the formula's variables.",
  hint: "Inside the solver, variable v has the literals 2v and 2v + 1, and 0 is NO_LITERAL. Look for a variable used as a literal, or a read past the end of an array.",
  on: [
    "decide",
    "pure",
    "flip",
    "scan",
    "propagate",
    "watch",
    "move",
    "watchers",
    "learn",
    "state",
    "order",
    "bump",
  ],
  check({ position: { variableCount } }, event) {
    const lowest = "variables" in event ? 1 : -variableCount;
    const stray = literalsIn(event).find((each) => each === 0 || each < lowest || each > variableCount);
    return stray !== undefined && `It names ${stray}, but the variables are 1 to ${variableCount}.`;
  },
});

export const clausesExist = rule({
  name: "clauses-exist",
  statement: "Every clause that a step names is one that the solver holds.",
  hint: "A Clause is the index of its first literal in the arena: not its number, a watch's tag, or a position in a list.",
  on: ["propagate", "conflict", "visit", "watch", "move", "resolve", "delete", "learn"],
  check({ position }, { kind, clause, named }) {
    if (named !== undefined)
      return `No clause has the literals (${showList(named)}), or it has been deleted.`;
    const next = position.clauses.length + 1;
    if (kind === "learn") return clause !== next && `The next clause's number is ${next}, not ${clause}.`;
    if (clause < 1 || clause >= next) return "It names a place where no clause starts.";
    return !position.clause(clause).active && `Clause ${clause} is a tautology, or has been deleted.`;
  },
});

export const backtrackGoesDown = rule({
  name: "backtrack-goes-down",
  statement: "Backtracking returns to a level below the current one.",
  hint: "Level 0 has no decision to undo. Check the level that you pass, and that `trail.level` is kept right.",
  on: ["backtrack"],
  check: ({ position }, { level }) =>
    (level < 0 || level >= position.level) && `It backtracks from level ${position.level} to level ${level}.`,
});
