// The solvers that a portfolio is made of.
import type { Formula } from "../../../shared/formula.ts";
import type { GivenOptions } from "../../../shared/options.ts";
import type { Answer, Context } from "../../../shared/solver.ts";
import { watched } from "../../3-watched/stage.ts";
import { CdclSolver } from "../../4-cdcl/solver.ts";

/** Searches until the context's budget is exhausted. Called again with a new budget, it searches on. */
export type Search = () => Answer;
export type Member = (formula: Formula, context: Context) => Search;

function cdclWith(options: GivenOptions): Member {
  return (formula: Formula, context: Context): Search => {
    const solver = new CdclSolver(formula, options, context);
    return (): Answer => solver.solve();
  };
}

/** The plain scheme's worker. It starts afresh at each call. */
function randomisedDpll(formula: Formula, context: Context): Search {
  return (): Answer => watched.solve(formula, { heuristic: "jw2", top: 5 }, context);
}

export const MEMBERS: Readonly<Record<string, Member>> = {
  dpll: randomisedDpll,
  cdcl: cdclWith({}),
};
