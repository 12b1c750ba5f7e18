// Whole cooperating runs with the workers inside this process, which is quick enough to try many, with many faults.
import { tmpdir } from "node:os";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Random } from "../../../../shared/random.ts";
import { createContext } from "../../../../shared/solver.ts";
import { bundled } from "../../../../test/bundled.ts";
import { certified, make } from "../../fixtures/support.ts";
import { Seeds } from "../../seeds.ts";
import { Launcher } from "../workers/launcher.ts";
import { conquerCubes } from "./cubes.ts";
import { PICKER_NAMES } from "./pickers/pickers.ts";
import { playRounds } from "./rounds.ts";

const { Coordinator, SharedArena, serve, watched } = bundled(
  "stages/5-portfolio/beyond/cooperation/coordinator.ts",
  "stages/5-portfolio/beyond/cooperation/shared-clauses.ts",
  "stages/5-portfolio/beyond/workers/serve.ts",
  "stages/3-watched/stage.ts",
);

/** Results arrive in a random order, and one in `crashOdds` is lost with its worker. */
function localLauncher(formula, arena, random, crashOdds) {
  const free = [...(arena?.regions ?? [])];
  return new Launcher((seed, proofFile, listen) => {
    const region = free.shift();
    let kill = () => {};
    const death = new Promise((resolve) => {
      kill = () => resolve("test");
    });
    death.then(() => region && free.push(region));
    const later = (action) => setImmediate(() => (random.boolean() ? action() : later(action)));
    const take = serve((message) => {
      const copy = structuredClone(message);
      if (message.result === undefined) listen(copy);
      else later(random.below(crashOdds) === 0 ? kill : () => listen(copy));
    });
    take({ kind: "setup", formula, seed, proofDescriptor: proofFile.descriptor, region });
    return { death, kill, send: take };
  }, tmpdir());
}

const formulas = fc.oneof(
  fc
    .tuple(fc.integer({ min: 10, max: 110 }), fc.nat())
    .map(([variables, seed]) => make("random", { variables }, seed)),
  fc.tuple(fc.integer({ min: 3, max: 16 }), fc.nat()).map(([bits, seed]) => make("parity", { bits }, seed)),
  fc.integer({ min: 2, max: 6 }).map((holes) => make("pigeonhole", { holes })),
);
const settings = fc.record({
  strategy: fc.constantFrom(playRounds, conquerCubes),
  jobs: fc.integer({ min: 1, max: 4 }),
  picker: fc.constantFrom(...PICKER_NAMES),
  barrier: fc.boolean(),
  threads: fc.boolean(),
  firstConflicts: fc.integer({ min: 1, max: 20 }),
  voteInterval: fc.integer({ min: 1, max: 50 }),
  crashOdds: fc.constantFrom(5, 1e9),
  seed: fc.nat(),
});

test("every combination agrees with DPLL, and its certificates check", async () => {
  const property = fc.asyncProperty(formulas, settings, async (formula, given) => {
    const arena = given.threads ? new SharedArena(formula, given.jobs) : undefined;
    const launcher = localLauncher(formula, arena, new Random(given.seed), given.crashOdds);
    const setup = {
      ...given,
      formula,
      launcher,
      arena,
      seeds: new Seeds(given.seed),
      silence: 100,
      failureLimit: 100,
    };
    const { status } = await certified(formula, async (context) => {
      const team = new Coordinator(setup, context);
      const answer = await given.strategy(team, { firstConflicts: given.firstConflicts, growth: 1.3 });
      team.close();
      await launcher.close();
      return answer;
    });
    expect(status).toBe(watched.solve(formula, {}, createContext()).status);
  });
  await fc.assert(property, { seed: 8, numRuns: 40, endOnFailure: true });
});
