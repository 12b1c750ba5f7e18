// Each cooperation strategy and picker, beside the race and beside cdcl alone, on formulas that take cdcl a few seconds.
// Usage: npm run bench:part -- bench/cooperation.ts [SUITE] [SECONDS FOR EACH RUN]
import { textTable } from "../grader/report/terminal.ts";
import { PICKER_NAMES } from "../stages/5-portfolio/cooperation/pickers/pickers.ts";
import { generatedSuite, isSolved, measure, par2, totalOf } from "./measure.ts";

const RECIPES = [
  { family: "random", parameters: { variables: 220, ratio: 4.4 }, seed: 1 },
  { family: "planted", parameters: { variables: 330 }, seed: 1 },
  { family: "miter", parameters: { circuit: "multiplier", bits: 6 }, seed: 1 },
  { family: "parity", parameters: { bits: 36 }, seed: 1 },
];

const [suite = generatedSuite(RECIPES), limit = "10"] = process.argv.slice(2);
const timeout = Number(limit);
const variants = [...PICKER_NAMES.map((picker) => `picker=${picker}`), "barrier=false", "threads=true"];
const solvers = [
  "cdcl",
  "portfolio",
  ...["rounds", "cubes"].flatMap((strategy) =>
    variants.map((variant) => `portfolio:strategy=${strategy},${variant}`),
  ),
];

const results = await measure(solvers, { suites: [suite], timeout });
const rows = results.map((runs, solver) => [
  solvers[solver],
  `${runs.filter(isSolved).length}/${runs.length}`,
  ...runs.map((run) => (isSolved(run) ? run.wallSeconds.toFixed(2) : "-")),
  totalOf(runs, "cpuSeconds").toFixed(1),
  totalOf(runs, "conflicts"),
  (par2(runs, timeout) / par2(results[0], timeout)).toFixed(2),
]);
const instances = results[0].map(({ instance }) => instance);
const headings = ["Wall seconds", "Solved", ...instances, "CPU s", "Conflicts", "PAR-2 / cdcl"];
process.stdout.write(`${textTable([headings, ...rows])}\n`);
