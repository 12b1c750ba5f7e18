// The files of a submission that its student wrote.
import { EXERCISES } from "../exercises/exercises.ts";
import { readStudentFiles, selectFiles } from "../exercises/sources.ts";
import { isOpenWorkspace, isSource } from "../open/manifest.ts";
import { folderEntries } from "./entries.ts";
import type { Submission } from "./submission.ts";

export const SOURCE_FILE =
  /\.(sh|py|c|cc|cpp|cxx|h|hpp|java|kt|scala|rs|go|[cm]?js|ts|jl|hs|ml|rb|cs|swift|zig|lua|pl|lisp|rkt|clj|exs?|erl|nim|d|fs|php|r)$/i;

/** Of a guided workspace, only the files of these exercises and their helpers. */
export function ownCode({ folder, kind }: Submission, exerciseIds: string[]): string[] {
  const isOpen = isOpenWorkspace(folder);
  if (kind === "ladder" && !isOpen) {
    const wanted = EXERCISES.filter(({ id }) => exerciseIds.length === 0 || exerciseIds.includes(id));
    return Object.keys(
      selectFiles(
        readStudentFiles(folder),
        wanted.map(({ file }) => file),
      ),
    );
  }
  const keeps = (path: string): boolean => !isOpen || isSource(path);
  return [...folderEntries(folder, keeps)]
    .filter(({ type, path }) => type === "file" && keeps(path) && SOURCE_FILE.test(path))
    .map(({ path }) => path);
}
