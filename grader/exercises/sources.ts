// Which text a program is built from: a student's exercise files and helpers, laid over the package's own files.
// Paths are from the root of a workspace, with forward slashes, and are compared exactly on every system.

import { lstatSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import { enclosingWorkspace, packageText, sourcePaths } from "../../shared/installation.ts";
import { decodeText } from "../../shared/text.ts";
import { hashOf } from "../jobs/store.ts";
import { cutSource } from "./cut.ts";
import { EXERCISE_FILES } from "./exercises.ts";
import { isGivenFile, namesRelease } from "./released-layout.ts";
import { WORKSPACE_FILE } from "./workspace.ts";

/** By path. */
export type Files = Record<string, string>;

export const HARNESS_FOLDER = "grader/exercises/harness";
const MARKING_FOLDERS = [
  "grader/exercises",
  "grader/open",
  "grader/referee",
  "grader/certificates",
  "grader/instances/generators",
];
const LARGEST_FILE = 256 * 1024;
const MOST_FILES = 200;
const RELATIVE_SPECIFIER = /["'](\.\.?\/[^"'\n]*)["']/g;
const NOT_SOURCE = /^(?:\.\.|kit|dist|grader|node_modules)(?:\/|$)|[\\\0]/;

let knownGivenFiles: Map<string, string> | undefined;

/** No check needs the stretch exercises, so their solutions are not there for a submission to call. */
function withoutStretchWork(path: string, text: string): string {
  return text.includes("#region exercise stretch-") ? cutSource(path, text) : text;
}

/** The reference in the full package, and the untouched starter in a workspace's kit. */
export function givenFiles(): ReadonlyMap<string, string> {
  knownGivenFiles ??= new Map(
    sourcePaths("shared", "stages", HARNESS_FOLDER).map((path) => [
      path,
      withoutStretchWork(path, packageText(path)),
    ]),
  );
  return knownGivenFiles;
}

let knownKitHash: string | undefined;

/** Changes whenever a mark could: with the given files, the checks, the referee, the proof checker or the generators. */
export function kitHash(): string {
  knownKitHash ??= hashOf(
    JSON.stringify([...givenFiles(), ...sourcePaths(...MARKING_FOLDERS).map(packageText)]),
  );
  return knownKitHash;
}

/** The paths that an import may mean, likeliest first. */
export function candidatePaths(importer: string, specifier: string): string[] {
  const path = posix.join(posix.dirname(importer), specifier);
  const paths = [path, path.replace(/\.js$/, ".ts"), `${path}.ts`, `${path}.js`, `${path}/index.ts`];
  return paths.filter((each) => /\.[jt]s$/.test(each));
}

/** The candidate paths of everything in the text that looks like a relative import. */
export function importsOf(path: string, text: string): string[][] {
  return [...text.matchAll(RELATIVE_SPECIFIER)].map(([, specifier]) => candidatePaths(path, specifier));
}

/** Undefined unless it is a plain file of a sensible size. Links are followed only on the student's own machine. */
function readSource(folder: string, path: string): string | undefined {
  if (NOT_SOURCE.test(path)) return undefined;
  let place = folder;
  try {
    for (const name of path.split("/")) {
      // Capital letters must match here too, or `check` on a laptop would pass what the grader cannot find.
      if (!readdirSync(place).some((entry) => entry.normalize() === name.normalize())) return undefined;
      place = join(place, name);
      if (lstatSync(place).isSymbolicLink() && folder !== enclosingWorkspace()) return undefined;
    }
    const status = statSync(place);
    return status.isFile() && status.size <= LARGEST_FILE ? decodeText(readFileSync(place)) : undefined;
  } catch (error) {
    if (["ENOENT", "ENOTDIR", "ENAMETOOLONG", "ELOOP"].includes((error as NodeJS.ErrnoException).code ?? ""))
      return undefined;
    throw error;
  }
}

/** The files that `read` has among `roots`, and the helpers that they import. A file that `isNoHelper` is never one. */
function withHelpers(
  roots: string[],
  read: (path: string) => string | undefined,
  isNoHelper: (path: string) => boolean,
): Files {
  const files: Files = {};
  const wanted = new Set(roots);
  for (const path of wanted) {
    const text = Object.keys(files).length < MOST_FILES ? read(path) : undefined;
    if (text === undefined) continue;
    files[path] = text;
    for (const paths of importsOf(path, text)) {
      if (!paths.some(isNoHelper)) for (const each of paths) wanted.add(each);
    }
  }
  return files;
}

/** The exercise files and their helpers. Edits to given files are left out. */
export function readStudentFiles(folder: string, exerciseFiles: string[] = [...EXERCISE_FILES]): Files {
  const read = (path: string): string | undefined => readSource(folder, path);
  const isReleased = namesRelease(read(WORKSPACE_FILE));
  return withHelpers(exerciseFiles, read, (path) => isGivenFile(path, () => read(path), isReleased));
}

/** Only these exercise files, and their helpers. Another exercise that they import stays out, with any bug in it. */
export function selectFiles(files: Files, exerciseFiles: string[]): Files {
  return withHelpers(
    exerciseFiles,
    (path) => files[path],
    (path) => EXERCISE_FILES.has(path),
  );
}
