// Times `check` of each stage in a solved workspace, and the grading of whole ladder submissions.
// Each time is also given as a multiple of bare Node.js starting, measured in the same run.
import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { temporaryFolder } from "../grader/instances/suites/load.ts";
import { readResults } from "../grader/marks/results.ts";
import { textTable } from "../grader/pages/text-table.ts";
import { packagePath } from "../shared/installation.ts";
import { STAGE_NAMES } from "../shared/solver.ts";
import { median, SATLADDER, secondsOf } from "./support.ts";

const REPEATS = 3;
const root = temporaryFolder();

function medianSeconds(args: string[], cwd: string, expectedStatus = 0): number {
  const once = (): number => secondsOf([process.execPath, ...args], cwd, expectedStatus);
  return median(Array.from({ length: REPEATS }, once));
}

/** Of all the processes that this one has waited for. Linux counts it in hundredths of a second. */
function childCpuSeconds(): number {
  const fields = readFileSync("/proc/self/stat", "utf8").split(") ")[1].split(" ");
  return (Number(fields[13]) + Number(fields[14])) / 100;
}

function workspace(name: string, solved: number): string {
  const folder = join(root, name);
  secondsOf([...SATLADDER, "handout", folder, "--solved", String(solved)], root);
  // This stands in for `npm install`.
  symlinkSync(packagePath("node_modules"), join(folder, "node_modules"), "junction");
  return folder;
}

/** The search for a small failing case makes a failure dearer than a pass, and most of all in stage 4. */
function withBug(folder: string): string {
  const path = join(folder, "stages", "4-cdcl", "backjump.ts");
  const source = readFileSync(path, "utf8");
  writeFileSync(path, source.replace("backtrack(state, jumpLevel)", "backtrack(state, trail.level - 1)"));
  return folder;
}

const bare = medianSeconds(["-e", ""], root);
const rows: string[][] = [["", "seconds", "× bare node", "CPU seconds"]];
const report = (name: string, time: number, cpu = ""): void => {
  rows.push([name, time.toFixed(2), (time / bare).toFixed(0), cpu]);
};
const folders = {
  solved: workspace("solved", 5),
  buggy: withBug(workspace("buggy", 5)),
  starter: workspace("starter", 0),
  ...Object.fromEntries(
    ["second", "third", "fourth"].map((name) => [
      name,
      packagePath("grader/exercises/fixtures", `${name}-solution`),
    ]),
  ),
};
const check = (folder: string, stage: string, status: number): number =>
  medianSeconds(["satladder.js", "check", stage], folder, status);
for (const stage of STAGE_NAMES) report(`check ${stage}`, check(folders.solved, stage, 0));
report("check cdcl, with a bug", check(folders.buggy, "cdcl", 2));
for (const [name, folder] of Object.entries(folders)) {
  const out = join(root, `${name}-marks`);
  const before = childCpuSeconds();
  const time = secondsOf([...SATLADDER, "grade", folder, "--out", out], root);
  const [{ score, maxScore }] = readResults(out).submissions;
  report(`grade, ${name} (${score} of ${maxScore})`, time, (childCpuSeconds() - before).toFixed(1));
}
process.stdout.write(textTable(rows));
