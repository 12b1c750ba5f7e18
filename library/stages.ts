// The stages one by one, for a program that wants its own context, or an answer without waiting for a promise.
import type { Limits } from "../shared/budget.ts";
import { isList } from "../shared/describe.ts";
import { UserError } from "../shared/errors.ts";
import { type Formula, formulaFromClauses } from "../shared/formula.ts";
import type { GivenOptions } from "../shared/options.ts";
import {
  type Answer,
  type Context,
  type ContextSettings,
  type IncrementalAnswer,
  createContext as newContext,
  type Stage,
} from "../shared/solver.ts";
import { dpll as stage1 } from "../stages/1-dpll/stage.ts";
import { heuristics as stage2 } from "../stages/2-heuristics/stage.ts";
import { watched as stage3 } from "../stages/3-watched/stage.ts";
import { cdcl as stage4 } from "../stages/4-cdcl/stage.ts";
import { IncrementalSolver as UncheckedSolver } from "../stages/incremental.ts";
import { warn } from "../stages/run-stage.ts";
import {
  ANY,
  type Check,
  check,
  formulaIn,
  LIMITS,
  literalsIn,
  NUMBER,
  RECORD,
  settingsIn,
} from "./arguments.ts";

const CONTEXT = check("what createContext() gives", (value) => {
  const { budget, statistics } = (value ?? {}) as Partial<Context>;
  return budget !== undefined && statistics !== undefined;
});

function withMethods(...names: string[]): Check {
  const has = (value: unknown): boolean => names.every((name) => typeof Object(value)[name] === "function");
  return check(`a writer, with the methods ${names.join(" and ")}`, has);
}

export function createContext(settings?: ContextSettings): Context {
  return newContext(
    settingsIn("createContext", settings, {
      ...LIMITS,
      seed: NUMBER,
      proof: withMethods("add", "delete"),
      trace: withMethods("begin", "answer"),
      profile: ANY,
    }),
  );
}

/** The stage as programs see it. */
export function publicStage<Result extends Answer | Promise<Answer>>(stage: Stage<Result>): Stage<Result> {
  const { name, summary, options } = stage;
  const solve = (formula: Formula, given: GivenOptions, context: Context): Result => {
    RECORD(given ?? {}, "the options");
    CONTEXT(context, "the context");
    for (const warning of stage.warnings?.(given ?? {}) ?? []) warn({}, warning);
    return stage.solve(formulaIn(formula), given ?? {}, context);
  };
  return { name, summary, options, solve };
}

/** The stages that need nothing of Node.js. */
export const PORTABLE_STAGES: readonly Stage[] = [stage1, stage2, stage3, stage4];
export const dpll: Stage<Answer> = publicStage(stage1);
export const heuristics: Stage<Answer> = publicStage(stage2);
export const watched: Stage<Answer> = publicStage(stage3);
export const cdcl: Stage<Answer> = publicStage(stage4);

/** Stage 4, for many related questions: what it learns in one call helps the next. Any variable may be named at any time. */
export class IncrementalSolver extends UncheckedSolver {
  constructor(
    formula: Formula = formulaFromClauses([]),
    settings?: { seed?: number; options?: GivenOptions },
  ) {
    super(formulaIn(formula), settingsIn("IncrementalSolver", settings, { seed: NUMBER, options: RECORD }));
  }

  override addClause(literals: readonly number[], ...more: unknown[]): void {
    // An array's forEach passes an index too.
    if (isList(more[0])) throw new UserError("addClause takes one clause at a time");
    super.addClause(literalsIn(literals, "a clause"));
  }

  /** Looks for a model in which the assumptions are true. The limits are for this call alone. */
  override solve(assumptions: readonly number[] = [], limits?: Limits): IncrementalAnswer {
    return super.solve(
      literalsIn(assumptions, "the assumptions"),
      settingsIn("IncrementalSolver.solve", limits, LIMITS),
    );
  }
}
