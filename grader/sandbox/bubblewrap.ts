import { lstatSync, readlinkSync, statSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import type { Confinement } from "./confinement.ts";
import { isInside, type View } from "./view.ts";

export interface Room {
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
const ROOMS = "/.rooms";

/** What the supervisor keeps, and drops for each program: to become another user, and to make namespaces. */
const TO_CHANGE_USER = ["CAP_SETUID", "CAP_SETGID", "CAP_KILL", "CAP_CHOWN", "CAP_DAC_OVERRIDE"];
const TO_MAKE_ROOMS = ["CAP_SYS_ADMIN", "CAP_NET_ADMIN"];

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
export function singleUseArguments(view: View, changesUser: boolean, room: Room): string[] {
  const temporary = ["--bind", room.temporary, "/tmp", "--bind", room.temporary, "/dev/shm"];
  const own = [...room.readable.flatMap((path) => mount("--ro-bind", path)), ...mount("--bind", room.folder)];
  return commandLine(view, changesUser, [], temporary, own);
}

/** The arguments of a bubblewrap that serves run after run, which saves most of a run's overhead. */
export function lastingArguments(view: View, changesUser: boolean, root: string): string[] {
  const rooms = ["--bind", root, `${ROOMS}/write`, "--ro-bind", root, `${ROOMS}/read`];
  return commandLine(view, changesUser, TO_MAKE_ROOMS, ["--dir", "/tmp"], rooms);
}

/**
 * The mounts that give a run in a lasting bubblewrap the same sight as one of its own would. There are none
 * unless the sandbox's folder is in /tmp and holds the whole room, and nothing else that is shown lies in /tmp.
 */
export function roomMounts(view: View, root: string, room: Room): Confinement["mounts"] {
  const fits = isInside(root, "/tmp") && room.readable.every((path) => isInside(path, root));
  if (!fits || !isInside(room.folder, root) || view.shown.some((path) => isInside(path, "/tmp")))
    return undefined;
  const source = (access: string, path: string): string => join(ROOMS, access, relative(root, path));
  const binds: [string, string][] = [
    [source("write", room.temporary), "/tmp"],
    [source("write", room.temporary), "/dev/shm"],
    ...room.readable.map((path): [string, string] => [source("read", path), path]),
    [source("write", room.folder), room.folder],
  ];
  return { binds, cover: ROOMS };
}
