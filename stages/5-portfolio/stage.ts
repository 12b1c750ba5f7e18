// Stage 5, put together.
import type { Formula } from "../../shared/formula.ts";
import { childScript } from "../../shared/installation.ts";
import type { GivenOptions } from "../../shared/options.ts";
import type { Answer, Context, Stage } from "../../shared/solver.ts";
import { cooperate } from "./beyond/cooperation/cooperate.ts";
import { runOpening } from "./beyond/opening.ts";
import { choosePlan, type Plan, planWithOnly } from "./beyond/plan.ts";
import { Rotation } from "./beyond/rotation.ts";
import {
  PORTFOLIO_OPTIONS,
  type PortfolioOptions,
  portfolioWarnings,
  resolvePortfolioOptions,
} from "./options.ts";
import { race } from "./race.ts";
import { Seeds } from "./seeds.ts";

function planFor(formula: Formula, { strategy, members }: PortfolioOptions): Plan {
  if (strategy !== "race") return planWithOnly("cdcl", formula);
  return members === "auto" ? choosePlan(formula) : planWithOnly(members, formula);
}

/** `script` is the program that the workers run. */
export async function solvePortfolio(
  formula: Formula,
  given: GivenOptions,
  context: Context,
  script: string = childScript("portfolio-worker"),
): Promise<Answer> {
  const options = resolvePortfolioOptions(given);
  const racing = options.strategy === "race";
  const plan = planFor(formula, options);
  const limits = { ticks: options.openingTicks, conflicts: racing ? undefined : options.taskConflicts };
  const early = runOpening(formula, plan.opening, limits, context);
  if (early !== undefined) return early;

  const cores = (await import("node:os")).availableParallelism();
  // One core is left for the watcher and the user.
  const jobs = options.jobs || Math.max(2, cores - 1);
  if (!racing) return cooperate(formula, { ...options, jobs }, script, context);
  const { deadline: firstSeconds, factor, headStart, failureLimit, tradeGlue, tradeInterval } = options;
  const terms = { tradeGlue, tradeInterval };
  const eagerSlots = plan.staggered ? Math.ceil(cores / 2) : jobs;
  const schedule = new Rotation(
    plan,
    { jobs, eagerSlots, headStart, firstSeconds, factor },
    new Seeds(context.seed),
  );
  return race(formula, { jobs, failureLimit, schedule, terms, kept: plan.kept, script }, context);
}

export const portfolio: Stage<Promise<Answer>> = {
  name: "portfolio",
  summary: "different solvers in supervised processes, restarted with exponential backoff",
  options: PORTFOLIO_OPTIONS,
  solve: solvePortfolio,
  warnings: portfolioWarnings,
};
