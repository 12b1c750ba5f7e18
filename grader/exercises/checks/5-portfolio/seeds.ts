// Stage 5's seeds: fresh within a run, and independent between runs.

import { Random } from "../../../../shared/random.ts";
import type { Call, Trial } from "../../harness/protocol.ts";
import { type Check, type Fault, fault, type Section } from "../check.ts";
import { byResult, drillCheck } from "../drills.ts";
import { REPEATABLE } from "../general-rules.ts";
import { growing, once } from "../inputs.ts";
import { HUGE, quantity, sizeChecks, timed } from "../sizes.ts";

export const FRESH = {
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

function judgeFreshness({ calls, options }: Trial, rows: number[][]): Fault | undefined {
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
function judgeIndependence(trial: Trial, rows: number[][]): Fault | undefined {
  const runSeeds = trial.calls.map(([, runSeed]) => runSeed);
  const found = judgeFreshness(trial, rows);
  if (found !== undefined) return found;
  if (rows[0].join() !== rows[runSeeds.length - 1].join())
    return fault(REPEATABLE, `The run seed ${runSeeds[0]} gives other seeds the second time.`);
  // One pair may meet by chance, so it takes three to count.
  const overlapping = runSeeds
    .slice(1, -1)
    .filter((_, index) => new Set([...rows[index], ...rows[index + 1]]).size < 2 * rows[index].length);
  if (overlapping.length < 3) return undefined;
  return fault(
    INDEPENDENT,
    `The run seeds ${overlapping[0] - 1} and ${overlapping[0]} share a seed among their first ${trial.options.draws}.`,
  );
}

function showRunSeeds({ calls }: Trial): Section[] {
  return [{ title: "Run seeds", lines: [calls.map(([, runSeed]) => runSeed).join(" ")] }];
}

const FRESHNESS = byResult("seeds", judgeFreshness, showRunSeeds);
const INDEPENDENCE = byResult("seeds", judgeIndependence, showRunSeeds);

function neighboursFrom(lowest: number): Partial<Trial> {
  return { calls: [0, 1, 2, 3, 4, 5, 0].map((step) => ["run", lowest + step]), options: { draws: 3000 } };
}

/** Whoever counts up or down from the first number of a run seed's `Random` comes to an end within the draws. */
function nearTheEnds(draws: number): Partial<Trial> {
  const calls = [0, 2 ** 32].map((end): Call => {
    let runSeed = 0;
    while (Math.abs(new Random(runSeed).below(2 ** 32) - end) >= Math.max(draws, HUGE) - 1) runSeed++;
    return ["run", runSeed];
  });
  return { calls, options: { draws } };
}

const QUANTITIES = [
  quantity(INDEPENDENCE, "Run seeds round 2^N", [16, 31, 32, 52], (size) => neighboursFrom(2 ** size - 3)),
  timed(quantity(FRESHNESS, "N seeds", [HUGE], nearTheEnds)),
];

export const SEED_CHECKS: Check[] = [
  drillCheck(FRESHNESS, {
    name: "gives a few different seeds",
    ...growing(4, (random) => ({ calls: [["run", random.below(100)]], options: { draws: 5 } })),
  }),
  drillCheck(FRESHNESS, {
    name: "never repeats a seed",
    ...growing(4, (random, index) => ({
      calls: [["run", [0, 2 ** 53 - 1, 2 ** 32 - 2, random.below(1e9)][index]]],
      options: { draws: index < 3 ? 50 : 150_000 },
    })),
  }),
  drillCheck(INDEPENDENCE, {
    name: "keeps runs repeatable and independent",
    ...once((random) => neighboursFrom(random.below(1000))),
  }),
  ...sizeChecks([], QUANTITIES),
];
