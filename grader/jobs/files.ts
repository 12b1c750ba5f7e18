import { randomBytes } from "node:crypto";
import { appendFileSync, closeSync, openSync, readSync, renameSync, rmSync, writeFileSync } from "node:fs";

const CHUNK_BYTES = 2 ** 20;

/** A name beside `path` that no other process will choose. */
export function temporaryBeside(path: string): string {
  return `${path}.${randomBytes(6).toString("hex")}.partial`;
}

/** Replaces a file in one step: a reader, a crash or a full disk never leaves half of it. Long text may come in pieces. */
export function writeWhole(path: string, content: string | Uint8Array | Generator<string>): void {
  const temporary = temporaryBeside(path);
  try {
    if (typeof content === "string" || content instanceof Uint8Array) writeFileSync(temporary, content);
    else for (const piece of content) appendFileSync(temporary, piece);
    renameSync(temporary, path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw Object.assign(error as Error, { path });
  }
}

/** Shorter than `length` where the file ends first. */
export function readPart(path: string, start: number, length: number): Buffer {
  const file = openSync(path, "r");
  try {
    const bytes = Buffer.allocUnsafe(length);
    return bytes.subarray(0, readSync(file, bytes, 0, length, start));
  } finally {
    closeSync(file);
  }
}

/** The lines that have their line end, and the byte at which each starts. */
export function* linesOf(path: string): Generator<{ start: number; bytes: Buffer }> {
  for (let start = 0, length = CHUNK_BYTES; ; ) {
    const chunk = readPart(path, start, length);
    let used = 0;
    for (let end = chunk.indexOf("\n"); end >= 0; used = end + 1, end = chunk.indexOf("\n", used))
      yield { start: start + used, bytes: chunk.subarray(used, end) };
    if (chunk.length < length) return;
    start += used;
    if (used === 0) length *= 2;
  }
}
