// Decides what a path on the command line is: one submission, a folder of them, or a platform's download.
// Only the instructor's own paths are asked this. Nothing inside a submission can pose as more submissions.
import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { archiveFormat } from "./archive.ts";
import type { Candidate } from "./candidate.ts";
import { canvasCandidates, canvasNamesAmong, isCanvasName } from "./canvas.ts";
import { clutterIn, namesWithoutClutter } from "./clutter.ts";
import { isClassArchive, unpackDownload } from "./download.ts";
import { folderEntries, isArchiveName, stemOf } from "./entries.ts";
import { GRADESCOPE_FOLDER, GRADESCOPE_METADATA, gradescopeCandidates } from "./gradescope.ts";
import { projectSigns, rootShownBy } from "./layout.ts";
import { isExerciseName } from "./loose-exercises.ts";
import { isMoodleName, moodleCandidates } from "./moodle.ts";
import { type Commands, someOf } from "./submission.ts";

interface DiscoverOptions {
  /** A new, empty folder to unpack a download in. */
  newStagingFolder(): string;
  /** Whether a path is the grader's own output or work. */
  isExcluded(source: string): boolean;
  warn(message: string): void;
  commands: Commands;
}

/** What instructors keep beside the submissions. */
const INSTRUCTOR_FILE = /^readme|^licen[cs]e|\.(csv|tsv|xlsx?|ods|ya?ml|json|md|log|cnf)$/i;

const PROJECT_FOLDER = /^(src|include|lib|bin|build|target|[1-5]-[a-z]+)$/;

export async function discover(path: string, options: DiscoverOptions): Promise<Candidate[]> {
  if (isFolder(path)) return discoverInFolder(resolve(path), options);
  if (archiveFormat(path) !== undefined && (await isClassArchive(path, options.commands))) {
    const download = await unpackDownload(path, options.newStagingFolder());
    return download.addLinksAndFaults(await discoverInFolder(download.top, options), options.warn);
  }
  const whole = resolve(path);
  const [folder, name] = [resolve(whole, ".."), basename(whole)];
  if (isMoodleName(name)) return moodleCandidates(folder, [name]);
  return isCanvasName(name) ? canvasCandidates(folder, [name]) : [plainCandidate(whole)];
}

async function discoverInFolder(folder: string, options: DiscoverOptions): Promise<Candidate[]> {
  const names = namesWithoutClutter(folder)
    .filter((name) => !options.isExcluded(join(folder, name)) && !isGradingOutput(join(folder, name)))
    .sort();
  const passOver = (unused: string[]): void => {
    if (unused.length > 0) options.warn(`${folder}: not taken for submissions: ${someOf(unused, 20)}`);
  };

  if (names.includes(GRADESCOPE_METADATA)) {
    const candidates = await gradescopeCandidates(folder, names, options.warn);
    const used = new Set([GRADESCOPE_METADATA, ...candidates.map((candidate) => candidate.id)]);
    passOver(names.filter((name) => !used.has(name)));
    return candidates;
  }
  if (isSubmission(folder, names)) return [plainCandidate(folder)];

  const moodle = names.filter(isMoodleName);
  const canvas = canvasNamesAmong(
    names.filter((name) => !isMoodleName(name) && !isFolder(join(folder, name))),
  );
  const taken = new Set([...moodle, ...canvas]);
  const instructorFiles = names.filter(
    (name) => !taken.has(name) && INSTRUCTOR_FILE.test(name) && !isFolder(join(folder, name)),
  );
  const plain = names.filter((name) => !taken.has(name) && !instructorFiles.includes(name));

  if (taken.size === 0) {
    if (plain.length === 1 && (await isDownload(join(folder, plain[0]))))
      return discover(join(folder, plain[0]), options);
    const projects = projectsIn(folder, names, options.commands);
    if (options.commands.run !== undefined && projects.has("")) {
      const others = plain.filter((name) => projects.has(name) || isArchiveName(name));
      if (others.length > 0)
        options.warn(
          `${folder} is taken for one submission, because of the code at its top. If ${someOf(others)} are students' work, name each, as in ${join(basename(folder), "*")}`,
        );
      return [plainCandidate(folder)];
    }
    // A project that lacks its run.sh is one submission, not a class of its files and folders.
    const isProjectPart = (name: string): boolean =>
      PROJECT_FOLDER.test(name) || !isFolder(join(folder, name));
    const isProject = plain.length === 0 ? names.length > 0 : plain.some(isProjectPart);
    const holdsSeveral = projects.size > 1 && !projects.has("");
    if (isProject && !holdsSeveral && !plain.some((name) => mayBeSubmission(join(folder, name))))
      return [plainCandidate(folder)];
  }
  passOver(instructorFiles);
  return [
    ...moodleCandidates(folder, moodle),
    ...canvasCandidates(folder, canvas),
    ...plain.map((name) => plainCandidate(join(folder, name))),
  ];
}

function plainCandidate(path: string): Candidate {
  const whole = isFolder(path);
  const id = (whole ? basename(path) : stemOf(path)).normalize("NFC");
  // A link that the instructor made to a submission is followed.
  const source = existsSync(path) ? realpathSync(path) : path;
  const name = whole || isArchiveName(path) ? "" : basename(path);
  return { id, identities: [], late: false, uploads: [{ source, name }], notes: [] };
}

function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

function isGradingOutput(path: string): boolean {
  return ["results.json", "grades.csv", "index.html"].every((name) => existsSync(join(path, name)));
}

function isSubmission(folder: string, names: string[]): boolean {
  const stages =
    names.includes("stages") && isFolder(join(folder, "stages")) ? readdirSync(join(folder, "stages")) : [];
  const paths = [...names, ...stages.map((stage) => `stages/${stage}/`)];
  return paths.some((path) => rootShownBy(path)?.path === "");
}

/** A platform's download, packed or not, that lies alone in the folder that was named. */
async function isDownload(path: string): Promise<boolean> {
  if (!isFolder(path))
    return existsSync(path) && archiveFormat(path) !== undefined && isClassArchive(path, {}, "platform");
  return GRADESCOPE_FOLDER.test(basename(path)) && existsSync(join(path, GRADESCOPE_METADATA));
}

/** The names that hold a project, with "" for the folder itself. */
function projectsIn(folder: string, names: string[], commands: Commands): Set<string> {
  const projectAt = projectSigns(commands);
  const pathsOf = (name: string): string[] => {
    if (!isFolder(join(folder, name))) return [name];
    try {
      const entries = folderEntries(
        join(folder, name),
        (inner) => clutterIn(inner) === undefined,
        `${name}/`,
      );
      return [...entries].filter(({ type }) => type === "file").map(({ path }) => path);
    } catch {
      // Copying it will report the fault.
      return [];
    }
  };
  const tops = names.flatMap(pathsOf).flatMap((path) => projectAt(path)?.split("/", 1) ?? []);
  return new Set(tops.filter((top) => !PROJECT_FOLDER.test(top)));
}

function mayBeSubmission(path: string): boolean {
  if (!isFolder(path))
    return isArchiveName(path) || (path.endsWith(".sh") && !/(compile|build)\.sh$/.test(path));
  try {
    for (const entry of folderEntries(path, (inner) => clutterIn(inner) === undefined)) {
      if (rootShownBy(entry.path) !== undefined || isArchiveName(entry.path)) return true;
      if (isExerciseName(entry.path) && !/^[1-5]-/.test(basename(path))) return true;
    }
    return false;
  } catch {
    // Copying it will report the fault, against this submission alone.
    return true;
  }
}
