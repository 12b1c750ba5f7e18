// Runs a stage for a program that has other things to do: with turns for the event loop, and with its answer checked.
import type { Limits, Pausable, StopReason } from "../shared/budget.ts";
import { UserError } from "../shared/errors.ts";
import { extendFormula, type Formula, highestVariable } from "../shared/formula.ts";
import { checkModel, type Model } from "../shared/model.ts";
import type { GivenOptions } from "../shared/options.ts";
import { DratWriter } from "../shared/proof.ts";
import {
  type Answer,
  type Context,
  createContext,
  type IncrementalSearch,
  type Stage,
} from "../shared/solver.ts";
import { specAmong } from "../shared/stage-spec.ts";
import type { Statistics } from "../shared/statistics.ts";
import { TraceWriter } from "../shared/trace.ts";
import { nextWithTurns } from "../shared/turns.ts";

/** The answer, with a model cut down to the file's own variables. Throws if the model is wrong. */
export function checked<Given extends Answer>(
  answer: Given,
  formula: Formula,
  stage: Stage,
  assumptions: readonly number[] = [],
): Given {
  if (answer.status !== "SAT") return answer;
  const check = checkModel(formula, answer.model);
  if (!check.ok) throw new Error(`stage ${stage.name} answered SAT with a wrong model: ${check.reason}`);
  const broken = assumptions.find((literal) => answer.model[Math.abs(literal)] !== Math.sign(literal));
  if (broken !== undefined)
    throw new Error(`stage ${stage.name} answered SAT against the assumption ${broken}`);
  return { ...answer, model: answer.model.subarray(0, formula.ownVariableCount + 1) };
}

export interface SearchSettings extends Limits {
  /** Literals that must be true, for this call alone. */
  assumptions?: readonly number[];
  /** More options of the stage. */
  options?: GivenOptions;
  /** The default is 0. */
  seed?: number;
  /** Ends the search. */
  signal?: AbortSignal;
  /** Hears of settings and options that have no effect. The default is `console.warn`. */
  onWarning?: (message: string) => void;
}

export interface SolveSettings extends SearchSettings {
  /** A stage's name or number, with options if you like: "watched:heuristic=moms". The default is "cdcl". */
  stage?: string | number;
  /** Takes the DRAT proof, as text, in chunks. It refutes the formula with the assumptions as unit clauses. */
  onProof?: (chunk: Uint8Array) => void;
  /** Takes the trace of stages 1 to 4, in chunks. The assumptions are unit clauses after the formula's own. */
  onTrace?: (chunk: Uint8Array) => void;
}

type AnswerUnderAssumptions =
  | { status: "SAT"; model: Model }
  /** Where assumptions were given, `failedAssumptions` are some of them that cannot all be true. */
  | { status: "UNSAT"; failedAssumptions?: number[] }
  | { status: "UNKNOWN"; reason: StopReason };

export type SolveResult = AnswerUnderAssumptions & { statistics: Statistics };

export function warn({ onWarning }: Pick<SearchSettings, "onWarning">, message: string): void {
  if (typeof onWarning === "function") onWarning(message);
  else console.warn(`satladder: warning: ${message}`);
}

export function contextFor(settings: SearchSettings & Partial<Pick<Context, "proof" | "trace">>): Context {
  const { signal, interrupted } = settings;
  return createContext({ ...settings, interrupted: () => Boolean(signal?.aborted || interrupted?.()) });
}

export function startIncremental(
  stage: Stage,
  formula: Formula,
  options: GivenOptions,
  context: Context,
): Pausable<IncrementalSearch> {
  if (stage.incremental !== undefined) return stage.incremental(formula, options, context);
  throw new UserError(
    `stage ${stage.name} answers one question only; all models, and cubes, need stage cdcl`,
  );
}

export async function runStage(
  stages: readonly Stage[],
  given: Formula,
  settings: SolveSettings,
): Promise<SolveResult> {
  const spec = specAmong(stages, String(settings.stage ?? "cdcl"));
  const { stage } = spec;
  const options = { ...spec.options, ...settings.options };
  const { onProof, onTrace, signal, assumptions = [] } = settings;
  if (onTrace !== undefined && stage.name === "portfolio") throw new UserError("the portfolio has no trace");
  for (const warning of stage.warnings?.(options) ?? []) warn(settings, warning);
  // The writers reuse their buffers, and a caller may well keep what it is given.
  const proof = onProof && new DratWriter((bytes) => onProof(bytes.slice()));
  const trace = onTrace && new TraceWriter((bytes) => onTrace(bytes.slice()));
  const context = contextFor({ ...settings, proof, trace });
  // Only an incremental search can tell which assumptions are to blame. Any other takes them as clauses.
  const incremental = assumptions.length > 0 && trace === undefined && stage.incremental !== undefined;
  const formula = extendFormula(given, highestVariable(assumptions), incremental ? [] : assumptions);

  function* assuming(): Pausable<AnswerUnderAssumptions> {
    const search = yield* startIncremental(stage, formula, options, context);
    const answer = yield* search.solve(assumptions);
    if (answer.status === "UNSAT") proof?.add([], 0, 0);
    return answer;
  }
  const work = incremental ? assuming() : stage.run?.(formula, options, context);
  const found: AnswerUnderAssumptions | undefined =
    work === undefined
      ? await stage.solve(formula, options, context)
      : (await nextWithTurns<never, AnswerUnderAssumptions>(work, context.budget, signal))?.value;
  const answer = checked(found ?? { status: "UNKNOWN", reason: "interrupted" }, formula, stage, assumptions);
  if (answer.status === "UNSAT" && settings.assumptions !== undefined)
    answer.failedAssumptions ??= [...new Set(assumptions)];
  proof?.flush();
  trace?.flush();
  return { ...answer, statistics: context.statistics };
}
