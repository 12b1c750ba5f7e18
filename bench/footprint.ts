// What `solve` costs at the two extremes: a toy file beside bare node, and huge easy files beside minisat.
// Usage: npm run bench:part -- bench/footprint.ts [MILLIONS OF CLAUSES...]. Needs minisat and GNU time.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { generateToFile } from "../grader/instances/generators/to-file.ts";
import { measure, measureWithMemory, median, rounded, SOLVE } from "./process.ts";

const STARTS = 41;
const CLAUSES_PER_VARIABLE = 2.5;

function compareStart(folder: string): void {
  const [toy, empty] = [join(folder, "toy.cnf"), join(folder, "empty.cjs")];
  writeFileSync(toy, "p cnf 3 3\n1 2 0\n-1 3 0\n-2 -3 0\n");
  writeFileSync(empty, "");
  const pairs = Array.from({ length: STARTS }, () => [
    measure([process.execPath, empty]),
    measure([...SOLVE, toy]),
  ]);
  const [bare, ours] = [0, 1].map((side) => 1000 * median(pairs.map((pair) => pair[side].wallSeconds)));
  console.table([{ "node ms": rounded(bare, 1), "solve ms": rounded(ours, 1), ratio: rounded(ours / bare) }]);
}

function compareLarge(folder: string, millions: number): Record<string, number> {
  const path = join(folder, "large.cnf");
  const clauses = Math.round(millions * 1e6);
  generateToFile(
    { family: "planted", parameters: { clauses, variables: Math.round(clauses / CLAUSES_PER_VARIABLE) } },
    path,
  );
  const ours = measureWithMemory([...SOLVE, path]);
  const peers = [[], ["-no-pre"]].map((flags) =>
    measureWithMemory(["minisat", "-cpu-lim=100", ...flags, path, join(folder, "model")]),
  );
  if (ours.status !== 10) throw new Error(`solve exited with ${ours.status}`);
  const row: Record<string, number> = {
    millions,
    seconds: rounded(ours.wallSeconds),
    MB: Math.round(ours.megabytes),
  };
  for (const [index, name] of ["minisat", "-no-pre"].entries()) {
    row[`${name} s`] =
      peers[index].status === 10 ? rounded(peers[index].wallSeconds) : Number.POSITIVE_INFINITY;
    row[`${name} MB`] = Math.round(peers[index].megabytes);
  }
  return row;
}

const folder = mkdtempSync(join(tmpdir(), "satladder-bench-"));
try {
  compareStart(folder);
  const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [1, 3, 10];
  console.table(sizes.map((millions) => compareLarge(folder, millions)));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
