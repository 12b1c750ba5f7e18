// Each cooperation strategy and picker, beside the race and beside cdcl alone, on formulas that take cdcl a few seconds.
// Usage: npm run bench:part -- bench/cooperation.ts [SUITE] [SECONDS FOR EACH RUN] [SEEDS]
import { textTable } from "../grader/pages/text-table.ts";
import { isSolved } from "../lab/compare/statistics/measures.ts";
import { PICKER_NAMES } from "../stages/5-portfolio/beyond/cooperation/pickers/pickers.ts";
import { distinct, generatedSuite, measure, par2, runsOn, totalOf } from "./measure.ts";

const RECIPES = [
  { family: "random", parameters: { variables: 260, ratio: 4.4 }, seed: 1 },
  { family: "random", parameters: { width: 5, variables: 90, ratio: 20 }, seed: 1 },
  { family: "miter", parameters: { circuit: "multiplier", bits: 8 }, seed: 1 },
  { family: "parity", parameters: { bits: 36 }, seed: 1 },
];

const [suite = generatedSuite(RECIPES), limit = "20", seedCount = "2"] = process.argv.slice(2);
const [timeout, seeds] = [limit, seedCount].map(Number);
const variants = [...PICKER_NAMES.map((picker) => `picker=${picker}`), "barrier=false", "threads=true"];
const solvers = [
  "cdcl",
  "portfolio",
  "portfolio:tradeGlue=0",
  ...["rounds", "cubes"].flatMap((strategy) =>
    variants.map((variant) => `portfolio:strategy=${strategy},${variant}`),
  ),
];

const results = await measure(solvers, { suites: [suite], timeout, seeds });
const instances = distinct(results[0], "instance");
const rows = results.map((runs, solver) => [
  solvers[solver],
  `${runs.filter(isSolved).length}/${runs.length}`,
  ...instances.map((name) => (par2(runsOn(runs, name), timeout) / seeds).toFixed(1)),
  (par2(runs, timeout) / par2(results[0], timeout)).toFixed(2),
  (totalOf(runs, "cpuSeconds") / totalOf(results[0], "cpuSeconds")).toFixed(2),
]);
const headings = ["PAR-2, in wall seconds", "Solved", ...instances, "PAR-2 / cdcl", "CPU / cdcl"];
process.stdout.write(`${textTable([headings, ...rows])}\n`);
