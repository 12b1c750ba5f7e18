// The time that `verify` takes beside the time that `solve --proof` took to find the proof. Target: at most 3×.
// Usage: npm run bench:part -- bench/verify.ts [SUITE] [SECONDS FOR EACH SOLVE]
import { statSync } from "node:fs";
import { join } from "node:path";
import { loadSuite, temporaryFolder } from "../grader/instances/suites/load.ts";
import { SATLADDER, timed } from "./support.ts";

const [suite = "bench", limit = "10"] = process.argv.slice(2);

function printRow(name: string, ...cells: (string | number)[]): void {
  const texts = cells.map((cell) => (typeof cell === "number" ? cell.toFixed(2) : cell).padStart(10));
  console.log(name.padEnd(42) + texts.join(""));
}

const proof = join(temporaryFolder(), "proof.drat");
const total = { solve: 0, verify: 0, worst: 0 };
printRow("instance", "solve s", "verify s", "ratio", "proof MB", "RAT");
for (const { name, path, expected } of loadSuite(suite)) {
  if (expected === "SAT") continue;
  const solving = timed([...SATLADDER, "solve", path, "--proof", proof, "--timeout", limit]);
  if (solving.status !== 20) {
    printRow(name, "no proof");
    continue;
  }
  const checking = timed([...SATLADDER, "verify", path, "--proof", proof]);
  if (checking.status !== 0) throw new Error(`${name}: ${checking.output}`);
  const ratio = checking.seconds / solving.seconds;
  const ratLemmas = /(\d+) by RAT/.exec(checking.output)?.[1] ?? "";
  printRow(name, solving.seconds, checking.seconds, ratio, statSync(proof).size / 1e6, ratLemmas);
  total.solve += solving.seconds;
  total.verify += checking.seconds;
  total.worst = Math.max(total.worst, ratio);
}
printRow("total", total.solve, total.verify, total.verify / total.solve);
printRow("worst ratio", "", "", total.worst);
