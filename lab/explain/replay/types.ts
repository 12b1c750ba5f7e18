// A whole search, laid out so that any step can be drawn without undoing another.
// Invariant: drawing changes none of this, so a step looks the same from whichever side it is reached.
// Literals are signed, as in DIMACS.
import type { Settings } from "../../../grader/referee/settings.ts";
import type { PageData } from "../data.ts";

export interface Clause {
  readonly number: number;
  /** Each literal once. */
  readonly literals: readonly number[];
  readonly learned: boolean;
  readonly tautology: boolean;
  readonly addedAt: number;
  deletedAt: number;
  /** What it watches from each of these steps on, oldest first. */
  readonly watches: { step: number; literals: number[] }[];
}

/** One entry of the trail. Following `below` from a step's `top` gives that step's whole trail. */
export interface Assignment {
  readonly literal: number;
  readonly level: number;
  readonly position: number;
  readonly step: number;
  readonly kind: "decide" | "propagate" | "pure" | "flip";
  readonly reason: Clause | undefined;
  /** The assignments that made the reason's other literals false. */
  readonly causes: readonly Assignment[];
  readonly below: Assignment | undefined;
  /** The node of the search tree that it starts or lies in. */
  readonly branch: Branch;
}

/** A node of the search tree: a decision, a flip, or the literal that a learned clause asserts. */
export interface Branch {
  readonly kind: "root" | "decide" | "flip" | "assert";
  readonly literal: number;
  readonly step: number;
  readonly parent: Branch | undefined;
  readonly children: Branch[];
  /** How the search below this node ended, if it ended right here. */
  end?: { kind: "conflict" | "model" | "restart"; step: number };
}

export interface Analysis {
  /** The assignments that are resolved away on the way to the first UIP, in order. */
  readonly pivots: readonly Assignment[];
  readonly uip: Assignment;
  /** The assignments whose negations make the first-UIP clause, the UIP first. */
  readonly frontier: readonly Assignment[];
  /** The further pivots that lead to the clause that the trace learned. */
  readonly minimised: readonly Assignment[];
  /** Whether all these resolutions end in the clause that the trace learned. */
  readonly agrees: boolean;
}

export interface Conflict {
  readonly number: number;
  readonly step: number;
  readonly level: number;
  readonly clause: Clause;
  readonly causes: readonly Assignment[];
  /** The clause that the trace goes on to learn. */
  readonly learned: { number: number; literals: readonly number[] } | undefined;
  /** Only in stage 4, and above level 0. */
  readonly analysis: Analysis | undefined;
}

export interface Step {
  /** A trace event's name, or one of the page's own: start, minimise, failure, cut. */
  readonly kind: string;
  readonly line: number;
  readonly numbers: number[];
  readonly word: string | undefined;
  readonly top: Assignment | undefined;
  readonly level: number;
  readonly mode: string | undefined;
  /** The conflict that is being dealt with, until the next assignment. */
  readonly conflict: Conflict | undefined;
  /** How many of that conflict's resolutions are done. */
  readonly resolved: number;
  /** The false literal whose list propagation is going through. */
  readonly scanning: number | undefined;
}

export interface History {
  readonly data: PageData;
  readonly settings: Settings;
  readonly steps: Step[];
  /** In the order of their numbers. */
  readonly clauses: Map<number, Clause>;
  /** In the order in which the search reached them, the root first. */
  readonly branches: Branch[];
  readonly conflicts: Conflict[];
}
