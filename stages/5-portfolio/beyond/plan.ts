// Who runs first, and for how long. The plan is only a guess: every plan has a CDCL solver and a local search in it,
// each with a fixed share of the time, so a wrong guess costs a constant factor and never the answer.
import type { Formula } from "../../../shared/formula.ts";
import { featuresOf, looksRandom, treeBits } from "./features.ts";
import { fitsLookahead } from "./members/lookahead.ts";
import type { MemberName } from "./members/members.ts";

/** A member, and the multiple of the usual time that it gets. */
interface Turn {
  readonly member: MemberName;
  readonly weight: number;
}

/** Members that take turns in one place. */
export type Turns = readonly Turn[];

export interface Plan {
  /** What the watcher's own process tries, in order, before it starts any worker. */
  readonly opening: Turns;
  /** What slot 0 runs, and what the further slots do. If there are more of those, their list starts again. */
  readonly first: Turns;
  readonly others: readonly Turns[];
  /** What slot 0 runs if it is the only one. */
  readonly alone: Turns;
  /** The members whose runs outlive their deadlines, because a refutation cannot be had from short runs. */
  readonly kept: readonly MemberName[];
  /**
   * Whether half of the cores wait a little for their workers. V8 compiles on a second thread, so in its first seconds
   * a CDCL worker has use for two cores, and a rival would only hold it back on a formula that takes no longer.
   */
  readonly staggered: boolean;
  /** The first deadline is multiplied by this, so that a worker has time to take a large formula in. */
  readonly deadlineScale: number;
}

/** Lookahead finishes a tree of this size sooner than it could do so in a new process. */
const SMALL_TREE_BITS = 16;
const LARGE_LITERALS = 2e6;

function turn(member: MemberName, weight: number = 1): Turn {
  return { member, weight };
}

const STRUCTURED: Omit<Plan, "deadlineScale"> = {
  // The opening's work is lost if it fails, so it should cost no more than starting a worker does.
  opening: [turn("cdcl-plain", 0.25)],
  first: [turn("cdcl")],
  others: [
    [turn("cdcl-stable"), turn("probsat", 0.1)],
    [turn("cdcl-focused")],
    [turn("cdcl-core"), turn("probsat")],
  ],
  alone: [turn("cdcl"), turn("probsat", 0.1)],
  kept: ["cdcl", "cdcl-focused", "cdcl-stable"],
  staggered: true,
};

function planForRandom(refuter: MemberName, smallTree: boolean): Omit<Plan, "deadlineScale"> {
  const fallback = refuter === "cdcl" ? [] : [turn("cdcl", 0.5)];
  return {
    opening: smallTree
      ? [turn("probsat", 0.025), turn(refuter, 4)]
      : [turn("probsat", 1.5), turn(refuter, 0.1), turn("probsat", 3)],
    first: [turn(refuter)],
    others: [[turn("probsat"), ...fallback]],
    alone: [turn(refuter), turn("probsat"), ...fallback],
    kept: ["lookahead", "cdcl"],
    staggered: false,
  };
}

export function choosePlan(formula: Formula): Plan {
  const features = featuresOf(formula);
  const deadlineScale = Math.max(1, formula.literals.length / LARGE_LITERALS);
  if (!looksRandom(features)) return { ...STRUCTURED, deadlineScale };
  if (!fitsLookahead(formula)) return { ...planForRandom("cdcl", false), deadlineScale };
  return { ...planForRandom("lookahead", treeBits(features) <= SMALL_TREE_BITS), deadlineScale };
}

/** The same member everywhere, restarted at every deadline. CDCL stands in where lookahead cannot run. */
export function planWithOnly(member: MemberName, formula: Formula): Plan {
  const only = [turn(member === "lookahead" && !fitsLookahead(formula) ? "cdcl" : member)];
  const turns = { opening: only, first: only, others: [only], alone: only };
  return { ...turns, kept: [], staggered: false, deadlineScale: 1 };
}
