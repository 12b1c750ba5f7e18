import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { type SizeLimits, SUBMISSION_LIMITS, tooLarge } from "./submission.ts";

interface Decoder {
  decode(input: Buffer, output: { writeByte(byte: number): void }, multistream: boolean): void;
}

const CHUNK_BYTES = 1 << 16;

/** The library cannot pause, so the whole output is held in memory, and never more than one submission's worth. */
export async function bunzip(file: string, limits: SizeLimits): Promise<Buffer[]> {
  const decoder: Decoder = createRequire(import.meta.url)("seek-bzip");
  const bytes = Math.min(limits.bytes, SUBMISSION_LIMITS.bytes);
  const chunks: Buffer[] = [];
  let chunk = Buffer.alloc(CHUNK_BYTES);
  let used = 0;
  const writeByte = (byte: number): void => {
    chunk[used++] = byte;
    if (used < CHUNK_BYTES) return;
    if (chunks.push(chunk) * CHUNK_BYTES > bytes) throw tooLarge({ ...limits, bytes });
    chunk = Buffer.alloc(CHUNK_BYTES);
    used = 0;
  };
  decoder.decode(await readFile(file), { writeByte }, true);
  return [...chunks, chunk.subarray(0, used)];
}
