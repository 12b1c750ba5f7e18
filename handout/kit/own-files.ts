import { join, posix } from "node:path";
import { followedFiles, kindOf } from "../../grader/jobs/followed-files.ts";
import { isSource } from "../../grader/open/manifest.ts";
import { isReport } from "../../grader/submissions/reports.ts";

/** What editors, systems and npm leave about. */
const CLUTTER = /^[.#]|~$|^node_modules$|^Thumbs\.db$/;

/** The files under some folders of a workspace, in order, as paths from its root with "/". Folders may be missing. */
export function ownFiles(
  workspace: string,
  folders: readonly string[],
  keeps: (path: string) => boolean = () => true,
): string[] {
  const isOwn = (path: string): boolean => !CLUTTER.test(posix.basename(path)) && keeps(path);
  return folders
    .filter((folder) => kindOf(join(workspace, folder)) === "folder")
    .flatMap((folder) => followedFiles(workspace, folder, isOwn))
    .sort();
}

/** Those in reports/, and any that lie at the top. */
export function reportFiles(workspace: string): string[] {
  return ownFiles(workspace, ["."], (path) => isReport(path) || isReport(`${path}/`));
}

/** The sources of an open workspace. */
export function openFiles(workspace: string): string[] {
  return ownFiles(workspace, ["."], isSource);
}
