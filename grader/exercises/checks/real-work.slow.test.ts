import { afterAll, expect, test } from "vitest";
import { Random } from "../../../shared/random.ts";
import { bundled } from "../../../test/bundled.ts";
import { filesUpTo } from "../exercises.ts";
import { givenFiles } from "../sources.ts";

const { compile, DrillProcess, LocalSandbox, nodePlan, REAL_WORK } = bundled(
  "grader/exercises/running/compile.ts",
  "grader/exercises/running/drill-process.ts",
  "grader/exercises/checks/real-work.ts",
  "grader/sandbox/local-sandbox.ts",
  "grader/sandbox/choose-level.ts",
);
const sandbox = await LocalSandbox.open(nodePlan(undefined));
afterAll(() => sandbox.close());

test.each(Object.keys(REAL_WORK))(
  "the real work of %s is of real size, and leaves the reference much room",
  async (stage) => {
    const files = Object.fromEntries(filesUpTo(stage).map((path) => [path, givenFiles().get(path)]));
    const drillProcess = new DrillProcess(sandbox, await compile(stage, files), true);
    drillProcess.focusOn(() => true);
    for (const seed of [1, 2]) {
      const certified = { conflicts: 0, reductions: 0, switches: 0 };
      for (const trial of REAL_WORK[stage].trials(new Random(seed))) {
        const { rows, steps, keptBytes } = await drillProcess.run("solve", trial, {
          steps: 1e9,
          work: 1e11,
          output: 1e8,
        });
        const [, conflicts, reductions, switches] = rows[0];
        expect(steps).toBeLessThan(trial.options.steps / 10);
        expect(keptBytes).toBeLessThan(2 ** 19);
        if (trial.options.endless) expect(conflicts).toBeGreaterThan(2 ** 16);
        else {
          expect(conflicts).toBeLessThan(trial.options.conflicts / 3);
          certified.conflicts += conflicts;
          certified.reductions += reductions;
          certified.switches += switches;
        }
      }
      expect(certified.conflicts).toBeGreaterThan(20_000);
      if (stage === "cdcl") expect(Math.min(certified.reductions, certified.switches)).toBeGreaterThan(10);
    }
    await drillProcess.close();
  },
);
