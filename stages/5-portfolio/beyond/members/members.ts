// The solvers that a portfolio is made of. It gains from their being different, not from their being many.
import type { Formula } from "../../../../shared/formula.ts";
import type { GivenOptions } from "../../../../shared/options.ts";
import type { Answer, Context } from "../../../../shared/solver.ts";
import { watched } from "../../../3-watched/stage.ts";
import { CdclSolver } from "../../../4-cdcl/solver.ts";
import { fitsLookahead, lookahead } from "./lookahead.ts";
import { probSat } from "./probsat.ts";

export interface Search {
  /** Searches until the context's budget is exhausted. After UNKNOWN it can be called again, with a new budget. */
  (): Answer;
  /** Set if each call starts afresh. Other searches go on where they stopped. */
  readonly startsAfresh?: boolean;
  /** Set if it learns clauses, which it can then trade. */
  readonly solver?: CdclSolver;
}

type Member = (formula: Formula, context: Context) => Search;

function cdclWith(options: GivenOptions): Member {
  return (formula: Formula, context: Context): Search => {
    const solver = new CdclSolver(formula, options, context);
    return Object.assign((): Answer => solver.solve(), { solver });
  };
}

function lookaheadWhereItFits(formula: Formula, context: Context): Search {
  return (fitsLookahead(formula) ? lookahead : cdclWith({}))(formula, context);
}

/** The worker of the preset `plain`. */
function randomisedDpll(formula: Formula, context: Context): Search {
  const search = (): Answer => watched.solve(formula, { heuristic: "jw2", top: 5 }, context);
  return Object.assign(search, { startsAfresh: true });
}

export const MEMBERS = {
  cdcl: cdclWith({}),
  "cdcl-stable": cdclWith({ mode: "stable", initialPhase: false }),
  "cdcl-focused": cdclWith({ mode: "focused" }),
  "cdcl-plain": cdclWith({ simplify: false }),
  "cdcl-core": cdclWith({ preset: "core" }),
  probsat: probSat,
  lookahead: lookaheadWhereItFits,
  dpll: randomisedDpll,
} satisfies Record<string, Member>;

export type MemberName = keyof typeof MEMBERS;
export const MEMBER_NAMES = Object.keys(MEMBERS) as MemberName[];
