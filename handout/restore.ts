import { constants, copyFileSync, existsSync, mkdirSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { packageSources } from "../grader/exercises/cut.ts";
import { SAVED_FOLDER } from "../grader/exercises/workspace.ts";
import { writeWhole } from "../grader/jobs/files.ts";
import { UserError } from "../shared/errors.ts";

/** Puts a file back as it was handed out. Returns where the student's version is kept, if there was one. */
export function restoreFile(workspace: string, file: string): string | undefined {
  const place = resolve(file);
  const path = relative(workspace, place).replaceAll("\\", "/");
  const starter = packageSources().get(path);
  if (starter === undefined)
    throw new UserError(`${file} was not handed out; name a file such as stages/1-dpll/trail.ts`);
  const kept = existsSync(place) ? join(workspace, SAVED_FOLDER, `replaced-${Date.now()}`, path) : undefined;
  mkdirSync(dirname(kept ?? place), { recursive: true });
  if (kept !== undefined) copyFileSync(place, kept, constants.COPYFILE_EXCL);
  writeWhole(place, starter);
  return kept;
}
