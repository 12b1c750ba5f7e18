// The static-clause scheme beside the classic one, a refinement at a time, and then threads beside processes.
// The schemes search differently, so time to an answer would mostly show luck. Each gets the same ticks instead, and
// is judged by CPU time for each propagation: the geometric mean of its ratios to the classic scheme.
// Usage: npm run bench:part -- bench/static-scheme.ts [SUITE] [TICKS FOR EACH RUN]
import { formatBytes } from "../grader/pages/numbers.ts";
import { textTable } from "../grader/pages/text-table.ts";
import { mean } from "../lab/compare/statistics/averages.ts";
import { SCHEME_NAMES } from "../stages/3-watched/beyond/schemes.ts";
import { distinct, generatedSuite, measure, type NamedRun, runsOn } from "./measure.ts";

const RECIPES = [
  { family: "random", parameters: { width: 5, variables: 120 } },
  { family: "miter", parameters: { circuit: "multiplier", bits: 12 } },
  { family: "pigeonhole", parameters: { holes: 12 } },
  { family: "parity", parameters: { bits: 200 } },
];
const LARGE = { family: "random", parameters: { width: 7, variables: 12_000, clauses: 1_000_000 } };
const JOBS = 4;
const SEEDS = 3;

function ratioOf(runs: NamedRun[], peer: NamedRun[], value: (run: NamedRun) => number): string {
  const logarithms = runs.map((run, index) => Math.log(value(run) / value(peer[index])));
  return Math.exp(mean(logarithms.filter(Number.isFinite))).toFixed(2);
}

function nanoseconds({ cpuSeconds, propagations = 0 }: NamedRun): number {
  return (1e9 * cpuSeconds) / propagations;
}

const [suite = generatedSuite(RECIPES), ticks = "1e8"] = process.argv.slice(2);
// Without simplification, as on threads. These runs are short, so they sort more often than long ones do.
const specs = SCHEME_NAMES.map(
  (scheme) => `cdcl:scheme=${scheme},simplify=false,rephase=false,sortInterval=10000`,
);
const schemes = await measure(specs, { suites: [suite], ticks: Number(ticks), timeout: 120, seeds: SEEDS });
const instances = distinct(schemes[0], "instance");
const schemeRows = schemes.map((runs, index) => [
  SCHEME_NAMES[index],
  ...instances.map((name) => mean(runsOn(runs, name).map(nanoseconds)).toFixed(0)),
  ratioOf(runs, schemes[0], nanoseconds),
  ratioOf(runs, schemes[0], (run) => run.memoryBytes),
]);
process.stdout.write(
  `${textTable([["ns a propagation", ...instances, "Time", "Peak memory"], ...schemeRows])}\n\n`,
);

const portfolios = await measure(
  [false, true].map((threads) => `portfolio:strategy=rounds,jobs=${JOBS},threads=${threads},openingTicks=0`),
  { suites: [generatedSuite([LARGE])], ticks: Number(ticks) / 2, timeout: 120 },
);
const portfolioRows = portfolios.map(([run], index) => [
  `${JOBS} ${["processes", "threads"][index]}`,
  run.cpuSeconds.toFixed(1),
  formatBytes(run.memoryBytes),
  ratioOf([run], portfolios[0], (each) => each.memoryBytes),
]);
process.stdout.write(
  `${textTable([["A million 7-literal clauses", "CPU s", "Peak memory", "Ratio"], ...portfolioRows])}\n`,
);
