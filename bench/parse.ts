// Parsing alone, from 1 to 10 million clauses, beside the parse time that MiniSat reports for the same file.
// MiniSat's figure includes attaching the clauses. Usage: npm run bench:part -- bench/parse.ts [MILLIONS...]
import { spawnSync } from "node:child_process";
import { appendFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { generateToFile } from "../grader/instances/generators/to-file.ts";
import { temporaryFolder } from "../grader/instances/suites/load.ts";
import { packagePath } from "../shared/installation.ts";
import { rounded, sizesOr, timed } from "./support.ts";

const READ_AND_REPORT = `
  const { readFormula } = await import(process.argv[1]);
  const before = process.cpuUsage();
  const { literals, clauseStarts } = await readFormula(process.argv[2]);
  const { user, system } = process.cpuUsage(before);
  const formula = (literals.byteLength + clauseStarts.byteLength) / 1e6;
  console.log(JSON.stringify([(user + system) / 1e6, process.resourceUsage().maxRSS / 1e3, formula]));`;

const sizes = sizesOr([1, 3, 10]);
const folder = temporaryFolder();
const reader = join(folder, "read.mjs");
buildSync({
  entryPoints: [packagePath("shared", "dimacs", "read.ts")],
  outfile: reader,
  bundle: true,
  minifySyntax: true,
  format: "esm",
  platform: "node",
  packages: "external",
});
const rows = sizes.map((millions) => {
  const path = join(folder, "formula.cnf");
  const clauses = Math.round(millions * 1e6);
  generateToFile({ family: "planted", parameters: { clauses, variables: Math.round(clauses / 8) } }, path);
  const ours = timed([process.execPath, "--input-type=module", "-e", READ_AND_REPORT, reader, path]);
  const [seconds, peak, formula] = JSON.parse(ours.output) as number[];
  // A final empty clause makes MiniSat stop as soon as it has parsed.
  appendFileSync(path, "0\n");
  const report = spawnSync("minisat", ["-no-pre", path], { encoding: "utf8" }).stdout ?? "";
  const theirs = Number(/Parse time:\s+([\d.]+)/.exec(report)?.[1]);
  return {
    "million clauses": millions,
    "file MB": Math.round(statSync(path).size / 1e6),
    "CPU s": rounded(seconds),
    "minisat s": theirs,
    ratio: rounded(seconds / theirs),
    "formula MB": Math.round(formula),
    "peak MB": Math.round(peak),
  };
});
console.table(rows);
