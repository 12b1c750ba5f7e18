// Who runs first, and for how long. The plan is only a guess: every plan has a CDCL solver and a local search in it,
// each with a fixed share of the time, so a wrong guess costs a constant factor and never the answer.
import type { Formula } from "../../shared/formula.ts";
import { featuresOf, looksRandom, treeBits } from "./features.ts";
import { fitsLookahead } from "./members/lookahead.ts";
import type { MemberName } from "./members/members.ts";

/** A member, and the multiple of the usual time that it gets. */
export interface Turn {
  readonly member: MemberName;
  readonly weight: number;
}

export interface Plan {
  /** What the watcher's own process tries, in order, before it starts any worker. */
  readonly opening: readonly Turn[];
  /** The member whose one long run outlives its deadlines, because a refutation cannot be had from short runs. */
  readonly anchor: MemberName | undefined;
  /** The members that take turns in the other slots, and are restarted at each deadline. */
  readonly rotation: readonly Turn[];
  /** The first deadline is multiplied by this, so that a worker has time to take a large formula in. */
  readonly stretch: number;
}

/** Lookahead finishes a tree of this size sooner than it could do so in a new process. */
const SMALL_TREE_BITS = 16;
const LARGE_LITERALS = 2e6;

function turn(member: MemberName, weight: number): Turn {
  return { member, weight };
}

const STRUCTURED: Plan = {
  opening: [turn("cdcl", 1)],
  anchor: "cdcl",
  rotation: [turn("cdcl-stable", 1), turn("probsat", 0.1), turn("cdcl-core", 1), turn("cdcl-focused", 1)],
  stretch: 1,
};

export function choosePlan(formula: Formula): Plan {
  const features = featuresOf(formula);
  const stretch = Math.max(1, formula.literals.length / LARGE_LITERALS);
  if (!looksRandom(features)) return { ...STRUCTURED, stretch };
  const refuter = fitsLookahead(formula) ? "lookahead" : "cdcl";
  const smallTree = refuter === "lookahead" && treeBits(features) <= SMALL_TREE_BITS;
  return {
    opening: smallTree
      ? [turn("probsat", 0.025), turn(refuter, 4)]
      : [turn("probsat", 1.5), turn(refuter, 0.1), turn("probsat", 3)],
    anchor: refuter,
    rotation: [turn("probsat", 1), turn("cdcl", 0.25)],
    stretch,
  };
}

/** The same member everywhere, restarted at every deadline. */
export function planWithOnly(member: MemberName): Plan {
  return { opening: [turn(member, 1)], anchor: undefined, rotation: [turn(member, 1)], stretch: 1 };
}
