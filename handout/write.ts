// Writes a student's workspace. It only ever creates files, in a folder that is new or empty.

import { mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Sources } from "../grader/exercises/cut.ts";
import { WORKSPACE_FILE } from "../grader/exercises/workspace.ts";
import { readCourse } from "../grader/marks/course/course.ts";
import { UserError } from "../shared/errors.ts";
import { STAGE_NAMES } from "../shared/solver.ts";
import { kitFiles } from "./kit/files.ts";
import type { Language } from "./languages.ts";
import { readingMatter } from "./pages/reading.ts";
import { type Release, releaseOf, starterOf } from "./release.ts";
import { openScaffold, scaffold } from "./scaffold.ts";

export interface WorkspaceSettings {
  /** Stages 1 to this come solved. The default is 0. */
  solved?: number;
  /** Makes it an open workspace. */
  language?: Language;
  /** The folder whose texts, points and suites take the place of the package's. */
  course?: string;
  /** The last stage that it holds. The default is 5. */
  through?: number;
}

/** What a folder may hold and still count as empty. */
const HARMLESS = [".git", ".DS_Store"];

/** Every file of a workspace but its reading matter. */
export async function codeFiles(solved: number, release: Release = releaseOf()): Promise<Sources> {
  if (!Number.isInteger(solved) || solved < 0 || solved > release.stages.length) {
    throw new UserError(`the number of solved stages must be from 0 to ${release.stages.length}`);
  }
  const starter = starterOf(release, solved);
  return new Map([...starter, ...(await kitFiles(release, starter)), ...scaffold(solved)]);
}

export async function workspaceFiles({
  solved = 0,
  language,
  course,
  through,
}: WorkspaceSettings = {}): Promise<Sources> {
  if (through !== undefined && STAGE_NAMES[through - 1] === undefined)
    throw new UserError(`the last stage to release must be from 1 to ${STAGE_NAMES.length}`);
  const release = releaseOf(course === undefined ? undefined : readCourse(course), through);
  if (language === undefined)
    return new Map([...(await codeFiles(solved, release)), ...readingMatter(solved, "guided", release)]);
  if (solved > 0)
    throw new UserError("the open ladder has no solutions to hand out; leave out --solved, or --language");
  const starter = openScaffold(language);
  return new Map([
    ...starter,
    ...(await kitFiles(release, starter, true)),
    ...readingMatter(0, "open", release),
  ]);
}

function requireEmpty(folder: string): void {
  const status = statSync(folder, { throwIfNoEntry: false });
  if (status === undefined) return;
  if (!status.isDirectory()) throw new UserError(`${folder} is a file; name a new or empty folder`);
  const entries = readdirSync(folder).filter((name) => !HARMLESS.includes(name));
  if (entries.length === 0) return;
  const problem = entries.includes(WORKSPACE_FILE)
    ? "is a workspace already, and may hold work"
    : "is not empty";
  throw new UserError(`${folder} ${problem}; nothing was changed. Name a new or empty folder`);
}

export async function writeWorkspace(folder: string, settings: WorkspaceSettings = {}): Promise<void> {
  if (folder === "") throw new UserError("name a new or empty folder");
  requireEmpty(folder);
  const files = await workspaceFiles(settings);
  mkdirSync(folder, { recursive: true });
  // What this call made at the top of the folder. Making each one fails if it has appeared meanwhile.
  const made = new Set<string>();
  try {
    for (const [path, text] of files) {
      const [top] = path.split("/");
      if (!made.has(top)) {
        if (top === path) writeFileSync(join(folder, top), "", { flag: "wx" });
        else mkdirSync(join(folder, top));
        made.add(top);
      }
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text);
    }
  } catch (error) {
    // Half a workspace would be refused on the next try.
    for (const top of made) rmSync(join(folder, top), { recursive: true, force: true });
    throw error;
  }
}
