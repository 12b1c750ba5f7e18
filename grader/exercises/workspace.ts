// A student's workspace.
//
//   satladder.json     what marks the folder as a workspace, and its version
//   stages/ shared/    the student's code
//   handouts/          N-name.html, one a stage
//   dist/              the student's code, compiled
//   kit/               the student's commands, and the untouched starter among their texts; `packagePath` is here

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { UserError } from "../../shared/errors.ts";
import { decodeText, parseObject } from "../../shared/text.ts";

export const WORKSPACE_VERSION = 1;
/** Older releases refuse an open workspace by this, and do not take it for an empty TypeScript one. */
export const OPEN_WORKSPACE_VERSION = 2;
export const WORKSPACE_FILE = "satladder.json";
/** Where the kit's commands keep things for the student. */
export const SAVED_FOLDER = ".satladder";

export interface WorkspaceInfo {
  version: number;
  /** The version of the package that made it. */
  satladder: string;
  /** Stages 1 to this came solved. */
  solved: number;
}

/** It goes by the text of satladder.json, so that a file with a slip in it is still known for what it is. */
export function describesOpenWorkspace(text: string): boolean {
  return /["']?kind["']?\s*:\s*["']open["']|"run"\s*:/.test(text);
}

/** The highest version that can be read of a workspace with this satladder.json. */
export function newestVersionFor(text: string): number {
  return describesOpenWorkspace(text) ? OPEN_WORKSPACE_VERSION : WORKSPACE_VERSION;
}

/** Undefined if the folder has no satladder.json. A submitted one is the student's word: trust only its version. */
export function readWorkspaceInfo(folder: string): WorkspaceInfo | undefined {
  const path = join(folder, WORKSPACE_FILE);
  if (!existsSync(path)) return undefined;
  const text = decodeText(readFileSync(path));
  const info = parseObject<Partial<WorkspaceInfo>>(text);
  if (typeof info?.version !== "number") {
    throw new UserError(`${path} is damaged; copy it afresh from the workspace as it was handed out`);
  }
  if (info.version > newestVersionFor(text)) {
    throw new UserError(
      `${path} has version ${info.version}, and this satladder reads up to ${newestVersionFor(text)}; upgrade it`,
    );
  }
  return { version: info.version, satladder: String(info.satladder), solved: Number(info.solved) || 0 };
}
