// Stage 2 is stage 1 with a better brancher.
import type { Pausable } from "../../shared/budget.ts";
import type { Formula } from "../../shared/formula.ts";
import { choice, type GivenOptions, resolveOptions, whole } from "../../shared/options.ts";
import { type Answer, type Context, pausableStage, type Stage } from "../../shared/solver.ts";
import { DPLL_OPTIONS, DpllFrame } from "../1-dpll/stage.ts";
import { createBrancher, HEURISTIC_NAMES } from "./heuristics.ts";

export const HEURISTICS_OPTIONS = {
  ...DPLL_OPTIONS,
  heuristic: choice("jw2", HEURISTIC_NAMES, "how to choose each decision"),
  top: whole(1, 1, 1000, "a scored heuristic chooses at random among this many best candidates"),
  momsExponent: whole(4, 0, 30, "the k in the MOMS score"),
};

export const heuristics: Stage<Answer> = pausableStage({
  name: "heuristics",
  summary: "MOMS, DLIS, DLCS and Jeroslow-Wang, with a random choice among the best",
  options: HEURISTICS_OPTIONS,
  *run(formula: Formula, given: GivenOptions, context: Context): Pausable<Answer> {
    const options = resolveOptions(HEURISTICS_OPTIONS, given);
    context.trace?.begin("heuristics", options, formula.clauseCount);
    const frame = yield* DpllFrame.load(formula, context);
    const brancher = createBrancher(frame.clauses, frame.trail.values, options, context);
    return yield* frame.runWithPauses(frame.occurrencePropagator(), brancher, options.pure);
  },
});
