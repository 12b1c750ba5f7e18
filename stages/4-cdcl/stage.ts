import type { Pausable } from "../../shared/budget.ts";
import type { Formula } from "../../shared/formula.ts";
import type { GivenOptions } from "../../shared/options.ts";
import { type Answer, type Context, pausableStage, type Stage } from "../../shared/solver.ts";
import { startIncrementalSearch } from "./beyond/incremental-search.ts";
import { CDCL_OPTIONS } from "./options.ts";
import { CdclSolver } from "./solver.ts";

export const cdcl: Stage<Answer> = pausableStage({
  name: "cdcl",
  summary: "clause learning, backjumping, restarts, and two modes that share the ticks",
  options: CDCL_OPTIONS,
  *run(formula: Formula, given: GivenOptions, context: Context): Pausable<Answer> {
    const solver = yield* CdclSolver.load(formula, given, context);
    return yield* solver.solveWithPauses();
  },
  incremental: startIncrementalSearch,
});
