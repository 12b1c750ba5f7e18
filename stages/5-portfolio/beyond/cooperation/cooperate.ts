// Runs a cooperation strategy with real processes or threads.
import type { Formula } from "../../../../shared/formula.ts";
import type { Answer, Context } from "../../../../shared/solver.ts";
import type { PortfolioOptions } from "../../options.ts";
import { Seeds } from "../../seeds.ts";
import { processLauncher } from "../workers/processes.ts";
import { threadLauncher } from "../workers/threads.ts";
import { Coordinator } from "./coordinator.ts";
import { conquerCubes } from "./cubes.ts";
import { playRounds } from "./rounds.ts";
import { SharedArena } from "./shared-clauses.ts";

/** `script` is the worker's program. */
export async function cooperate(
  formula: Formula,
  options: PortfolioOptions,
  script: string,
  context: Context,
): Promise<Answer> {
  const proving = context.proof !== undefined;
  const arena = options.threads ? new SharedArena(formula, options.jobs) : undefined;
  const launcher = await (arena === undefined
    ? processLauncher(formula, script, proving)
    : threadLauncher(formula, arena, script, proving));
  const team = new Coordinator(
    { ...options, formula, launcher, arena, seeds: new Seeds(context.seed) },
    context,
  );
  const strategy = options.strategy === "cubes" ? conquerCubes : playRounds;
  try {
    return await strategy(team, { firstConflicts: options.taskConflicts, growth: options.taskGrowth });
  } finally {
    team.close();
    await launcher.close();
  }
}
