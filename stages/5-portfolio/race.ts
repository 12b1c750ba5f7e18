// Runs the watcher with real processes and the real clock.
import type { Formula } from "../../shared/formula.ts";
import type { Answer, Context } from "../../shared/solver.ts";
import { ExchangeWithProof } from "./beyond/trade/exchange-with-proof.ts";
import { POLL_MILLISECONDS, repeatedFailureError } from "./beyond/workers/launcher.ts";
import { Pool, type PoolSettings } from "./beyond/workers/pool.ts";
import { processLauncher } from "./beyond/workers/processes.ts";
import { realClock } from "./clock.ts";
import type { Schedule } from "./parts.ts";
import { type Outcome, startWatching } from "./watcher.ts";

export interface Race extends PoolSettings {
  readonly failureLimit: number;
  readonly schedule: Schedule;
  /** The worker's program. */
  readonly script: string;
}

export async function race(formula: Formula, settings: Race, context: Context): Promise<Answer> {
  const launcher = await processLauncher(formula, settings.script, context.proof !== undefined);
  const exchange = new ExchangeWithProof(formula, context.proof);
  const workers = new Pool(launcher, exchange, settings, context);
  let polling: NodeJS.Timeout | undefined;
  try {
    const outcome = await new Promise<Outcome>((finish) => {
      const cancel = startWatching({ ...settings, formula, workers, clock: realClock, finish });
      polling = setInterval(() => {
        const reason = context.budget.poll() ?? workers.spent();
        if (reason !== undefined || exchange.failure !== undefined) cancel(reason ?? "interrupted");
      }, POLL_MILLISECONDS);
    });
    if (exchange.failure !== undefined) throw exchange.failure;
    if (outcome.status === "UNKNOWN") return outcome;
    if (outcome.status === "FAILED") throw repeatedFailureError(outcome.cause);
    context.statistics.count(`won-by-${outcome.winner.member}`);
    if (outcome.status === "SAT") return { status: "SAT", model: outcome.model };
    workers.takeProof(outcome.winner);
    return { status: "UNSAT" };
  } finally {
    clearInterval(polling);
    await launcher.close();
  }
}
