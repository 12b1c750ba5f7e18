import type { Formula } from "../shared/formula.ts";
import { STAGES } from "./ladder.ts";
import { runStage, type SolveResult, type SolveSettings } from "./run-stage.ts";

export { checked, type SolveResult, type SolveSettings } from "./run-stage.ts";

/** Solves a formula with any stage. A model has been checked against the formula. */
export function solve(formula: Formula, settings: SolveSettings = {}): Promise<SolveResult> {
  return runStage(STAGES, formula, settings);
}
