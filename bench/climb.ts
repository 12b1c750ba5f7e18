// Whether the climb holds on other seeds: each stage's PAR-2 against that of the one before, on new draws of its formulas.
// Usage: bench/climb.ts [DRAWS [SEEDS [SECONDS]]]
import { CLIMB_SECONDS, climbEntries } from "../grader/instances/suites/climb.ts";
import { writeEntries } from "../grader/instances/suites/entries.ts";
import { temporaryFolder } from "../grader/instances/suites/load.ts";
import { textTable } from "../grader/pages/text-table.ts";
import { mean, sum } from "../lab/compare/statistics/averages.ts";
import { isSolved } from "../lab/compare/statistics/measures.ts";
import { STAGE_NAMES } from "../shared/solver.ts";
import { distinct, measure, type NamedRun } from "./measure.ts";
import { sizesOr } from "./support.ts";

const TARGET_RATIO = 0.8;
/** With their default options, stages 1 to 3 search alike on every seed. */
const UNSEEDED_STAGES = 3;
const [draws = 5, seeds = 3, timeout = CLIMB_SECONDS] = sizesOr([]);

/** For each stage, its runs on one draw. */
async function runsOnDraw(draw: number): Promise<NamedRun[][]> {
  const folder = temporaryFolder();
  writeEntries(climbEntries(draw), folder);
  const settings = { suites: [folder], timeout, wall: false, proofs: true };
  return [
    ...(await measure(STAGE_NAMES.slice(0, UNSEEDED_STAGES), settings)),
    ...(await measure(STAGE_NAMES.slice(UNSEEDED_STAGES), { ...settings, seeds })),
  ];
}

function par2BySeed(runs: NamedRun[]): number[] {
  const cost = (run: NamedRun): number => (isSolved(run) ? run.cpuSeconds : 2 * timeout);
  return distinct(runs, "seed").map((seed) => sum(runs.filter((run) => run.seed === seed).map(cost)));
}

// Each temporary folder listens for the exit.
process.setMaxListeners(0);
const measured: NamedRun[][][] = [];
for (let draw = 1; draw <= draws; draw++) measured.push(await runsOnDraw(draw));

const rows = STAGE_NAMES.map((name, stage) => {
  const runs = measured.flatMap((draw) => draw[stage]);
  const solved = runs.filter(isSolved);
  const own = [
    name,
    `${solved.length}/${runs.length}`,
    Math.max(0, ...solved.map((run) => run.cpuSeconds)).toFixed(2),
    mean(measured.flatMap((draw) => par2BySeed(draw[stage]))).toFixed(1),
  ];
  if (stage === 0) return own;
  // Every seed of this stage against every seed of the one before.
  const ratios = measured.flatMap((draw) =>
    par2BySeed(draw[stage]).flatMap((par2) => par2BySeed(draw[stage - 1]).map((before) => par2 / before)),
  );
  const worst = Math.max(...ratios);
  return [...own, mean(ratios).toFixed(2), worst.toFixed(2), worst <= TARGET_RATIO ? "met" : "MISSED"];
});
const headings = [
  "stage",
  "runs solved",
  "longest (s)",
  "PAR-2 (s)",
  "mean ratio",
  "worst",
  `${TARGET_RATIO}`,
];
process.stdout.write(textTable([headings, ...rows]));
