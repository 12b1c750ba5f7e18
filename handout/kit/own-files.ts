import { readdirSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import { isSource } from "../../grader/open/manifest.ts";

/** What editors, systems and npm leave about. */
const CLUTTER = /^[.#]|~$|^node_modules$|^Thumbs\.db$/;

/** The files under some folders of a workspace, in order, as paths from its root with "/". Folders may be missing. */
export function ownFiles(
  workspace: string,
  folders: readonly string[],
  keeps: (path: string) => boolean = () => true,
): string[] {
  const isA = (kind: "isFile" | "isDirectory", path: string): boolean =>
    statSync(join(workspace, path), { throwIfNoEntry: false })?.[kind]() ?? false;
  const under = (folder: string): string[] =>
    readdirSync(join(workspace, folder), { withFileTypes: true })
      .filter(({ name }) => !CLUTTER.test(name))
      .flatMap((entry) => {
        const path = posix.join(folder, entry.name);
        if (!keeps(path)) return [];
        if (entry.isDirectory()) return under(path);
        return entry.isFile() || isA("isFile", path) ? [path] : [];
      });
  return folders
    .filter((folder) => isA("isDirectory", folder))
    .flatMap(under)
    .sort();
}

/** The sources of an open workspace. */
export function openFiles(workspace: string): string[] {
  return ownFiles(workspace, ["."], isSource);
}
