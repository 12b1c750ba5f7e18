// What the grader itself costs for one run: the built command grades a trivial run.sh on few instances and on
// many, one run at a time, and the difference is set beside starting the same script directly from a shell.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readResults } from "../grader/marks/results.ts";
import { textTable } from "../grader/pages/text-table.ts";
import { LEVELS } from "../grader/sandbox/contained.ts";
import { packagePath } from "../shared/installation.ts";

const [FEW, MANY, ROUNDS] = [10, 110, 3];
const TARGET_MILLISECONDS = 30;

const folder = mkdtempSync(join(tmpdir(), "satladder-overhead-"));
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

function millisecondsOf(work: () => void): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

function gradingTime(suite: string, size: number, level: string): number {
  const out = mkdtempSync(join(folder, "out-"));
  const command = [packagePath("dist", "satladder.cjs"), "grade", submission, "--suite", suite, "--out", out];
  let errors = "";
  const time = millisecondsOf(() => {
    const { status, stderr } = spawnSync(process.execPath, [
      ...command,
      "--jobs",
      "1",
      "--containment",
      level,
    ]);
    if (status !== 0) errors = String(stderr);
  });
  if (errors.includes("does not work here")) return Number.NaN;
  if (errors !== "" || readResults(out).submissions[0].solved !== size)
    throw new Error(`grading failed: ${errors}`);
  return time;
}

function median(measure: () => number): number {
  return Array.from({ length: ROUNDS }, measure).sort((left, right) => left - right)[ROUNDS >> 1];
}

try {
  mkdirSync(submission);
  writeFileSync(join(submission, "run.sh"), "#!/bin/sh\necho s UNSATISFIABLE\n", { mode: 0o755 });
  const [few, many] = [suiteOf(FEW), suiteOf(MANY)];
  const loop = `for run in $(seq ${MANY}); do ./run.sh; done`;
  const bare =
    median(() => millisecondsOf(() => execFileSync("sh", ["-c", loop], { cwd: submission }))) / MANY;
  const rows = LEVELS.map((level) => {
    const each = median(() => gradingTime(many, MANY, level) - gradingTime(few, FEW, level)) / (MANY - FEW);
    if (Number.isNaN(each)) return [level, "not available"];
    return [
      level,
      each.toFixed(1),
      (each - bare).toFixed(1),
      each - bare < TARGET_MILLISECONDS ? "met" : "MISSED",
    ];
  });
  console.log(`The script alone: ${bare.toFixed(1)} ms a run. Medians of ${ROUNDS} rounds.\n`);
  console.log(textTable([["level", "ms a run", "overhead", `under ${TARGET_MILLISECONDS} ms`], ...rows]));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
