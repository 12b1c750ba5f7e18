// An open workspace: a solver in any language, which its satladder.json says how to build and run.

import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { UserError } from "../../shared/errors.ts";
import { enclosingWorkspace } from "../../shared/installation.ts";
import { decodeText } from "../../shared/text.ts";
import {
  describesOpenWorkspace,
  OPEN_WORKSPACE_VERSION,
  SAVED_FOLDER,
  WORKSPACE_FILE,
} from "../exercises/workspace.ts";

export interface Manifest {
  /** Each is a program and its arguments. No shell reads them, and they run in the workspace's folder. */
  run: string[];
  build?: string[];
}

/** What was handed out to read or to run, and what builds and experiments leave behind. */
const NO_SOURCES = [
  ...["kit", "handouts", "examples", "reports", "satladder.js", SAVED_FOLDER, "submission.zip"],
  ...["build", "target", "out"],
];
const CLUTTER =
  /(^|\/)(\.git|\.venv|venv|node_modules|__pycache__|\.DS_Store|\.idea|\.vscode)$|\.(cnf|drat|trace)$/;

/** Whether a file or a folder, by its path from the workspace's root, is part of the solver. */
export function isSource(path: string): boolean {
  return !NO_SOURCES.includes(path) && !CLUTTER.test(path);
}

function textOf(folder: string): string {
  const path = join(folder, WORKSPACE_FILE);
  return existsSync(path) && statSync(path).isFile() ? decodeText(readFileSync(path)) : "";
}

export function isOpenWorkspace(folder: string): boolean {
  return describesOpenWorkspace(textOf(folder));
}

/** The open workspace whose kit is running, if one is. */
export function enclosingOpenWorkspace(): string | undefined {
  const root = enclosingWorkspace();
  return root !== undefined && isOpenWorkspace(root) ? root : undefined;
}

function commandOf(fields: Record<string, unknown>, name: keyof Manifest, example: string): string[] {
  const words = fields[name];
  const isWord = (word: unknown): boolean => typeof word === "string" && !word.includes("\0");
  if (Array.isArray(words) && words.every(isWord) && words[0]) return words;
  throw new UserError(
    `${WORKSPACE_FILE}: "${name}" must list a program and its arguments, one string each, as in ${example}`,
  );
}

export function readManifest(folder: string): Manifest {
  let fields: Record<string, unknown>;
  try {
    fields = Object(JSON.parse(textOf(folder)));
  } catch (error) {
    throw new UserError(`${WORKSPACE_FILE} is not JSON: ${(error as Error).message}`);
  }
  if (Number(fields.version) > OPEN_WORKSPACE_VERSION)
    throw new UserError(
      `${WORKSPACE_FILE} has version ${fields.version}, and this satladder reads up to ${OPEN_WORKSPACE_VERSION}; upgrade it`,
    );
  const run = commandOf(fields, "run", '["python3", "solver.py"]');
  const hasBuild = fields.build !== undefined && fields.build !== null && String(fields.build) !== "";
  return hasBuild ? { run, build: commandOf(fields, "build", '["make"]') } : { run };
}
