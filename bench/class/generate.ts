// Writes a class and its suite, grades it with the built command, and compares every mark with the known one.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createWriteStream, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { ZipFile } from "yazl";
import { generateToFile } from "../../grader/instances/generators/to-file.ts";
import { readResults } from "../../grader/marks/results.ts";
import { CLI } from "../support.ts";
import { type KnownSubmission, knownPrograms } from "./programs.ts";

const SUITE = [
  { status: "SAT", family: "planted", parameters: { variables: 14 } },
  { status: "SAT", family: "planted", parameters: { variables: 18 } },
  { status: "UNSAT", family: "pigeonhole", parameters: { holes: 3 } },
  { status: "UNSAT", family: "pigeonhole", parameters: { holes: 4 } },
];
/** Of every 20 submissions, 18 are programs. */
const ROUND = 20;

export interface ClassReport {
  /** Everything that was not as it must be. */
  mistakes: string[];
  runs: number;
  seconds: number;
  /** The peak resident memory of the coordinator, and of its largest job process. */
  coordinatorBytes: number;
  jobProcessBytes: number;
}

function writeSuite(folder: string): void {
  mkdirSync(folder, { recursive: true });
  const rows = SUITE.map(({ status, family, parameters }, index) => {
    generateToFile({ family, parameters, seed: 1 }, join(folder, `${index}.cnf`), true);
    return `${index}.cnf\t${status}\n`;
  });
  writeFileSync(join(folder, "expected.tsv"), `file\tstatus\n${rows.join("")}`);
}

export async function writeSubmission(
  folder: string,
  id: string,
  { files, zipped }: KnownSubmission,
): Promise<void> {
  const zip = new ZipFile();
  for (const [path, text] of Object.entries(files)) {
    // The grader would run equal files only once.
    const signed = `${text}${/\.(sh|py)$/.test(path) ? "#" : "//"} ${id}\n`;
    if (zipped) zip.addBuffer(Buffer.from(signed.replaceAll("\n", "\r\n")), `Mon projet/${path}`);
    else {
      mkdirSync(dirname(join(folder, id, path)), { recursive: true });
      writeFileSync(join(folder, id, path), signed);
    }
  }
  zip.end();
  if (zipped) await pipeline(zip.outputStream, createWriteStream(join(folder, `${id}.zip`)));
}

function processFile(pid: number | string | undefined, name: string): string {
  try {
    return readFileSync(`/proc/${pid}/${name}`, "utf8");
  } catch {
    return "";
  }
}

const allProcesses = (): string[] => readdirSync("/proc").filter((name) => /^\d/.test(name));
const peakBytes = (status: string): number => 1024 * Number(/^VmHWM:\s+(\d+)/m.exec(status)?.[1] ?? 0);

export async function runGrader(
  folder: string,
  timeout: number,
): Promise<Omit<ClassReport, "mistakes" | "runs">> {
  const words = `grade class --suite suite --timeout ${timeout} --memory 256 --require-containment --out out`;
  const start = performance.now();
  // Standard error is ours, so that a terminal shows the progress bar.
  const grader = spawn(process.execPath, [CLI, ...words.split(" ")], {
    cwd: folder,
    stdio: ["ignore", "ignore", "inherit"],
  });
  let [coordinatorBytes, jobProcessBytes] = [0, 0];
  const timers = [
    setInterval(() => {
      coordinatorBytes = Math.max(coordinatorBytes, peakBytes(processFile(grader.pid, "status")));
    }, 25),
    setInterval(() => {
      const children = allProcesses().map((pid) => processFile(pid, "status"));
      const jobProcesses = children.filter((status) => status.includes(`PPid:\t${grader.pid}\n`));
      jobProcessBytes = Math.max(jobProcessBytes, ...jobProcesses.map(peakBytes));
    }, 1000),
  ];
  const [exitCode] = await once(grader, "exit");
  timers.forEach(clearInterval);
  if (exitCode !== 0) throw new Error(`satladder grade ended with ${exitCode}`);
  return { seconds: (performance.now() - start) / 1000, coordinatorBytes, jobProcessBytes };
}

/** Grades `size` submissions in an empty folder. The workspaces are taken in turn. `timeout` is for one run. */
export async function gradeGeneratedClass(
  folder: string,
  size: number,
  workspaces: KnownSubmission[],
  timeout: number,
): Promise<ClassReport> {
  const leftoverTag = `90.${Math.floor(1e9 * Math.random())}`;
  const programs = knownPrograms(join(folder, "suite", "expected.tsv"), leftoverTag);
  const known = new Map<string, KnownSubmission>();
  writeSuite(join(folder, "suite"));
  mkdirSync(join(folder, "class"));
  for (let index = 0, taken = 0; index < size; index++) {
    const id = `Student ${String(index + 1).padStart(3, "0")}`;
    const submission = programs[index % ROUND] ?? workspaces[taken++ % workspaces.length];
    known.set(id, submission);
    await writeSubmission(join(folder, "class"), id, submission);
  }
  const measured = await runGrader(folder, timeout);
  const { submissions, graderErrors } = readResults(join(folder, "out"));
  const mistakes = graderErrors.map(({ submission, message }) => `${submission}: ${message}`);
  for (const [id, { name, mark, verdicts }] of known) {
    const result = submissions.find((each) => each.id === id);
    const got = `${result?.score} ${verdicts ? result?.runs.map(({ verdict }) => verdict) : ""}`;
    const wanted = `${mark} ${verdicts ?? ""}`;
    if (got !== wanted) mistakes.push(`${id} (${name}) got ${got} in place of ${wanted}`);
  }
  if (allProcesses().some((pid) => processFile(pid, "cmdline").includes(leftoverTag)))
    mistakes.push("a process was left behind");
  return { mistakes, runs: submissions.reduce((sum, { runs }) => sum + runs.length, 0), ...measured };
}
