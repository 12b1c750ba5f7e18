// Stage 1, put together. Stages 2 and 3 use the same frame with another brancher or propagator.
import { type Pausable, withoutPauses } from "../../shared/budget.ts";
import type { Formula } from "../../shared/formula.ts";
import { type Literal, NO_LITERAL } from "../../shared/literal.ts";
import { type GivenOptions, onOff, resolveOptions } from "../../shared/options.ts";
import { type Answer, type Context, conclude, pausableStage, type Stage } from "../../shared/solver.ts";
import { Clauses } from "./clauses.ts";
import { loadClauses, loadWithPauses } from "./load.ts";
import { LowestVariable } from "./lowest-variable.ts";
import { Meter } from "./meter.ts";
import { buildOccurrences, type Occurrences } from "./occurrences.ts";
import type { Brancher, Propagator } from "./parts.ts";
import { OccurrencePropagator } from "./propagate.ts";
import { PureLiterals } from "./pure.ts";
import { Refutation } from "./refutation.ts";
import { type Dpll, search } from "./search.ts";
import { Trail } from "./trail.ts";

export const DPLL_OPTIONS = {
  pure: onOff(true, "assign pure literals before each decision"),
};

/** The formula and the assignment of one run. */
export class DpllFrame {
  readonly trail: Trail;
  readonly meter: Meter;
  private occurrenceLists: Occurrences | undefined;

  constructor(
    formula: Formula,
    readonly context: Context,
    readonly clauses: Clauses = loadClauses(formula, context),
  ) {
    this.trail = new Trail(formula.variableCount, context);
    this.meter = new Meter(context);
  }

  static *load(formula: Formula, context: Context): Pausable<DpllFrame> {
    return new DpllFrame(formula, context, yield* loadWithPauses(formula, context));
  }

  occurrencePropagator(): Propagator {
    return new OccurrencePropagator(this.clauses, this.occurrences(), this.trail, this.meter);
  }

  run(propagator: Propagator, brancher: Brancher, pure: boolean): Answer {
    return withoutPauses(this.runWithPauses(propagator, brancher, pure));
  }

  *runWithPauses(propagator: Propagator, brancher: Brancher, pure: boolean): Pausable<Answer> {
    const { clauses, trail, meter, context } = this;
    const pureLiterals = pure ? new PureLiterals(clauses, this.occurrences(), trail, meter) : undefined;
    const refutation = new Refutation(trail, context);
    const { budget } = context;
    const parts: Dpll = {
      clauses,
      trail,
      propagator,
      brancher: this.overruled(brancher),
      pureLiterals,
      refutation,
      budget,
    };
    let status = search(parts);
    while (status === "UNKNOWN" && budget.paused) {
      yield;
      // The trail says where to go on. It has the units already, so the search gets no clauses to look for them in.
      status = search({ ...parts, clauses: new Clauses(0) });
    }
    return conclude(status, () => trail.model(), context);
  }

  private overruled(brancher: Brancher): Brancher {
    const { overrule } = this.context;
    if (overrule === undefined) return brancher;
    const pick = (): Literal => {
      const chosen = brancher.pick();
      return chosen === NO_LITERAL ? chosen : overrule(chosen, this.trail.values);
    };
    return { pick };
  }

  private occurrences(): Occurrences {
    this.occurrenceLists ??= buildOccurrences(this.clauses, this.trail.variableCount);
    return this.occurrenceLists;
  }
}

export const dpll: Stage<Answer> = pausableStage({
  name: "dpll",
  summary: "unit propagation on occurrence lists, pure literals and an undo trail",
  options: DPLL_OPTIONS,
  *run(formula: Formula, given: GivenOptions, context: Context): Pausable<Answer> {
    const options = resolveOptions(DPLL_OPTIONS, given);
    context.trace?.begin("dpll", options, formula.clauseCount);
    const frame = yield* DpllFrame.load(formula, context);
    return yield* frame.runWithPauses(
      frame.occurrencePropagator(),
      new LowestVariable(frame.trail, context.overrule === undefined),
      options.pure,
    );
  },
});
