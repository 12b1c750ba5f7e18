import type { Formula } from "../shared/formula.ts";
import { checkModel } from "../shared/model.ts";
import type { GivenOptions } from "../shared/options.ts";
import type { Answer, Context, Stage } from "../shared/solver.ts";

/** Runs a stage, and lets no model out that it has not checked against the input. */
export async function solveChecked(
  stage: Stage,
  formula: Formula,
  options: GivenOptions,
  context: Context,
): Promise<Answer> {
  return checked(await stage.solve(formula, options, context), formula, stage);
}

/** The answer, with a model cut down to the file's own variables. Throws if the model is wrong. */
export function checked(answer: Answer, formula: Formula, stage: Stage): Answer {
  if (answer.status !== "SAT") return answer;
  const check = checkModel(formula, answer.model);
  if (!check.ok) throw new Error(`stage ${stage.name} answered SAT with a wrong model: ${check.reason}`);
  return { status: "SAT", model: answer.model.subarray(0, formula.ownVariableCount + 1) };
}
