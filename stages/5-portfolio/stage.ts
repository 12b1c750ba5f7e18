// Stage 5, put together.
import type { Formula } from "../../shared/formula.ts";
import { childScript } from "../../shared/installation.ts";
import type { GivenOptions } from "../../shared/options.ts";
import type { Answer, Context, Stage } from "../../shared/solver.ts";
import { Backoff } from "./backoff.ts";
import { PORTFOLIO_OPTIONS, resolvePortfolioOptions } from "./options.ts";
import { race } from "./race.ts";
import { Seeds } from "./seeds.ts";

/** One core is left for the watcher and the user. */
async function defaultJobs(): Promise<number> {
  const { availableParallelism } = await import("node:os");
  return Math.max(2, availableParallelism() - 1);
}

/** `script` is the program that the workers run. */
export async function solvePortfolio(
  formula: Formula,
  given: GivenOptions,
  context: Context,
  script: string = childScript("portfolio-worker"),
): Promise<Answer> {
  const options = resolvePortfolioOptions(given);
  const { members: member, deadline: firstSeconds, factor, failureLimit } = options;
  const jobs = options.jobs || (await defaultJobs());
  const schedule = new Backoff({ member, firstSeconds, factor }, new Seeds(context.seed));
  return race(formula, { jobs, failureLimit, schedule, script }, context);
}

export const portfolio: Stage<Promise<Answer>> = {
  name: "portfolio",
  summary: "different solvers in supervised processes, restarted with exponential backoff",
  options: PORTFOLIO_OPTIONS,
  solve: solvePortfolio,
};
