// Stage 3 is stage 2 with a cheaper propagator.
import type { Pausable } from "../../shared/budget.ts";
import type { Formula } from "../../shared/formula.ts";
import { choice, type GivenOptions, resolveOptions } from "../../shared/options.ts";
import { type Answer, type Context, pausableStage, type Stage } from "../../shared/solver.ts";
import { DpllFrame } from "../1-dpll/stage.ts";
import { createBrancher } from "../2-heuristics/heuristics.ts";
import { HEURISTICS_OPTIONS } from "../2-heuristics/stage.ts";
import { SCHEME_NAMES, SCHEMES } from "./beyond/schemes.ts";

export const WATCHED_OPTIONS = {
  ...HEURISTICS_OPTIONS,
  // Looking for pure literals reads the very clauses that watches let us leave alone.
  pure: { ...HEURISTICS_OPTIONS.pure, default: false },
  scheme: choice("classic", SCHEME_NAMES, "the static schemes never write to a clause while they propagate"),
};

export const watched: Stage<Answer> = pausableStage({
  name: "watched",
  summary: "two watched literals, under any heuristic of stage 2",
  options: WATCHED_OPTIONS,
  *run(formula: Formula, given: GivenOptions, context: Context): Pausable<Answer> {
    const options = resolveOptions(WATCHED_OPTIONS, given);
    context.trace?.begin("watched", options, formula.clauseCount);
    const frame = yield* DpllFrame.load(formula, context);
    const scheme = SCHEMES[options.scheme](frame.clauses, frame.trail, context);
    scheme.rebuild();
    return yield* frame.runWithPauses(
      scheme,
      createBrancher(frame.clauses, frame.trail.values, options, context),
      options.pure,
    );
  },
});
