// npm run soak -- --cases 100000: random formulas under random options, checked and compared with minisat.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Command } from "commander";
import { wholeNumber } from "../cli/arguments.ts";
import { writeDimacsFile } from "../shared/file-output.ts";
import { formulaFromClauses } from "../shared/formula.ts";
import type { Status } from "../shared/solver.ts";
import { type Peer, soak } from "./soak/soak.ts";

const BATCH = 1000;
const FAILURE_FILE = "out/soak-failure.cnf";

const { cases, seed, peer } = new Command("soak")
  .option("--cases <n>", "how many cases", wholeNumber(1), 10_000)
  .option("--seed <n>", "the seed of the first batch of cases", wholeNumber(0), 1)
  .option("--no-peer", "check models and proofs only, without minisat")
  .parse()
  .opts<{ cases: number; seed: number; peer: boolean }>();

const STATUS_OF_EXIT: Record<string, Status> = { 10: "SAT", 20: "UNSAT" };
/** A shell starts a process several times quicker than Node.js does. */
const SOLVE_EACH = 'for file; do minisat -verb=0 "$file" >/dev/null 2>&1; echo $?; done';

const minisat: Peer = (formulas) => {
  const folder = mkdtempSync(join(tmpdir(), "satladder-soak-"));
  try {
    const files = formulas.map((_, index) => join(folder, `${index}.cnf`));
    for (const [index, formula] of formulas.entries()) writeDimacsFile(formula, files[index]);
    const exits = execFileSync("sh", ["-c", SOLVE_EACH, "sh", ...files], { encoding: "utf8" }).split("\n");
    return files.map((_, index) => STATUS_OF_EXIT[exits[index]] ?? "UNKNOWN");
  } finally {
    rmSync(folder, { recursive: true });
  }
};

if (peer && minisat([formulaFromClauses([[1]])])[0] !== "SAT") {
  console.error("minisat does not run; install it, or give --no-peer");
  process.exit(1);
}

const fired: Record<string, number> = {};
for (let done = 0; done < cases; done += BATCH) {
  const result = soak(Math.min(BATCH, cases - done), seed + done / BATCH, peer ? minisat : undefined);
  for (const [name, count] of Object.entries(result.fired)) fired[name] = (fired[name] ?? 0) + count;
  if (result.failure !== undefined) {
    const { clauses, options, seed: caseSeed, calls, partners } = result.failure.smallest;
    mkdirSync("out", { recursive: true });
    writeDimacsFile(formulaFromClauses(clauses), FAILURE_FILE);
    const list = Object.entries(options).map(([name, value]) => `${name}=${value}`);
    console.log(`FAILED with --seed ${seed + done / BATCH}: ${result.failure.problem}`);
    console.log(`Cut down to ${clauses.length} clauses, given in ${calls} call(s):`);
    console.log(`  satladder solve ${FAILURE_FILE} --seed ${caseSeed} --stage cdcl:${list.join(",")}`);
    for (const partner of partners) console.log(`  trading with a solver of ${JSON.stringify(partner)}`);
    process.exit(1);
  }
  console.error(`${Math.min(done + BATCH, cases)} of ${cases}`);
}
console.log(`${cases} cases passed. The cases in which each thing happened:`);
console.table(fired);
