// What `solve` costs at the two extremes: a toy file beside bare node, and huge easy files beside minisat.
// Usage: npm run bench:part -- bench/footprint.ts [MILLIONS OF CLAUSES...]. Needs minisat and GNU time.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { generateToFile } from "../grader/instances/generators/to-file.ts";
import { temporaryFolder } from "../grader/instances/suites/load.ts";
import { median, rounded, SATLADDER, sizesOr, timed } from "./support.ts";

const STARTS = 41;
const CLAUSES_PER_VARIABLE = 2.5;
const SOLVE = [...SATLADDER, "solve"];
const folder = temporaryFolder();

/** Under GNU time, which knows the process's peak memory. */
function withMemory(command: string[]): { status: number | null; seconds: number; megabytes: number } {
  const run = timed(["time", "--format=%M", ...command]);
  return { ...run, megabytes: Math.round(Number(run.errors.trim().split("\n").at(-1)) / 1024) };
}

function compareStart(): void {
  const [toy, empty] = [join(folder, "toy.cnf"), join(folder, "empty.cjs")];
  writeFileSync(toy, "p cnf 3 3\n1 2 0\n-1 3 0\n-2 -3 0\n");
  writeFileSync(empty, "");
  const pairs = Array.from({ length: STARTS }, () => [
    timed([process.execPath, empty]),
    timed([...SOLVE, toy]),
  ]);
  const [bare, ours] = [0, 1].map((side) => 1000 * median(pairs.map((pair) => pair[side].seconds)));
  console.table([{ "node ms": rounded(bare, 1), "solve ms": rounded(ours, 1), ratio: rounded(ours / bare) }]);
}

function compareLarge(millions: number): Record<string, number> {
  const path = join(folder, "large.cnf");
  const clauses = Math.round(millions * 1e6);
  const variables = Math.round(clauses / CLAUSES_PER_VARIABLE);
  generateToFile({ family: "planted", parameters: { clauses, variables } }, path);
  const ours = withMemory([...SOLVE, path]);
  if (ours.status !== 10) throw new Error(`solve exited with ${ours.status}`);
  const row: Record<string, number> = { millions, seconds: rounded(ours.seconds), MB: ours.megabytes };
  for (const flags of [[], ["-no-pre"]]) {
    const [name = "minisat"] = flags;
    const peer = withMemory(["minisat", "-cpu-lim=100", ...flags, path, join(folder, "model")]);
    row[`${name} s`] = peer.status === 10 ? rounded(peer.seconds) : Number.POSITIVE_INFINITY;
    row[`${name} MB`] = peer.megabytes;
  }
  return row;
}

compareStart();
console.table(sizesOr([1, 3, 10]).map(compareLarge));
