// Propagations a second: the core preset beside `minisat -no-pre`, each as a whole process, for the same few seconds.
// Usage: npm run bench:part -- bench/propagation.ts SUITE [SECONDS]
import { join } from "node:path";
import { loadSuite, temporaryFolder } from "../grader/instances/suites/load.ts";
import { geometricMean } from "../lab/compare/statistics/averages.ts";
import { readFormula } from "../shared/dimacs/read.ts";
import { writeDimacsFile } from "../shared/file-output.ts";
import { rounded, SATLADDER, timed } from "./support.ts";

const [suite = "bench", limit = "10"] = process.argv.slice(2);
/** MiniSat reads neither xz nor every odd file. */
const PLAIN = join(temporaryFolder(), "plain.cnf");

function work(command: string[]): { millions: number; seconds: number } {
  const { output, seconds } = timed(command);
  return { millions: Number(/propagations *: (\d+)/.exec(output)?.[1]) / 1e6, seconds };
}

const totals = { ours: { millions: 0, seconds: 0 }, peer: { millions: 0, seconds: 0 } };
const rows: Record<string, number | string>[] = [];
for (const { name, path } of loadSuite(suite)) {
  writeDimacsFile(await readFormula(path), PLAIN);
  const runs = {
    ours: work([...SATLADDER, "solve", PLAIN, "--preset", "core", "--stats", "--timeout", limit]),
    peer: work(["minisat", "-no-pre", `-cpu-lim=${limit}`, PLAIN]),
  };
  for (const side of ["ours", "peer"] as const) {
    totals[side].millions += runs[side].millions;
    totals[side].seconds += runs[side].seconds;
  }
  const [ours, peer] = [runs.ours, runs.peer].map(({ millions, seconds }) => millions / seconds);
  rows.push({
    name,
    seconds: rounded(runs.ours.seconds),
    "M/s": rounded(ours),
    "minisat M/s": rounded(peer),
    ratio: rounded(ours / peer),
  });
}
console.table(rows);
const mean = geometricMean(rows.map(({ ratio }) => Number(ratio)));
const overall = totals.ours.millions / totals.ours.seconds / (totals.peer.millions / totals.peer.seconds);
console.log(
  `Geometric mean of the ratios: ${mean.toFixed(2)}. All propagations over all time: ${overall.toFixed(2)}.`,
);
