import { lstatSync, readlinkSync, statSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import type { Restrictions } from "./restrictions.ts";
import { isInside, type View } from "./visible-files.ts";

export interface RunPaths {
  /** The scratch folder and the folder for temporary files: the two places to write. */
  folder: string;
  temporary: string;
  readable: string[];
}

/** Bubblewrap would make a mount's missing parents for their owner only, and the program is another user. */
function mount(flag: string, path: string): string[] {
  return ["--dir", dirname(path), flag, path, path];
}

function show(path: string): string[] {
  const isSystemLink = dirname(path) === "/" && lstatSync(path).isSymbolicLink();
  return isSystemLink ? ["--symlink", readlinkSync(path), path] : mount("--ro-bind", path);
}

function mask(path: string): string[] {
  const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory();
  if (isFolder === undefined) return [];
  return isFolder ? ["--tmpfs", path, "--remount-ro", path] : ["--ro-bind", "/dev/null", path];
}

/** Where a lasting bubblewrap has the sandbox's own folder, once to write and once to read. */
const SANDBOX_MOUNT = "/.rooms";

/** What the supervisor keeps, and drops for each program: to become another user, and to make namespaces. */
const TO_CHANGE_USER = ["CAP_SETUID", "CAP_SETGID", "CAP_KILL", "CAP_CHOWN", "CAP_DAC_OVERRIDE"];
const TO_MAKE_NAMESPACES = ["CAP_SYS_ADMIN", "CAP_NET_ADMIN"];

function commandLine(
  view: View,
  changesUser: boolean,
  capabilities: string[],
  before: string[],
  after: string[],
): string[] {
  return [
    ...(changesUser ? [] : ["--unshare-user"]),
    ...["--unshare-pid", "--unshare-net", "--unshare-ipc", "--unshare-uts", "--hostname", "grader"],
    // The supervisor is the first process of its namespace: when it ends, the kernel ends all the others.
    ...["--as-pid-1", "--die-with-parent", "--cap-drop", "ALL"],
    ...[...(changesUser ? TO_CHANGE_USER : []), ...capabilities].flatMap((name) => ["--cap-add", name]),
    ...["--proc", "/proc", "--dev", "/dev", ...before],
    ...view.shown.flatMap(show),
    ...view.masked.flatMap(mask),
    ...[...after, "--remount-ro", "/dev", "--remount-ro", "/", "--"],
  ];
}

/** The arguments of a bubblewrap for one run. */
export function singleUseArguments(view: View, changesUser: boolean, paths: RunPaths): string[] {
  const temporary = ["--bind", paths.temporary, "/tmp", "--bind", paths.temporary, "/dev/shm"];
  const own = [
    ...paths.readable.flatMap((path) => mount("--ro-bind", path)),
    ...mount("--bind", paths.folder),
  ];
  return commandLine(view, changesUser, [], temporary, own);
}

/** The arguments of a bubblewrap that serves run after run, which saves most of a run's overhead. */
export function lastingArguments(view: View, changesUser: boolean, root: string): string[] {
  const mounts = ["--bind", root, `${SANDBOX_MOUNT}/write`, "--ro-bind", root, `${SANDBOX_MOUNT}/read`];
  return commandLine(view, changesUser, TO_MAKE_NAMESPACES, ["--dir", "/tmp"], mounts);
}

/**
 * The mounts that give a run in a lasting bubblewrap the same view as one of its own would. There are none
 * unless the sandbox's folder is in /tmp and holds all of the paths, and nothing else that is shown lies in /tmp.
 */
export function runMounts(view: View, root: string, paths: RunPaths): Restrictions["mounts"] {
  const fits = isInside(root, "/tmp") && paths.readable.every((path) => isInside(path, root));
  if (!fits || !isInside(paths.folder, root) || view.shown.some((path) => isInside(path, "/tmp")))
    return undefined;
  const source = (access: string, path: string): string => join(SANDBOX_MOUNT, access, relative(root, path));
  const binds: [string, string][] = [
    [source("write", paths.temporary), "/tmp"],
    [source("write", paths.temporary), "/dev/shm"],
    ...paths.readable.map((path): [string, string] => [source("read", path), path]),
    [source("write", paths.folder), paths.folder],
  ];
  return { binds, cover: SANDBOX_MOUNT };
}
