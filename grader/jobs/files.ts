import { randomBytes } from "node:crypto";
import { renameSync, rmSync, writeFileSync } from "node:fs";

/** A name beside `path` that no other process will choose. */
export function temporaryBeside(path: string): string {
  return `${path}.${randomBytes(6).toString("hex")}.partial`;
}

/** Replaces a file in one step: a reader, a crash or a full disk never leaves half of it. */
export function writeWhole(path: string, content: string | Uint8Array): void {
  const temporary = temporaryBeside(path);
  try {
    writeFileSync(temporary, content);
    renameSync(temporary, path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw Object.assign(error as Error, { path });
  }
}
