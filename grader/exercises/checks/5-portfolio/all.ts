// The checks of stage 5.
import { times } from "../../../instances/generators/common.ts";
import type { Call, Trial } from "../../harness/protocol.ts";
import { REPEATABLE } from "../accidents.ts";
import { type Check, type Fault, fault, type Options, type Section } from "../check.ts";
import { byCalls, byResult, drillCheck, type Model } from "../drills.ts";
import { between, growing, once } from "../inputs.ts";
import { ProcessWorkers, ScriptedWorkers } from "./test-workers.ts";
import { tryWatcher, WATCHED_FORMULA } from "./watcher.ts";

const FRESH = {
  name: "seeds-are-fresh",
  statement:
    "Every attempt gets a seed that no attempt of the run has had: a whole number from 0 up to SEED_LIMIT.",
  hint: "A solver repeats its run from its seed, so a restart with the same one does the same work again. Seeds that are merely random do collide.",
};

const INDEPENDENT = {
  name: "runs-are-independent",
  statement: "Different run seeds, neighbouring ones too, give different seeds to their workers.",
  hint: "With runSeed + count, run 7's second worker is run 8's first. `Random` takes neighbouring seeds far apart.",
};

const GROWS = {
  name: "deadlines-grow-by-factor",
  statement:
    "A slot starts with `firstSeconds`. After a deadline it gets `factor` times as long, and after a failure just as long.",
  hint: "Go by `previous.seconds`, since each slot backs off by itself.",
};

const SAME_SLOT = {
  name: "attempts-keep-their-slot",
  statement: "An attempt has the slot that it was asked for, and the member of the settings.",
  hint: "Only the seed and the time change from one attempt to the next.",
};

function unfresh({ calls, options }: Trial, rows: number[][]): Fault | undefined {
  for (const [index, [, runSeed]] of calls.entries()) {
    const seen = new Set<number>();
    for (let count = 1; count <= Number(options.draws); count++) {
      const seed = rows[index]?.[count - 1];
      const problem = seen.has(seed)
        ? "again"
        : Number.isInteger(seed) && seed >= 0 && seed < 2 ** 32
          ? ""
          : "out of range";
      if (problem !== "")
        return fault(FRESH, `With the run seed ${runSeed}, call ${count} returns ${seed}, ${problem}.`);
      seen.add(seed);
    }
  }
  return undefined;
}

/** The last run seed is the first one again. */
function dependent(trial: Trial, rows: number[][]): Fault | undefined {
  const runSeeds = trial.calls.map(([, runSeed]) => runSeed);
  const found = unfresh(trial, rows);
  if (found !== undefined) return found;
  if (rows[0].join() !== rows[runSeeds.length - 1].join())
    return fault(REPEATABLE, `The run seed ${runSeeds[0]} gives other seeds the second time.`);
  // One pair may meet by chance, so only a habit counts.
  const overlapping = runSeeds
    .slice(1, -1)
    .filter((_, index) => rows[index].some((seed) => rows[index + 1].includes(seed)));
  if (overlapping.length < 3) return undefined;
  return fault(
    INDEPENDENT,
    `The run seeds ${overlapping[0] - 1} and ${overlapping[0]} share a seed among their first ${trial.options.draws}.`,
  );
}

function showRunSeeds({ calls }: Trial): Section[] {
  return [{ title: "Run seeds", lines: [calls.map(([, runSeed]) => runSeed).join(" ")] }];
}

function backoffModel({ options }: Trial): Model {
  const latest: number[] = [];
  const seeds = new Set<number>();
  return ([name, slot], next): Fault | undefined => {
    const [givenSlot, seed, seconds, drawn, sameMember] = next();
    const expected =
      name === "first"
        ? Number(options.firstSeconds)
        : latest[slot] * (name === "deadline" ? Number(options.factor) : 1);
    latest[slot] = expected;
    if (givenSlot !== slot || sameMember !== 1)
      return fault(
        SAME_SLOT,
        `The attempt has the slot ${givenSlot}${sameMember === 1 ? "" : ", and the wrong member"}.`,
      );
    if (seeds.has(seed)) return fault(FRESH, "The attempt has the seed of an earlier one.");
    if (!(Number.isInteger(seed) && seed >= 1 && seed <= drawn))
      return fault(FRESH, `The attempt's seed, ${seed}, did not come from seeds.next().`);
    seeds.add(seed);
    return Math.abs(seconds - expected) <= 1e-9 * expected
      ? undefined
      : fault(GROWS, `The attempt has ${seconds} seconds, and should have ${expected}.`);
  };
}

