// Finds what a student wrote in an earlier workspace, and where it belongs in today's layout.
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { EXERCISE_FILES } from "../../grader/exercises/exercises.ts";
import { isGivenFile, movedTo, namesRelease } from "../../grader/exercises/released-layout.ts";
import { candidatePaths, readStudentFiles } from "../../grader/exercises/sources.ts";
import { WORKSPACE_FILE } from "../../grader/exercises/workspace.ts";
import { isOpenWorkspace } from "../../grader/open/manifest.ts";
import { isUntouchedNote, REPORTS_NOTE } from "../../grader/submissions/reports.ts";
import { decodeText } from "../../shared/text.ts";
import { openFiles, ownFiles, reportFiles } from "../kit/own-files.ts";
import { isUntouched } from "./untouched.ts";

/** By path in the new workspace. */
export type Work = Map<string, Buffer>;

const SPECIFIER = /(?<=(?:from|import)\s*\(?["'])\.\.?\/[^"'\n]*(?=["'])/g;
const REGION = "#region exercise ";
/** Every workspace brings its own. */
const HANDED_OUT = ["README.md", "package.json"];

function withImportsMoved(text: string, path: string, placeOf: (path: string) => string): string {
  return text.replace(SPECIFIER, (specifier) => {
    const targets = candidatePaths(path, specifier);
    const moved = targets.map(placeOf).find((place, index) => place !== targets[index]);
    if (moved === undefined && placeOf(path) === path) return specifier;
    const target = moved ?? posix.join(posix.dirname(path), specifier);
    return posix.relative(posix.dirname(placeOf(path)), target).replace(/^(?!\.\.\/)/, "./");
  });
}

function guidedWork(folder: string): Work {
  const paths = new Set([
    ...ownFiles(folder, ["stages", "shared"]),
    ...Object.keys(readStudentFiles(folder)),
  ]);
  const bytesOf = (path: string): Buffer => readFileSync(join(folder, path));
  const read = (path: string): string | undefined =>
    paths.has(path) ? decodeText(bytesOf(path)) : undefined;
  const isReleased = ownFiles(folder, ["."], (path) => path === WORKSPACE_FILE).some((path) =>
    namesRelease(String(bytesOf(path))),
  );
  const isGiven = (path: string): boolean => isGivenFile(path, () => read(path), isReleased);
  const placeOf = (path: string): string => (isGiven(path) && movedTo(path)) || path;
  const work: Work = new Map();
  for (const path of paths) {
    const text = String(read(path));
    const isExercise = EXERCISE_FILES.has(path) || text.includes(REGION);
    if (isUntouched(path, text) || (!isExercise && isGiven(path))) continue;
    const moved = /\.[jt]s$/.test(path) ? withImportsMoved(text, path, placeOf) : text;
    work.set(placeOf(path), moved === text ? bytesOf(path) : Buffer.from(moved));
  }
  return work;
}

export function workIn(folder: string): Work {
  const isOpen = isOpenWorkspace(folder);
  const plain = [...(isOpen ? openFiles(folder) : []), ...reportFiles(folder)];
  const copied = plain.filter((path) =>
    path === REPORTS_NOTE
      ? !isUntouchedNote(decodeText(readFileSync(join(folder, path))))
      : !HANDED_OUT.includes(path),
  );
  return new Map([
    ...(isOpen ? [] : guidedWork(folder)),
    ...copied.map((path): [string, Buffer] => [path, readFileSync(join(folder, path))]),
  ]);
}
