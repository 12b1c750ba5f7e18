// The files of a submission that its student wrote.
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { decodeText } from "../../shared/text.ts";
import type { Exercise } from "../exercises/exercises.ts";
import { type Files, readStudentFiles } from "../exercises/sources.ts";
import { isOpenWorkspace, isSource } from "../open/manifest.ts";
import { clutterIn } from "./clutter.ts";
import { firstBytes, folderEntries } from "./entries.ts";
import { hasSourceEnding } from "./languages.ts";
import type { Submission } from "./submission.ts";

/** Of one submission. The largest files, which are mostly other people's libraries, are left out first. */
const MOST_BYTES = 2 ** 20;

function readWithinLimit(files: { path: string; size: number }[], read: (path: string) => string): Files {
  const fitting = new Set<string>();
  let room = MOST_BYTES;
  for (const { path, size } of files.toSorted((one, other) => one.size - other.size)) {
    room -= size;
    if (room >= 0) fitting.add(path);
  }
  return Object.fromEntries(
    files.filter(({ path }) => fitting.has(path)).map(({ path }) => [path, read(path)]),
  );
}

export function isGuided({ kind, folder }: Pick<Submission, "kind" | "folder">): boolean {
  return kind === "ladder" && !isOpenWorkspace(folder);
}

export function programCode(folder: string): Files {
  const isOpen = isOpenWorkspace(folder);
  const keeps = (path: string): boolean => clutterIn(path) === undefined && (!isOpen || isSource(path));
  const script = join(folder, "run.sh");
  const isScript = statSync(script, { throwIfNoEntry: false })?.isFile();
  const started = new Set(isScript ? String(firstBytes(script, 1 << 12)).split(/[\s/"';]+/) : []);
  function isCode(path: string): boolean {
    if (hasSourceEnding(path)) return true;
    const start = String(firstBytes(join(folder, path), 64));
    return start.startsWith("#!") || (started.has(path) && !start.includes("\0"));
  }
  const found = [...folderEntries(folder, keeps)].filter(
    ({ type, path }) => type === "file" && keeps(path) && isCode(path),
  );
  return readWithinLimit(found, (path) => decodeText(readFileSync(join(folder, path))));
}

/** Of a guided workspace, only the files of these exercises and their helpers. */
export function ownCode(
  submission: Pick<Submission, "kind" | "folder">,
  exercises: readonly Exercise[],
): Files {
  if (!isGuided(submission)) return programCode(submission.folder);
  const files = readStudentFiles(
    submission.folder,
    exercises.map(({ file }) => file),
  );
  const sizes = Object.entries(files).map(([path, text]) => ({ path, size: text.length }));
  return readWithinLimit(sizes, (path) => files[path]);
}
