// A rule is a function that looks at the replay so far and the next event, and objects or does not.
import type { EventKind, EventOf, TraceEvent } from "./events.ts";
import type { Replay } from "./replay.ts";

export interface RuleText {
  name: string;
  /** The rule in plain words. */
  statement: string;
  /** The usual cause of breaking it. */
  hint: string;
}

/** What the event did wrong; false or undefined if nothing. */
export type Objection = string | false | undefined;

export interface Rule extends RuleText {
  on: readonly EventKind[];
  check(replay: Replay, event: TraceEvent): Objection;
}

export function rule<Kind extends EventKind>(
  definition: RuleText & {
    on: readonly Kind[];
    check(replay: Replay, event: EventOf<Kind>): Objection;
  },
): Rule {
  return definition as unknown as Rule;
}

/** The events that change the search's course. */
export const MOVES = [
  "decide",
  "propagate",
  "pure",
  "flip",
  "conflict",
  "backtrack",
  "learn",
  "restart",
  "reduce",
  "mode",
  "scan",
  "answer",
] as const;

/** The events that may claim that propagation is over: see `claimsFixpoint`. */
export const FIXPOINTS = ["decide", "restart", "reduce", "mode", "answer"] as const;

export function claimsFixpoint(replay: Replay, event: TraceEvent): boolean {
  if (event.kind === "answer") return event.status === "SAT";
  // The first `mode` line only says where the search starts.
  return event.kind !== "mode" || replay.learning.schedule.stable !== (event.mode === "stable");
}

/** A search may give up at any point. */
export function givesUp(event: TraceEvent): boolean {
  return event.kind === "answer" && event.status === "UNKNOWN";
}
