// Release 0.1.0 handed out workspaces in which some given files had other paths, and some exports other names.
// A student's file from one of those may import any of them, and is led to today's.
// Invariant: whoever moves, adds or renames something in stages/ or shared/ lists it here. A test holds them to it.

import { posix } from "node:path";
import { sourcePaths } from "../../shared/installation.ts";

/** The files that it did not have. One of its workspaces may have a helper of the student's own at such a path. */
const ADDED = ["stages/4-cdcl/analysis-memory.ts"];

/** By today's name, the name that a file had. Apart from these, a file was where it is now, less the beyond/. */
const FILE_NAMES: Record<string, string> = {
  "cooperation/slot.ts": "seat.ts",
  "trade/proved-exchange.ts": "market.ts",
  "workers/exit-with-parent.ts": "lifeline.ts",
  "workers/proof-file.ts": "spool.ts",
  "workers/worker-state.ts": "desk.ts",
};

/** By today's path, the exports that a file had besides today's. */
const EXPORTS: Record<string, string> = {
  "stages/4-cdcl/analysis.ts": 'export { Analysis } from "./analysis-memory.ts";',
};

/** Told from the text of a satladder.json. It is not parsed, because a damaged one must cost no marks. */
export function hasReleasedLayout(workspaceFile: string): boolean {
  return /"satladder"\s*:\s*"0\.1\.0"/.test(workspaceFile);
}

/** Where the release had one of today's given files, if it had it. */
export function releasedPath(path: string): string | undefined {
  if (ADDED.includes(path)) return undefined;
  const name = FILE_NAMES[path.split("/").slice(-2).join("/")] ?? posix.basename(path);
  return posix.join(posix.dirname(path).replace("/beyond", ""), name);
}

export interface Forwarder {
  /** Beside the file that it stands for. */
  path: string;
  text: string;
}

let known: Map<string, Forwarder> | undefined;

/** By released path, for each given file that has moved or lost an export: a module that stands in for it. */
export function forwarders(): ReadonlyMap<string, Forwarder> {
  known ??= new Map(
    sourcePaths("shared", "stages").flatMap((path): [string, Forwarder][] => {
      const released = releasedPath(path);
      if (released === undefined || (released === path && EXPORTS[path] === undefined)) return [];
      const text = `export * from "./${posix.basename(path)}"; ${EXPORTS[path] ?? ""}`;
      return [[released, { path: `${path}.released.ts`, text }]];
    }),
  );
  return known;
}
