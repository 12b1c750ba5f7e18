// npm run soak -- --cases 100000: random formulas under random options, checked and compared with minisat.
import { spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { Command } from "commander";
import { wholeNumber } from "../cli/arguments.ts";
import { type Peer, soak } from "../grader/soak/soak.ts";
import { dimacsText, writeDimacsFile } from "../shared/dimacs/write.ts";
import { formulaFromClauses } from "../shared/formula.ts";

const BATCH = 1000;
const FAILURE_FILE = "out/soak-failure.cnf";

const { cases, seed, peer } = new Command("soak")
  .option("--cases <n>", "how many cases", wholeNumber(1), 10_000)
  .option("--seed <n>", "the seed of the first batch of cases", wholeNumber(0), 1)
  .option("--no-peer", "check models and proofs only, without minisat")
  .parse()
  .opts<{ cases: number; seed: number; peer: boolean }>();

const minisat: Peer = (formula) => {
  const { status } = spawnSync("minisat", ["-verb=0"], { input: dimacsText(formula) });
  return status === 10 ? "SAT" : status === 20 ? "UNSAT" : "UNKNOWN";
};

if (peer && minisat(formulaFromClauses([[1]])) !== "SAT") {
  console.error("minisat does not run; install it, or give --no-peer");
  process.exit(1);
}

const fired: Record<string, number> = {};
for (let done = 0; done < cases; done += BATCH) {
  const result = soak(Math.min(BATCH, cases - done), seed + done / BATCH, peer ? minisat : undefined);
  for (const [name, count] of Object.entries(result.fired)) fired[name] = (fired[name] ?? 0) + count;
  if (result.failure !== undefined) {
    const { clauses, options, seed: caseSeed, calls } = result.failure.smallest;
    mkdirSync("out", { recursive: true });
    writeDimacsFile(formulaFromClauses(clauses), FAILURE_FILE);
    const list = Object.entries(options).map(([name, value]) => `${name}=${value}`);
    console.log(`FAILED with --seed ${seed + done / BATCH}: ${result.failure.problem}`);
    console.log(`Shrunk to ${clauses.length} clauses, given in ${calls} call(s):`);
    console.log(`  satladder solve ${FAILURE_FILE} --seed ${caseSeed} --stage cdcl:${list.join(",")}`);
    process.exit(1);
  }
  console.error(`${Math.min(done + BATCH, cases)} of ${cases}`);
}
console.log(`${cases} cases passed. The cases in which each thing happened:`);
console.table(fired);
