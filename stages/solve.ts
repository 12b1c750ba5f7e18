import type { Limits } from "../shared/budget.ts";
import { UserError } from "../shared/errors.ts";
import type { Formula } from "../shared/formula.ts";
import { checkModel } from "../shared/model.ts";
import type { GivenOptions } from "../shared/options.ts";
import { DratWriter } from "../shared/proof.ts";
import { type Answer, createContext, type Stage } from "../shared/solver.ts";
import type { Statistics } from "../shared/statistics.ts";
import { TraceWriter } from "../shared/trace.ts";
import { parseStageSpec } from "./ladder.ts";

/** The answer, with a model cut down to the file's own variables. Throws if the model is wrong. */
export function checked(answer: Answer, formula: Formula, stage: Stage): Answer {
  if (answer.status !== "SAT") return answer;
  const check = checkModel(formula, answer.model);
  if (!check.ok) throw new Error(`stage ${stage.name} answered SAT with a wrong model: ${check.reason}`);
  return { status: "SAT", model: answer.model.subarray(0, formula.ownVariableCount + 1) };
}

export interface SolveSettings extends Limits {
  /** A stage's name or number, with options if you like: "watched:heuristic=moms". The default is "cdcl". */
  stage?: string | number;
  /** More options of that stage. */
  options?: GivenOptions;
  /** The default is 0. */
  seed?: number;
  /** Takes the DRAT proof, as text, in chunks. */
  onProof?: (chunk: Uint8Array) => void;
  /** Takes the trace of stages 1 to 4, in chunks. */
  onTrace?: (chunk: Uint8Array) => void;
}

export type SolveResult = Answer & { statistics: Statistics };

/** Solves a formula with any stage. A model has been checked against the formula. */
export async function solve(formula: Formula, settings: SolveSettings = {}): Promise<SolveResult> {
  const { stage, options } = parseStageSpec(String(settings.stage ?? "cdcl"));
  const { onProof, onTrace } = settings;
  if (onTrace !== undefined && stage.name === "portfolio") throw new UserError("the portfolio has no trace");
  // The writers reuse their buffers, and a caller may well keep what it is given.
  const proof = onProof && new DratWriter((bytes) => onProof(bytes.slice()));
  const trace = onTrace && new TraceWriter((bytes) => onTrace(bytes.slice()));
  const context = createContext({ ...settings, proof, trace });
  const answer = checked(
    await stage.solve(formula, { ...options, ...settings.options }, context),
    formula,
    stage,
  );
  proof?.flush();
  trace?.flush();
  return { ...answer, statistics: context.statistics };
}
