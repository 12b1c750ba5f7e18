// What a page carries for its script: the part of the formula and of the trace that it shows.
import type { TracedStage } from "../../grader/referee/events.ts";
import type { Violation } from "../../grader/referee/referee.ts";

/** A trace line that was understood. Lists come without their closing 0; `mode`, `answer` and some decisions have a word. */
export type PackedEvent = [line: number, kind: string, numbers: number[], word?: string];

/** The word of a decision that a person made. */
export const BY_HAND = "by hand";

export interface Failure {
  /** What went wrong here, in plain words. */
  message: string;
  /** The rule that was broken, in plain words. */
  rule?: string;
  hint?: string;
  /** The trace's line that broke the rule, from 1. Without it, the solver failed after its last line. */
  line?: number;
}

export function failureOf({ statement, detail, hint, line }: Violation): Failure {
  return { rule: statement, message: detail, hint, line };
}

export interface PageData {
  stage: TracedStage;
  /** The header's own, which the referee's settings accept. */
  options: Record<string, string>;
  /** The trace was held to the open rules, so nothing is known of why it decides or restarts. */
  open?: boolean;
  variableCount: number;
  clauseCount: number;
  /** Fewer than `clauseCount` if the formula was cut. */
  clauses: [number: number, literals: number[]][];
  /** If the page starts in mid-search: events that are not steps, and lead straight to the state at that point. */
  prelude?: PackedEvent[];
  /** Every step before the failure or the cut. */
  events: PackedEvent[];
  /** `text` is the line as written, and `event` what it means, if anything. */
  failure?: Failure & { text?: string; event?: PackedEvent };
  /** Why the events end early, if they do so without a failure. */
  cut?: string;
}

export const DATA_ID = "search";
