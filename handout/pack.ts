// A submission is the student's stages/ and helper files, or an open workspace's sources, and their reports.

import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { ZipFile } from "yazl";
import { exerciseFiles, isStretch, packageSources } from "../grader/exercises/cut.ts";
import { readStudentFiles } from "../grader/exercises/sources.ts";
import { readWorkspaceInfo, WORKSPACE_FILE } from "../grader/exercises/workspace.ts";
import { writeWhole } from "../grader/jobs/files.ts";
import { isOpenWorkspace, readManifest } from "../grader/open/manifest.ts";
import { UserError } from "../shared/errors.ts";
import { decodeText } from "../shared/text.ts";
import { openFiles, ownFiles, reportFiles } from "./kit/own-files.ts";

const LARGEST_FILE_MEGABYTES = 10;

export interface Packed {
  files: string[];
  warnings: string[];
}

export async function packSubmission(workspace: string, out: string): Promise<Packed> {
  if (!/\.zip$/i.test(out)) throw new UserError(`${out} is no name for a zip file; end it with .zip`);
  if (isOpenWorkspace(workspace)) {
    // One that grading could not read must not be handed in.
    readManifest(workspace);
    const files = [...new Set([...openFiles(workspace), ...reportFiles(workspace)])].filter(
      (path) => !/\.zip$/i.test(path),
    );
    await writeZip(workspace, files, out);
    return { files, warnings: [] };
  }
  if (readWorkspaceInfo(workspace) === undefined) {
    throw new UserError(
      `${WORKSPACE_FILE} is missing; copy it afresh from the workspace as it was handed out`,
    );
  }
  const starter = packageSources();
  const wanted = [
    WORKSPACE_FILE,
    ...[...ownFiles(workspace, ["stages"]), ...reportFiles(workspace)].filter(
      (path) => !/\.zip$/i.test(path),
    ),
    ...ownFiles(workspace, ["shared"]).filter((path) => !starter.has(path)),
    // Whatever `check` compiled, wherever it lies.
    ...Object.keys(readStudentFiles(workspace)),
  ];
  const files = [...new Set(wanted)];
  await writeZip(workspace, files, out);
  return { files, warnings: warningsAbout(workspace, starter) };
}

async function writeZip(workspace: string, files: string[], out: string): Promise<void> {
  const large = files.find((path) => statSync(join(workspace, path)).size > LARGEST_FILE_MEGABYTES * 2 ** 20);
  if (large !== undefined) {
    throw new UserError(
      `${large} is over the limit of ${LARGEST_FILE_MEGABYTES} MB; move it to another folder`,
    );
  }
  const zip = new ZipFile();
  for (const path of files)
    zip.addBuffer(readFileSync(join(workspace, path)), path, { mode: statSync(join(workspace, path)).mode });
  zip.end();
  writeWhole(out, await buffer(zip.outputStream));
}

/** What the student may not expect of the grading. */
function warningsAbout(workspace: string, starter: Map<string, string>): string[] {
  const read = (path: string): string =>
    existsSync(join(workspace, path)) ? decodeText(readFileSync(join(workspace, path))) : "";
  const exercises = exerciseFiles(starter);
  const theirs = new Set([...exercises.values()].flat());
  const missing = [...theirs].filter((path) => read(path) === "");
  const unwritten = [...exercises]
    .filter(([id, paths]) => {
      const gap = new RegExp(`^\\s*throw new Unfinished\\(["']${id}["']\\)`, "m");
      return !isStretch(id) && paths.some((path) => gap.test(read(path)));
    })
    .map(([id]) => id);
  // An editor's line ends and indentation are no change.
  const bare = (text: string): string => text.replace(/\s/g, "");
  const edited = [...starter].filter(([path, text]) => !theirs.has(path) && bare(read(path)) !== bare(text));
  return [
    ...missing.map((path) => `${path} is missing or empty, so its exercises earn nothing`),
    ...edited.map(([path]) => `${path} is given code: the grader uses the original, without your changes`),
    ...(unwritten.length === 0 ? [] : [`not written yet: ${unwritten.join(", ")}`]),
  ];
}
