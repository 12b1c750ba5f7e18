// Folders that student code has written to. Nothing in one is trusted: it may hold links that lead anywhere,
// pipes that never end, and folders that cannot be read.
import { spawnSync } from "node:child_process";
import { lchownSync, lstatSync, readdirSync, realpathSync, rmSync, type Stats, statfsSync } from "node:fs";
import { join, sep } from "node:path";
import { type ContainedCommand, type ContainedResult, MEBIBYTE } from "./sandbox.ts";

/** What an entry costs on disk however small it is, so that a flood of empty files counts too. */
const BYTES_AN_ENTRY = 4096;

function* walk(path: string): Generator<[string, Stats]> {
  const waiting = [path];
  for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
    try {
      const status = lstatSync(next);
      yield [next, status];
      if (status.isDirectory()) for (const name of readdirSync(next)) waiting.push(join(next, name));
    } catch (error) {
      // Files come and go while a program runs. A name that is not UTF-8 only seems to have gone.
      const gone = ["ENOENT", "ENOTDIR"].includes((error as NodeJS.ErrnoException).code ?? "");
      if (!gone || next.includes("\uFFFD")) throw error;
    }
  }
}

/** The bytes beneath the paths, counted no further than past `enough`. What cannot be measured is too much. */
export function sizeBeneath(paths: string[], enough = Number.POSITIVE_INFINITY): number {
  let total = 0;
  try {
    for (const path of paths) {
      for (const [, { size, blocks }] of walk(path)) {
        total += Math.max(size, 512 * (blocks || 0), BYTES_AN_ENTRY);
        if (total > enough) return total;
      }
    }
    return total;
  } catch {
    return Number.POSITIVE_INFINITY;
  }
}

export function giveTo(user: number, folder: string): void {
  for (const [path, { uid }] of walk(folder)) if (uid !== user) lchownSync(path, user, user);
}

/** The entries that a user has put directly into folders that everyone may write to. */
export function leftBy(user: number, commonFolders: string[]): string[] {
  return commonFolders
    .flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)))
    .filter((path) => lstatSync(path, { throwIfNoEntry: false })?.uid === user);
}

export function removeTree(path: string): void {
  try {
    rmSync(path, { recursive: true, force: true, maxRetries: process.platform === "win32" ? 5 : 0 });
  } catch {
    // The system's tools cope with missing permissions and with paths of any depth.
    spawnSync("chmod", ["-R", "u+rwX", path]);
    spawnSync("rm", ["-rf", path]);
  }
}

/** The path of a file that an ended program left in its folder, if it is a plain file and truly inside. */
export function fileLeftIn(folder: string, name: string): string | undefined {
  try {
    const path = realpathSync(join(folder, name));
    return path.startsWith(folder + sep) && lstatSync(path).isFile() ? path : undefined;
  } catch {
    return undefined;
  }
}

export function isDiskFull(error: unknown): boolean {
  return ["ENOSPC", "EDQUOT"].includes((error as NodeJS.ErrnoException).code ?? "");
}

/** A run that met a full disk within its own allowance shows nothing about the program, so it throws. */
export function unlessDiskFull(
  result: ContainedResult,
  { folder, limits }: ContainedCommand,
): ContainedResult {
  const { bavail, bsize, blocks } = statfsSync(folder);
  // A compiler that runs out of room removes what it wrote.
  const wanted = /No space left|quota exceeded|ENOSPC/i.test(result.stderr)
    ? limits.fileBytes
    : MEBIBYTE / 16;
  if (result.exceeded === "fileBytes" || blocks === 0 || bavail * bsize >= wanted) return result;
  throw Object.assign(new Error("the disk is full"), { code: "ENOSPC", path: folder });
}
