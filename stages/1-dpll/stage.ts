// Stage 1, put together. Stages 2 and 3 use the same frame with another brancher or propagator.
import type { Formula } from "../../shared/formula.ts";
import { type GivenOptions, onOff, resolveOptions } from "../../shared/options.ts";
import { type Answer, type Context, conclude, type Stage } from "../../shared/solver.ts";
import type { Clauses } from "./clauses.ts";
import { loadClauses } from "./load.ts";
import { LowestVariable } from "./lowest-variable.ts";
import { Meter } from "./meter.ts";
import { buildOccurrences, type Occurrences } from "./occurrences.ts";
import type { Brancher, Propagator } from "./parts.ts";
import { OccurrencePropagator } from "./propagate.ts";
import { PureLiterals } from "./pure.ts";
import { Refutation } from "./refutation.ts";
import { search } from "./search.ts";
import { Trail } from "./trail.ts";

export const DPLL_OPTIONS = {
  pure: onOff(true, "assign pure literals before each decision"),
};

/** The formula and the assignment of one run. */
export class DpllFrame {
  readonly clauses: Clauses;
  readonly trail: Trail;
  readonly meter: Meter;
  private occurrenceLists: Occurrences | undefined;

  constructor(
    formula: Formula,
    readonly context: Context,
  ) {
    this.clauses = loadClauses(formula, context);
    this.trail = new Trail(formula.variableCount, context);
    this.meter = new Meter(context);
  }

  occurrencePropagator(): Propagator {
    return new OccurrencePropagator(this.clauses, this.occurrences(), this.trail, this.meter);
  }

  run(propagator: Propagator, brancher: Brancher, pure: boolean): Answer {
    const { clauses, trail, meter, context } = this;
    const pureLiterals = pure ? new PureLiterals(clauses, this.occurrences(), trail, meter) : undefined;
    const refutation = new Refutation(trail, context);
    const status = search({
      clauses,
      trail,
      propagator,
      brancher,
      pureLiterals,
      refutation,
      budget: context.budget,
    });
    return conclude(status, () => trail.model(), context);
  }

  private occurrences(): Occurrences {
    this.occurrenceLists ??= buildOccurrences(this.clauses, this.trail.variableCount);
    return this.occurrenceLists;
  }
}

export const dpll: Stage<Answer> = {
  name: "dpll",
  summary: "unit propagation on occurrence lists, pure literals and an undo trail",
  options: DPLL_OPTIONS,
  solve(formula: Formula, given: GivenOptions, context: Context): Answer {
    const options = resolveOptions(DPLL_OPTIONS, given);
    context.trace?.begin("dpll", options, formula.clauseCount);
    const frame = new DpllFrame(formula, context);
    return frame.run(frame.occurrencePropagator(), new LowestVariable(frame.trail), options.pure);
  },
};
