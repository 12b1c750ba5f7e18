// The checks of stage 5.
import { times } from "../../../instances/generators/common.ts";
import type { Check, Options } from "../check.ts";
import { growing, once } from "../inputs.ts";
import { BACKOFF_CHECKS } from "./backoff.ts";
import { SEED_CHECKS } from "./seeds.ts";
import { ProcessWorkers, ScriptedWorkers } from "./test-workers.ts";
import { tryWatcher, WATCHER_FORMULA } from "./watcher.ts";

export const USUAL = {
  failureLimit: 100,
  unit: 1,
  afterStop: "hang",
  behaviours: "hang",
  ending: "sat,unsat",
};

function scripted(name: string, scripts: Options[]): Check {
  return {
    name,
    needs: [],
    ...growing(scripts.length, (_random, index) => ({
      ...WATCHER_FORMULA,
      options: { ...USUAL, ...scripts[index] },
    })),
    attempt: (trial, drillProcess) => tryWatcher(trial, drillProcess, new ScriptedWorkers(trial)),
  };
}

function scriptedCheck(name: string, script: Options): Check {
  return scripted(
    name,
    times(12, (index) => ({ jobs: 1 + (index % 3), endingAfter: 1 + index, ...script })),
  );
}

const FAILING = { behaviours: "crash,wrong-model", ending: "crash" };

/** Many slots, many failures, many attempts, and times from under a millisecond to over 2^31 of them. */
const AT_SIZE: Options[] = [
  ...[33, 65, 257].flatMap((size): Options[] => [
    { jobs: size, endingAfter: size + 20, behaviours: "hang,hang,crash", afterStop: "sat,crash" },
    { jobs: size, endingAfter: size, failureLimit: 1, ...FAILING },
    { jobs: 1, endingAfter: size, failureLimit: size, ...FAILING },
  ]),
  { jobs: 2, endingAfter: 1100, behaviours: "hang,hang,hang,crash", afterStop: "hang,hang,unsat" },
  ...[2 ** -14, 2 ** 22, 2 ** 32].map((unit) => ({ jobs: 2, endingAfter: 6, unit })),
];

const SCRIPTED_ORDERS = 12;

const WITH_PROCESSES: Check = {
  name: "looks after real processes",
  needs: [],
  ...once(() => ({ ...WATCHER_FORMULA, options: { jobs: 2, failureLimit: 3, unit: 1 / 16 } })),
  attempt: async (trial, drillProcess) => {
    // Which faults real timing brings out is a matter of luck, so the same run is first tried in many scripted orders.
    for (let seed = 0; seed < SCRIPTED_ORDERS; seed++) {
      const options = {
        ...trial.options,
        unit: 1,
        endingAfter: 1 + (seed % 6),
        behaviours: "crash,hang",
        afterStop: "crash,sat",
        ending: "sat",
      };
      const scriptedTrial = { ...trial, options, seed };
      const attempt = await tryWatcher(scriptedTrial, drillProcess, new ScriptedWorkers(scriptedTrial));
      if (attempt.finding !== undefined) return attempt;
    }
    return tryWatcher(trial, drillProcess, new ProcessWorkers(trial, drillProcess.sandbox));
  },
};

export const PORTFOLIO_CHECKS: Record<string, Check[]> = {
  seeds: SEED_CHECKS,
  backoff: BACKOFF_CHECKS,
  watcher: [
    scriptedCheck("ends with the first answer", { endingAfter: 0 }),
    scriptedCheck("replaces a worker at its deadline", {}),
    scriptedCheck("survives crashes and wrong models", { behaviours: "crash,wrong-model,hang" }),
    scriptedCheck("retires a slot that keeps failing", {
      behaviours: "crash,crash,wrong-model,hang",
      failureLimit: 2,
      ending: "crash",
      cancelsAfterwards: true,
    }),
    scriptedCheck("ignores stopped workers", {
      behaviours: "hang,hang,crash",
      afterStop: "sat,unsat,crash,wrong-model",
      cancelsAfterwards: true,
    }),
    scriptedCheck("can be cancelled", { ending: "cancel", cancelsAfterwards: true }),
    WITH_PROCESSES,
    { ...scripted("works at awkward sizes", AT_SIZE), scale: "awkward" },
  ],
};
