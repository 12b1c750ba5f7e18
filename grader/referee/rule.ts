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

/** A search may give up at any point. */
export function givesUp(event: TraceEvent): boolean {
  return event.kind === "answer" && event.status === "UNKNOWN";
}
