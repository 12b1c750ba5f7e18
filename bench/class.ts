// Grades generated classes of 20 and 200 mixed submissions. It checks every mark, and compares the grader's own
// memory. Other sizes may be given as arguments.
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { formatBytes, formatSeconds } from "../grader/pages/numbers.ts";
import { textTable } from "../grader/pages/text-table.ts";
import { type ClassReport, gradeGeneratedClass } from "./class/generate.ts";
import { workspacePattern } from "./class/workspaces.ts";

const TIMEOUT_SECONDS = 3;

const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [20, 200];
const workspaces = [
  workspacePattern(5),
  workspacePattern(1, "pure-literals"),
  ...[0, 1, 2, 1, 3].map((solved) => workspacePattern(solved)),
  workspacePattern(2, "moms"),
];

const reports: ClassReport[] = [];
for (const size of sizes) {
  const folder = mkdtempSync(join(tmpdir(), "satladder-class-"));
  try {
    reports.push(await gradeGeneratedClass(folder, size, workspaces, TIMEOUT_SECONDS));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

const rows = reports.map(({ mistakes, runs, seconds, coordinatorBytes, jobProcessBytes }, index) => [
  ...[sizes[index], runs, mistakes.length, formatSeconds(seconds), formatBytes(coordinatorBytes)],
  ...[(coordinatorBytes / reports[0].coordinatorBytes).toFixed(2), formatBytes(jobProcessBytes)],
]);
console.log(`On ${availableParallelism()} cores; memory is the peak.\n`);
console.log(
  textTable(
    [
      ["submissions", "runs", "mistakes", "time", "coordinator", "against the first", "largest job process"],
      ...rows,
    ],
    0,
  ),
);
for (const mistake of reports.flatMap(({ mistakes }) => mistakes)) {
  console.log(mistake);
  process.exitCode = 1;
}
