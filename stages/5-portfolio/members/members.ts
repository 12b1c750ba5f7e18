// The solvers that a portfolio is made of. It gains from their being different, not from their being many.
import type { Formula } from "../../../shared/formula.ts";
import type { GivenOptions } from "../../../shared/options.ts";
import type { Answer, Context } from "../../../shared/solver.ts";
import { watched } from "../../3-watched/stage.ts";
import { CdclSolver } from "../../4-cdcl/solver.ts";
import { fitsLookahead, lookahead } from "./lookahead.ts";
import { probSat } from "./probsat.ts";

/** Searches until the context's budget is exhausted. After UNKNOWN it can be called again, with a new budget. */
export type Search = () => Answer;
type Member = (formula: Formula, context: Context) => Search;

function cdclWith(options: GivenOptions): Member {
  return (formula: Formula, context: Context): Search => {
    const solver = new CdclSolver(formula, options, context);
    return (): Answer => solver.solve();
  };
}

function lookaheadWhereItFits(formula: Formula, context: Context): Search {
  return (fitsLookahead(formula) ? lookahead : cdclWith({}))(formula, context);
}

/** The plain scheme's worker. Unlike the others, it starts afresh at each call. */
function randomisedDpll(formula: Formula, context: Context): Search {
  return (): Answer => watched.solve(formula, { heuristic: "jw2", top: 5 }, context);
}

export const MEMBERS = {
  cdcl: cdclWith({}),
  "cdcl-stable": cdclWith({ mode: "stable", initialPhase: false }),
  "cdcl-focused": cdclWith({ mode: "focused" }),
  "cdcl-core": cdclWith({ preset: "core" }),
  probsat: probSat,
  lookahead: lookaheadWhereItFits,
  dpll: randomisedDpll,
} satisfies Record<string, Member>;

export type MemberName = keyof typeof MEMBERS;
export const MEMBER_NAMES = Object.keys(MEMBERS) as MemberName[];
