import { lstatSync, readlinkSync, statSync } from "node:fs";
import { dirname } from "node:path";
import type { View } from "./view.ts";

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

/** Bubblewrap's arguments. With `changesUser` the supervisor stays root, and keeps what it needs to do its job. */
export function bubblewrapArguments(view: View, room: Room, changesUser: boolean): string[] {
  const capabilities = changesUser
    ? ["CAP_SETUID", "CAP_SETGID", "CAP_KILL", "CAP_CHOWN", "CAP_DAC_READ_SEARCH"]
    : [];
  return [
    ...(changesUser ? [] : ["--unshare-user"]),
    ...["--unshare-pid", "--unshare-net", "--unshare-ipc", "--unshare-uts", "--hostname", "grader"],
    // The supervisor is the first process of its namespace: when it ends, the kernel ends all the others.
    ...["--as-pid-1", "--die-with-parent"],
    ...["--cap-drop", "ALL", ...capabilities.flatMap((name) => ["--cap-add", name])],
    ...["--proc", "/proc", "--dev", "/dev"],
    ...["--bind", room.temporary, "/tmp", "--bind", room.temporary, "/dev/shm"],
    ...view.shown.flatMap(show),
    ...view.masked.flatMap(mask),
    ...room.readable.flatMap((path) => mount("--ro-bind", path)),
    ...mount("--bind", room.folder),
    ...["--remount-ro", "/dev", "--remount-ro", "/", "--chdir", room.folder, "--"],
  ];
}
