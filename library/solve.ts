// One model, or all of them.
import type { StopReason } from "../shared/budget.ts";
import { wrongValue } from "../shared/describe.ts";
import type { Formula } from "../shared/formula.ts";
import type { Model } from "../shared/model.ts";
import type { Stage } from "../shared/solver.ts";
import { nextWithTurns } from "../shared/turns.ts";
import { cdcl } from "../stages/4-cdcl/stage.ts";
import { checkedModels } from "../stages/models.ts";
import {
  contextFor,
  runStage,
  type SearchSettings,
  type SolveResult,
  type SolveSettings,
} from "../stages/run-stage.ts";
import {
  type Check,
  FUNCTION,
  formulaIn,
  LIMITS,
  literalsIn,
  NUMBER,
  RECORD,
  SIGNAL,
  STAGE,
  settingsIn,
  unlessIndex,
} from "./arguments.ts";
import { PORTABLE_STAGES } from "./stages.ts";

export interface ModelsSettings extends SearchSettings {
  /** Only these variables tell two models apart. The default is all. */
  over?: readonly number[];
}

const VARIABLES: Check = (value, name) => {
  const literals = literalsIn(value, name);
  const negative = literals.find((literal) => literal < 0);
  if (negative !== undefined)
    throw wrongValue(`each item of ${name}`, "a variable, without a sign", negative);
  return literals;
};
const SEARCH_SETTINGS = {
  assumptions: literalsIn,
  signal: SIGNAL,
  ...LIMITS,
  seed: NUMBER,
  options: RECORD,
  onWarning: FUNCTION,
};
const SOLVE_SETTINGS = { stage: STAGE, ...SEARCH_SETTINGS, onProof: FUNCTION, onTrace: FUNCTION };

export async function solveAmong(
  stages: readonly Stage[],
  formula: Formula,
  settings?: SolveSettings,
): Promise<SolveResult> {
  return runStage(stages, formulaIn(formula), settingsIn("solve", unlessIndex(settings), SOLVE_SETTINGS));
}

/** Solves a formula with one of stages 1 to 4. A model has been checked against the formula. */
export function solve(formula: Formula, settings?: SolveSettings): Promise<SolveResult> {
  return solveAmong(PORTABLE_STAGES, formula, settings);
}

/**
 * Each model once, or one whole model for each way to give the variables of `over` their values. The next is sought
 * only when it is asked for. The end of the loop means that there are no more, so a limit or an abort throws.
 */
export function models(formula: Formula, settings?: ModelsSettings): AsyncGenerator<Model, void> {
  return modelsWithTurns(
    formulaIn(formula),
    settingsIn("models", settings, { over: VARIABLES, ...SEARCH_SETTINGS }),
  );
}

async function* modelsWithTurns(formula: Formula, settings: ModelsSettings): AsyncGenerator<Model, void> {
  const { signal } = settings;
  const context = contextFor(settings);
  const work = checkedModels(cdcl, formula, settings, context);
  for (;;) {
    const step = await nextWithTurns(work, context.budget, signal);
    if (step === undefined) throw signal?.reason;
    if (!step.done) yield step.value;
    else if (step.value === undefined) return;
    else throw signal?.aborted ? signal.reason : stopped(step.value);
  }
}

function stopped(reason: StopReason): Error {
  const error = new Error(`the search for models stopped before the last: ${reason}`);
  return Object.assign(error, { name: "SearchStopped", reason });
}
