// What the grader itself costs for one run: the built command grades a trivial run.sh on few instances and on
// many, one run at a time, and the difference is set beside starting the same script directly from a shell.
import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { temporaryFolder } from "../grader/instances/suites/load.ts";
import { readResults } from "../grader/marks/results.ts";
import { textTable } from "../grader/pages/text-table.ts";
import { LEVELS } from "../grader/sandbox/sandbox.ts";
import { median, SATLADDER, secondsOf, timed } from "./support.ts";

const [FEW, MANY, ROUNDS] = [10, 110, 3];
const TARGET_MILLISECONDS = 30;

const folder = temporaryFolder();
const submission = join(folder, "trivial");

function suiteOf(size: number): string {
  const suite = join(folder, `suite-${size}`);
  mkdirSync(suite);
  let expected = "file\tstatus\n";
  for (let variable = 1; variable <= size; variable++) {
    writeFileSync(join(suite, `${variable}.cnf`), `p cnf ${variable} 2\n${variable} 0\n-${variable} 0\n`);
    expected += `${variable}.cnf\tUNSAT\n`;
  }
  writeFileSync(join(suite, "expected.tsv"), expected);
  return suite;
}

/** In milliseconds, or NaN where this level is not to be had. */
function gradingTime(suite: string, size: number, level: string): number {
  const out = mkdtempSync(join(folder, "out-"));
  const flags = ["--suite", suite, "--out", out, "--jobs", "1", "--containment", level];
  const { status, errors, seconds } = timed([...SATLADDER, "grade", submission, ...flags]);
  if (status !== 0 && errors.includes("does not work here")) return Number.NaN;
  if (status !== 0 || readResults(out).submissions[0].solved !== size)
    throw new Error(`grading failed: ${errors}`);
  return 1000 * seconds;
}

function medianOfRounds(round: () => number): number {
  return median(Array.from({ length: ROUNDS }, round));
}

mkdirSync(submission);
writeFileSync(join(submission, "run.sh"), "#!/bin/sh\necho s UNSATISFIABLE\n", { mode: 0o755 });
const [few, many] = [suiteOf(FEW), suiteOf(MANY)];
const loop = `for run in $(seq ${MANY}); do ./run.sh; done`;
const bare = medianOfRounds(() => 1000 * secondsOf(["sh", "-c", loop], submission)) / MANY;
const rows = LEVELS.map((level) => {
  const each =
    medianOfRounds(() => gradingTime(many, MANY, level) - gradingTime(few, FEW, level)) / (MANY - FEW);
  if (Number.isNaN(each)) return [level, "not available"];
  const overhead = each - bare;
  return [level, each.toFixed(1), overhead.toFixed(1), overhead < TARGET_MILLISECONDS ? "met" : "MISSED"];
});
console.log(`The script alone: ${bare.toFixed(1)} ms a run. Medians of ${ROUNDS} rounds.\n`);
console.log(textTable([["level", "ms a run", "overhead", `under ${TARGET_MILLISECONDS} ms`], ...rows]));
