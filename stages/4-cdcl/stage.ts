import type { Formula } from "../../shared/formula.ts";
import type { GivenOptions } from "../../shared/options.ts";
import type { Answer, Context, Stage } from "../../shared/solver.ts";
import { CDCL_OPTIONS } from "./options.ts";
import { CdclSolver } from "./solver.ts";

export const cdcl: Stage<Answer> = {
  name: "cdcl",
  summary: "clause learning, backjumping, restarts, and two modes that share the ticks",
  options: CDCL_OPTIONS,
  solve(formula: Formula, given: GivenOptions, context: Context): Answer {
    return new CdclSolver(formula, given, context).solve();
  },
};
