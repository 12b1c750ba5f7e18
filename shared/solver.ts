// The one interface behind which all five stages stand.
import { Budget, type Limits, type Pausable, type StopReason, withoutPauses } from "./budget.ts";
import type { Formula } from "./formula.ts";
import type { Literal } from "./literal.ts";
import type { Model } from "./model.ts";
import type { GivenOptions, OptionTable } from "./options.ts";
import { Profile } from "./profile.ts";
import type { Proof } from "./proof.ts";
import { Random } from "./random.ts";
import { Statistics } from "./statistics.ts";
import type { TraceWriter } from "./trace.ts";

export const STAGE_NAMES = ["dpll", "heuristics", "watched", "cdcl", "portfolio"] as const;
export type StageName = (typeof STAGE_NAMES)[number];

export type Status = "SAT" | "UNSAT" | "UNKNOWN";

/** A stage's model gives a value to every variable of the formula. */
export type Answer =
  { status: "SAT"; model: Model } | { status: "UNSAT" } | { status: "UNKNOWN"; reason: StopReason };

/** What one run is given, and where it reports. */
export interface Context {
  readonly seed: number;
  /** The only source of chance that a solver may use. */
  readonly random: Random;
  readonly statistics: Statistics;
  /** A caller that resumes a solver gives it a new budget first. */
  budget: Budget;
  readonly proof: Proof | undefined;
  readonly trace: TraceWriter | undefined;
  readonly profile?: Profile;
  /** Lets a person decide. It gets the values by literal, and returns their literal, or else `chosen`. */
  readonly overrule?: (chosen: Literal, values: Int8Array) => Literal;
}

export interface Stage<Result extends Answer | Promise<Answer> = Answer | Promise<Answer>> {
  readonly name: StageName;
  readonly summary: string;
  readonly options: OptionTable;
  /** Checks the options, then searches. An UNSAT answer leaves a whole refutation in the context's proof. */
  solve(formula: Formula, options: GivenOptions, context: Context): Result;
  /** The same as work that can pause, for a stage that runs on the calling thread. */
  run?(formula: Formula, options: GivenOptions, context: Context): Pausable<Answer>;
  /** For a stage that can keep what it has learned from one question to the next. */
  incremental?(formula: Formula, options: GivenOptions, context: Context): Pausable<IncrementalSearch>;
  /** Names the options that are valid, but have no effect beside the others. */
  warnings?(options: GivenOptions): string[];
}

/** Completes a stage that runs on the calling thread. */
export function pausableStage(stage: Omit<Stage, "solve"> & Required<Pick<Stage, "run">>): Stage<Answer> {
  return {
    ...stage,
    solve: (formula, options, context) => withoutPauses(stage.run(formula, options, context)),
  };
}

export type IncrementalAnswer =
  | { status: "SAT"; model: Model }
  /** `failedAssumptions` cannot all be true. It is empty only if the clauses alone have no model. */
  | { status: "UNSAT"; failedAssumptions: number[] }
  | { status: "UNKNOWN"; reason: StopReason };

/** Literals here are signed DIMACS numbers, of the formula's variables. Models are not checked. */
export interface IncrementalSearch {
  addClause(literals: ArrayLike<number>): void;
  /** Looks for a model in which the assumptions are true. */
  solve(assumptions: readonly number[]): Pausable<IncrementalAnswer>;
  /**
   * Yields one model for each way to give the variables of `over` their values, and undefined for a pause.
   * Returns the reason if it was stopped before the last.
   */
  models(
    over: readonly number[],
    assumptions: readonly number[],
  ): Generator<Model | undefined, StopReason | undefined>;
}

export interface ContextSettings extends Limits {
  seed?: number;
  proof?: Proof;
  trace?: TraceWriter;
  profile?: boolean;
}

export function createContext(settings: ContextSettings = {}): Context {
  const { seed = 0, proof, trace } = settings;
  const statistics = new Statistics();
  const budget = new Budget(statistics, settings);
  const profile = settings.profile ? new Profile(statistics) : undefined;
  return { seed, random: new Random(seed), statistics, budget, proof, trace, profile };
}

/** Ends a search: closes its trace, and makes its answer. */
export function conclude(status: Status, model: () => Model, context: Context): Answer {
  context.trace?.ticks(context.statistics.ticks);
  context.trace?.answer(status);
  if (status === "SAT") return { status, model: model() };
  if (status === "UNSAT") return { status };
  return { status: "UNKNOWN", reason: context.budget.reason ?? "interrupted" };
}
