import type { StopReason } from "../shared/budget.ts";
import { extendFormula, type Formula, highestVariable } from "../shared/formula.ts";
import type { Model } from "../shared/model.ts";
import type { GivenOptions } from "../shared/options.ts";
import type { Context, Stage } from "../shared/solver.ts";
import { checked, startIncremental } from "./run-stage.ts";

interface Question {
  /** The default is all the formula's own variables. */
  over?: readonly number[];
  assumptions?: readonly number[];
  options?: GivenOptions;
}

/** As `IncrementalSearch.models`, but each is checked, and any variable may be named. */
export function* checkedModels(
  stage: Stage,
  given: Formula,
  { over, assumptions = [], options = {} }: Question,
  context: Context,
): Generator<Model | undefined, StopReason | undefined, void> {
  const formula = extendFormula(given, highestVariable([...(over ?? []), ...assumptions]));
  const search = yield* startIncremental(stage, formula, options, context);
  const variables = over ?? Array.from({ length: formula.ownVariableCount }, (_, index) => index + 1);
  const models = search.models(variables, assumptions);
  for (let step = models.next(); ; step = models.next()) {
    if (step.done) return step.value;
    yield step.value && checked({ status: "SAT", model: step.value }, formula, stage, assumptions).model;
  }
}
