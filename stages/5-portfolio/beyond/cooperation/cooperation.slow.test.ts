import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { clausesOf } from "../../../../shared/formula.ts";
import { bruteForce } from "../../../../test/support.ts";
import { hopeless, make, pigeons, runWorkers } from "../../fixtures/support.ts";
import { PICKER_NAMES } from "./pickers/pickers.ts";

const UNSATISFIABLE = [
  make("random", { variables: 150, ratio: 4.6 }),
  make("miter", {}),
  pigeons(7),
  make("parity", {}),
];

describe.each(["rounds", "cubes"])("%s", (strategy) => {
  const combinations = PICKER_NAMES.flatMap((picker, index) =>
    [false, true].map((threads) => ({ picker, threads, barrier: index % 2 === Number(threads), index })),
  );
  test.each(combinations)(
    "proves UNSAT with $picker, threads $threads, barrier $barrier",
    async ({ index, ...options }) => {
      const formula = UNSATISFIABLE[(index + Number(options.threads)) % UNSATISFIABLE.length];
      const { status, statistics } = await runWorkers(formula, {
        strategy,
        taskConflicts: 10,
        voteInterval: 100,
        ...options,
      });
      expect(status).toBe("UNSAT");
      expect(statistics.details.tasks).toBeGreaterThan(2);
      expect(statistics.details["workers-started"]).toBe(2);
    },
  );

  test.each([false, true])("repeats exactly with the barrier (threads: %s)", async (threads) => {
    const options = { strategy, threads, jobs: 3, taskConflicts: 50, voteInterval: 300 };
    for (const [formula, ticks, status] of [
      [UNSATISFIABLE[0], undefined, "UNSAT"],
      [make("planted", { variables: 200 }), undefined, "SAT"],
      [hopeless(), 3e6, "UNKNOWN"],
    ]) {
      const run = () => runWorkers(formula, options, { seed: 4, ticks });
      const first = await run();
      expect(first.status).toBe(status);
      expect(await run()).toEqual(first);
    }
  });
});

test("rounds exchange the units that they learn", async () => {
  const { statistics } = await runWorkers(UNSATISFIABLE[0], { strategy: "rounds", taskConflicts: 100 });
  expect(statistics.details["exchanged-units"]).toBeGreaterThan(0);
});

test("under random options the answer equals brute force", async () => {
  const options = fc.record({
    strategy: fc.constantFrom("race", "rounds", "cubes"),
    jobs: fc.integer({ min: 1, max: 3 }),
    picker: fc.constantFrom(...PICKER_NAMES),
    barrier: fc.boolean(),
    threads: fc.boolean(),
    taskConflicts: fc.integer({ min: 1, max: 3 }),
    voteInterval: fc.integer({ min: 1, max: 5 }),
    openingTicks: fc.constantFrom(0, 0, 1),
  });
  const property = fc.asyncProperty(
    options,
    fc.nat(),
    fc.integer({ min: 2, max: 5 }),
    async (given, seed, width) => {
      const formula = make("random", { variables: 13, width }, seed);
      const { status } = await runWorkers(
        formula,
        { ...given, threads: given.threads && given.strategy !== "race" },
        { seed },
      );
      expect(status).toBe(bruteForce(clausesOf(formula), 13));
    },
  );
  await fc.assert(property, { seed: 6, numRuns: 20 });
});
