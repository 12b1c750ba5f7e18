// What root can do without namespaces: run as a user who owns nothing, and narrow that user's view with Landlock.
// No account is made, and no file but the grader's own is changed.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { createServer, type Server } from "node:net";
import { join } from "node:path";
import type { RunPaths } from "./bubblewrap.ts";
import type { Restrictions } from "./restrictions.ts";
import { callNumber } from "./system-calls.ts";
import { isInside, type View } from "./visible-files.ts";

/** Ranges that neither distributions nor systemd give out. The second is for containers with only 65,536 ids. */
const SPARE_RANGES = [
  { first: 0x7000_0000, count: 1_000_000 },
  { first: 60_600, count: 500 },
];

function isMapped(id: number): boolean {
  return ["uid_map", "gid_map"].every((file) => {
    const rows = readFileSync(`/proc/self/${file}`, "utf8").trim().split("\n");
    return rows
      .map((row) => row.trim().split(/\s+/).map(Number))
      .some(([first, , count]) => id >= first && id < first + count);
  });
}

function isInUse(id: number): boolean {
  const named = ["/etc/passwd", "/etc/group"].some((file) =>
    readFileSync(file, "latin1").includes(`:${id}:`),
  );
  const owns = (name: string): boolean => statSync(`/proc/${name}`, { throwIfNoEntry: false })?.uid === id;
  return named || readdirSync("/proc").some((name) => /^\d/.test(name) && owns(name));
}

/** An abstract socket's name has one holder at a time, and is freed however that holder ends. */
function claim(id: number): Promise<Server | undefined> {
  return new Promise((resolve) => {
    const server = createServer((connection) => connection.destroy()).unref();
    server.on("error", () => resolve(undefined)).listen(`\0satladder-user-${id}`, () => resolve(server));
  });
}

/** A user id that has no account and no process, and that no other grader holds. */
export async function reserveUser(): Promise<{ id: number; release(): void }> {
  for (const { first, count } of SPARE_RANGES.filter(({ first }) => isMapped(first))) {
    const offset = Math.floor(Math.random() * count);
    for (let attempt = 0; attempt < 500; attempt++) {
      const id = first + ((offset + attempt) % count);
      const server = isInUse(id) ? undefined : await claim(id);
      if (server !== undefined) return { id, release: () => server.close() };
    }
  }
  throw new Error("there is no spare user id");
}

/** The kernel's version of Landlock, or 0 if it has none. */
export function landlockVersion(perl: string): number {
  const script = `print syscall(${callNumber("landlock_create_ruleset")}, 0, 0, 1)`;
  return Math.max(0, Number(spawnSync(perl, ["-e", script], { encoding: "utf8" }).stdout) || 0);
}

const [EXECUTE, WRITE_FILE, READ_FILE, LIST_FOLDER] = [1, 2, 4, 8];
/** Programs that do well where these are missing fail where they are there but cannot be read. */
const MUST_NOT_BE_FORBIDDEN = [
  "/etc/ssl/openssl.cnf",
  "/etc/pki/tls/openssl.cnf",
  "/etc/mime.types",
  "/etc/os-release",
  "/etc/debian_version",
];
const DEVICES = ["/dev/null", "/dev/zero", "/dev/full", "/dev/random", "/dev/urandom"];

/** Landlock can only allow, so a folder with a secret in it is allowed piece by piece. */
function around(path: string, masked: string[]): string[] {
  if (masked.includes(path)) return [];
  if (!masked.some((secret) => isInside(secret, path))) return [path];
  const entries = readdirSync(path, { withFileTypes: true }).filter((entry) => !entry.isSymbolicLink());
  return entries.flatMap(({ name }) => around(join(path, name), masked));
}

export function landlockRules(version: number, view: View, paths: RunPaths): Restrictions["files"] {
  // Versions 2 and 3 each added a right: to move a file between folders, and to truncate one.
  const handled = 2 ** (12 + Math.min(version, 3)) - 1;
  const grant = (rights: number, places: string[]): [number, string][] =>
    places.map((path) => [rights, path]);
  // /lib may be a link into /usr, and would lead past a mask.
  const shown = view.shown.flatMap((path) => around(realpathSync(path), view.masked));
  const grants = [
    ...grant(EXECUTE | READ_FILE | LIST_FOLDER, [...shown, ...paths.readable, "/proc"]),
    ...grant(READ_FILE | LIST_FOLDER, MUST_NOT_BE_FORBIDDEN),
    ...grant(READ_FILE | WRITE_FILE, DEVICES),
    ...grant(handled, [paths.folder, paths.temporary]),
    // Python's multiprocessing keeps its semaphores there.
    ...grant(handled & ~LIST_FOLDER, ["/dev/shm"]),
  ];
  return { handled, grants };
}
