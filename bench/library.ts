// `satladder/solver` beside two other solvers on npm, in CPU time. A run that fails or passes the limit counts as the limit.
// Usage: npm run bench:part -- bench/library.ts [SUITE [SECONDS [JOBS]]]
import { execFile } from "node:child_process";
import { buildSync } from "esbuild";
import pMap from "p-map";
import { loadSuite } from "../grader/instances/suites/load.ts";
import { textTable } from "../grader/pages/text-table.ts";
import { sum } from "../lab/compare/statistics/averages.ts";
import { packagePath } from "../shared/installation.ts";
import { LIBRARIES } from "./library/solvers.ts";
import { GENERATED } from "./library/tasks.ts";

const SEEDS = [1, 2, 3];
/** For starting and for making the input. */
const SPARE_SECONDS = 1;
const [suite, limit = "10", jobs = "1"] = process.argv.slice(2);
const program = packagePath("out", "library-run.mjs");
const entryPoints = [packagePath("bench", "library", "run.ts")];
buildSync({
  entryPoints,
  outfile: program,
  bundle: true,
  platform: "node",
  format: "esm",
  packages: "external",
});

function run(library: string, task: string, seed: number): Promise<{ answer?: string; seconds: number }> {
  const timeout = 1000 * (Number(limit) + SPARE_SECONDS);
  return new Promise((resolve) => {
    execFile(process.execPath, [program, library, task, String(seed)], { timeout }, (error, output) => {
      const result = error ? undefined : JSON.parse(output.trim().split("\n").at(-1) ?? "");
      resolve(result?.seconds <= Number(limit) ? result : { seconds: Number(limit) });
    });
  });
}

const names = Object.keys(LIBRARIES);
const groups = Object.keys(GENERATED).map((name): [string, string[]] => [name, [name]]);
if (suite !== undefined) groups.push(["files", loadSuite(suite).map(({ path }) => path)]);
const rows = [["Task", ...names.map((name) => `${name}: s, solved, our ratio`)]];
for (const [label, tasks] of groups) {
  const cases = tasks.flatMap((task) => SEEDS.map((seed) => ({ task, seed })));
  const results = await pMap(
    cases,
    async ({ task, seed }) => {
      const each = await pMap(names, (name) => run(name, task, seed), { concurrency: 1 });
      const answers = new Set(each.flatMap(({ answer }) => answer ?? []));
      if (answers.size > 1) throw new Error(`${task}, seed ${seed}: the answers differ: ${[...answers]}`);
      return each;
    },
    { concurrency: Number(jobs) },
  );
  const totals = names.map((_, index) => sum(results.map((each) => each[index].seconds)) / SEEDS.length);
  const solved = (index: number): number => results.filter((each) => each[index].answer !== undefined).length;
  const cell = (total: number, index: number): string =>
    `${total.toFixed(3)}  ${solved(index)}/${cases.length}  ${(totals[0] / total).toFixed(2)}`;
  rows.push([label, ...totals.map(cell)]);
}
console.log(textTable(rows));
