import { createReadStream } from "node:fs";
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { posix } from "node:path";
import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { Parser, type ReadEntry } from "tar";
import type { Entry } from "./entries.ts";
import { type SizeLimits, SUBMISSION_LIMITS, tooLarge } from "./submission.ts";

type TarFormat = "tar" | "gzip" | "bzip2" | "xz";

interface Bzip2Decoder {
  decode(input: Buffer, output: { writeByte(byte: number): void }, multistream: boolean): void;
}

const CHUNK_BYTES = 1 << 16;
/** What is left out must still be read past, so the stream may be this many times the limit. */
const SKIPPED_ALLOWANCE = 4;

export async function* tarEntries(
  file: string,
  format: TarFormat,
  limits: SizeLimits,
): AsyncGenerator<Entry> {
  const parser = new Parser({ strict: true });
  const waiting = new Readable({ objectMode: true, read: (): void => {} });
  let current: ReadEntry | undefined;
  let failure: unknown;
  const fail = (error: unknown): void => {
    failure ??= error;
    current?.destroy(error as Error);
    waiting.destroy(error as Error);
  };
  parser.on("entry", (entry: ReadEntry) => waiting.push(entry.on("error", (): void => {})));
  parser.on("end", () => waiting.push(null));
  parser.on("error", fail);
  const source = Readable.from(capped(decompressed(file, format, limits), limits));
  source.on("error", fail).pipe(parser as unknown as NodeJS.WritableStream);
  try {
    for await (const entry of waiting) {
      current = entry;
      yield describe(entry);
      entry.resume();
    }
    if (failure !== undefined) throw failure;
  } finally {
    source.destroy();
  }
}

function describe(entry: ReadEntry): Entry {
  const { path, size, linkpath = "" } = entry;
  const executable = ((entry.mode ?? 0) & 0o100) !== 0;
  const common = { path, size, executable, content: (): AsyncIterable<Buffer> => entry };
  switch (entry.type) {
    case "File":
    case "OldFile":
    case "ContiguousFile":
      return { ...common, type: "file" };
    case "Directory":
      return { ...common, type: "folder" };
    case "SymbolicLink":
      return { ...common, type: "link", linkTarget: linkpath };
    case "Link": {
      // A hard link names its target from the archive's root.
      const toRoot = posix.relative(posix.dirname(`/${path}`), "/");
      const linkTarget = posix.isAbsolute(linkpath) ? linkpath : posix.join(toRoot, linkpath);
      return { ...common, type: "link", linkTarget };
    }
    default:
      return { ...common, type: "special" };
  }
}

async function* capped(chunks: AsyncIterable<Uint8Array>, limits: SizeLimits): AsyncGenerator<Buffer> {
  let total = 0;
  for await (const chunk of chunks) {
    // The parser would unpack a second layer of compression by itself, where we could not count it.
    if (total === 0 && chunk[0] === 0x1f && chunk[1] === 0x8b) throw new Error("it is compressed twice");
    total += chunk.length;
    if (total > limits.bytes * SKIPPED_ALLOWANCE) throw tooLarge(limits);
    yield Buffer.from(chunk);
  }
}

async function* decompressed(
  file: string,
  format: TarFormat,
  limits: SizeLimits,
): AsyncGenerator<Uint8Array> {
  if (format === "tar") yield* createReadStream(file);
  else if (format === "gzip") yield* pipeline(createReadStream(file), createGunzip(), (): void => {});
  else if (format === "bzip2") yield* await bunzip(file, limits);
  else {
    const { XzReadableStream } = (await import("xz-decompress")).default;
    const compressed = Readable.toWeb(createReadStream(file)) as ReadableStream<Uint8Array>;
    yield* new XzReadableStream(compressed) as unknown as AsyncIterable<Uint8Array>;
  }
}

/** The library cannot pause, so the whole output is held in memory, and never more than one submission's worth. */
async function bunzip(file: string, limits: SizeLimits): Promise<Buffer[]> {
  const decoder: Bzip2Decoder = createRequire(import.meta.url)("seek-bzip");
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