function showBackoffCall([name, slot]: Call): string {
  return name === "first" ? `first(${slot})` : `next(the latest attempt of slot ${slot}, "${name}")`;
}

function backsOff(name: string, endings: string[]): Check {
  const trials = growing(8, (random, index) => {
    const jobs = 1 + (index % 3);
    const later = times(3 + index, (): Call => [endings[random.below(endings.length)], random.below(jobs)]);
    const options = { firstSeconds: between(random, 1, 60) / 2, factor: [2, 3, 1.5, 1][index % 4] };
    return { options, calls: [...times(jobs, (slot): Call => ["first", slot]), ...later] };
  });
  return drillCheck(byCalls("backoff", backoffModel, showBackoffCall), { name, needs: [], ...trials });
}

function scripted(name: string, script: Options): Check {
  const trials = growing(12, (_random, index) => ({
    ...WATCHED_FORMULA,
    options: {
      jobs: 1 + (index % 3),
      failureLimit: 100,
      unit: 1,
      patience: 1 + index,
      late: "hang",
      fates: "hang",
      ending: "sat,unsat",
      ...script,
    },
  }));
  return {
    name,
    needs: [],
    ...trials,
    attempt: (trial, drillProcess) => tryWatcher(trial, drillProcess, new ScriptedWorkers(trial)),
  };
}

const REHEARSALS = 12;

const WITH_PROCESSES: Check = {
  name: "looks after real processes",
  needs: [],
  ...once(() => ({ ...WATCHED_FORMULA, options: { jobs: 2, failureLimit: 3, unit: 1 / 16 } })),
  attempt: async (trial, drillProcess) => {
    // Which faults real timing brings out is a matter of luck, so the same run is first tried in many scripted orders.
    for (let seed = 0; seed < REHEARSALS; seed++) {
      const options = {
        ...trial.options,
        unit: 1,
        patience: 1 + (seed % 6),
        fates: "crash,hang",
        late: "crash,sat",
        ending: "sat",
      };
      const rehearsal = { ...trial, options, seed };
      const attempt = await tryWatcher(rehearsal, drillProcess, new ScriptedWorkers(rehearsal));
      if (attempt.finding !== undefined) return attempt;
    }
    return tryWatcher(trial, drillProcess, new ProcessWorkers(trial, drillProcess.sandbox));
  },
};

export const PORTFOLIO_CHECKS: Record<string, Check[]> = {
  seeds: [
    drillCheck(byResult("seeds", unfresh, showRunSeeds), {
      name: "never repeats a seed",
      needs: [],
      ...growing(4, (random, index) => ({
        calls: [["run", [0, 2 ** 53 - 1, 2 ** 32 - 2, random.below(1e9)][index]]],
        options: { draws: index < 3 ? 50 : 150_000 },
      })),
    }),
    drillCheck(byResult("seeds", dependent, showRunSeeds), {
      name: "keeps runs repeatable and independent",
      needs: [],
      ...once((random) => {
        const lowest = random.below(1000);
        return {
          calls: [0, 1, 2, 3, 4, 5, 0].map((step) => ["run", lowest + step]),
          options: { draws: 100 },
        };
      }),
    }),
  ],
  backoff: [
    backsOff("gives more time after a deadline", ["deadline"]),
    backsOff("gives the same time after a failure", ["failure", "failure", "deadline"]),
  ],
  watcher: [
    scripted("ends with the first answer", { patience: 0 }),
    scripted("replaces a worker at its deadline", {}),
    scripted("survives crashes and wrong models", { fates: "crash,lie,hang" }),
    scripted("retires a slot that keeps failing", {
      fates: "crash,crash,lie,hang",
      failureLimit: 2,
      ending: "crash",
    }),
    scripted("ignores stopped workers", { fates: "hang,hang,crash", late: "sat,unsat,crash,lie" }),
    scripted("can be cancelled", { ending: "cancel" }),
    WITH_PROCESSES,
  ],
};
