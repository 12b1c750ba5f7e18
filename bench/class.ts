// Grades generated classes of 20 and 200 mixed submissions. It checks every mark, and compares the grader's own
// memory. Other sizes may be given as arguments.
import { availableParallelism } from "node:os";
import { temporaryFolder } from "../grader/instances/suites/load.ts";
import { formatBytes, formatSeconds } from "../grader/pages/numbers.ts";
import { textTable } from "../grader/pages/text-table.ts";
import { type ClassReport, gradeGeneratedClass } from "./class/generate.ts";
import { knownWorkspace } from "./class/workspaces.ts";
import { sizesOr } from "./support.ts";

const TIMEOUT_SECONDS = 3;

const sizes = sizesOr([20, 200]);
const workspaces = [
  knownWorkspace(5),
  knownWorkspace(1, "pure-literals"),
  ...[0, 1, 2, 1, 3].map((solved) => knownWorkspace(solved)),
  knownWorkspace(2, "moms"),
];

const reports: ClassReport[] = [];
for (const size of sizes)
  reports.push(await gradeGeneratedClass(temporaryFolder(), size, workspaces, TIMEOUT_SECONDS));

const rows = reports.map(({ mistakes, runs, seconds, coordinatorBytes, jobProcessBytes }, index) => [
  ...[sizes[index], runs, mistakes.length, formatSeconds(seconds), formatBytes(coordinatorBytes)],
  ...[(coordinatorBytes / reports[0].coordinatorBytes).toFixed(2), formatBytes(jobProcessBytes)],
]);
console.log(`On ${availableParallelism()} cores; memory is the peak.\n`);
const memoryHeadings = ["coordinator", "against the first", "largest job process"];
console.log(textTable([["submissions", "runs", "mistakes", "time", ...memoryHeadings], ...rows], 0));
for (const mistake of reports.flatMap(({ mistakes }) => mistakes)) {
  console.log(mistake);
  process.exitCode = 1;
}
