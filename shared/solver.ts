// The one interface behind which all five stages stand.
import { Budget, type Limits, type StopReason } from "./budget.ts";
import type { Formula } from "./formula.ts";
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
}

export interface Stage<Result extends Answer | Promise<Answer> = Answer | Promise<Answer>> {
  readonly name: StageName;
  readonly summary: string;
  readonly options: OptionTable;
  /** Checks the options, then searches. An UNSAT answer leaves a whole refutation in the context's proof. */
  solve(formula: Formula, options: GivenOptions, context: Context): Result;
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
