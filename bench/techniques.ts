// What each technique of stage 4 buys: the ticks of a suite with that one switched off, against the default's.
// Ticks repeat exactly, so this needs no quiet machine. Formulas that the default does not solve within half the limit
// are left out, and an unsolved run counts as the limit.
// Usage: npm run bench:part -- bench/techniques.ts SUITE MILLION_TICKS [OPTION...]
import { loadSuite } from "../grader/instances/suites/load.ts";
import { geometricMean } from "../lab/compare/statistics/averages.ts";
import { readFormula } from "../shared/dimacs/read.ts";
import type { Formula } from "../shared/formula.ts";
import { CDCL_OPTIONS } from "../stages/4-cdcl/options.ts";
import { bundled } from "../test/bundled.ts";

const { solve }: typeof import("../stages/solve.ts") = bundled("stages/solve.ts");
const [suite = "bench", millions = "200", ...asked] = process.argv.slice(2);
const limit = 1e6 * Number(millions);
const switches = Object.entries(CDCL_OPTIONS).filter(
  ([name, { kind }]) => kind === "switch" && name !== "initialPhase",
);

async function ticksOf(formula: Formula, ticks: number, off?: string): Promise<number> {
  const result = await solve(formula, { ticks, options: off === undefined ? {} : { [off]: false } });
  return Math.min(result.statistics.ticks, ticks);
}

const solved: { name: string; formula: Formula; ticks: number }[] = [];
for (const { name, path } of loadSuite(suite)) {
  const formula = await readFormula(path);
  const ticks = await ticksOf(formula, limit / 2);
  if (ticks < limit / 2) solved.push({ name, formula, ticks });
}
console.log(`${solved.length} formulas. Off, solved, geometric mean of the ratios, and the largest:`);
for (const off of asked.length > 0 ? asked : switches.map(([name]) => name)) {
  const runs: { name: string; ratio: number; done: boolean }[] = [];
  for (const { name, formula, ticks } of solved) {
    const own = await ticksOf(formula, limit, off);
    runs.push({ name, ratio: own / ticks, done: own < limit });
  }
  const mean = geometricMean(runs.map(({ ratio }) => ratio));
  const [worst] = runs.toSorted((one, other) => other.ratio - one.ratio);
  const count = runs.filter(({ done }) => done).length;
  console.log([off, count, mean.toFixed(2), `${worst.ratio.toFixed(1)} on ${worst.name}`].join("\t"));
}
