import { createReadStream } from "node:fs";
import { posix } from "node:path";
import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { Parser, type ReadEntry } from "tar";
import type { Entry } from "./entries.ts";
import { type SizeLimits, tooLarge } from "./submission.ts";

export type Compression = "none" | "gzip" | "bzip2" | "xz";

/** What is left out must still be read past, so the stream may be this many times the limit. */
const SKIPPED_ALLOWANCE = 4;

export async function* tarEntries(
  file: string,
  compression: Compression,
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
  const source = Readable.from(capped(decompressed(file, compression, limits), limits));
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
  compression: Compression,
  limits: SizeLimits,
): AsyncGenerator<Uint8Array> {
  if (compression === "none") yield* createReadStream(file);
  else if (compression === "gzip") yield* pipeline(createReadStream(file), createGunzip(), (): void => {});
  else if (compression === "bzip2") yield* await (await import("./bzip2.ts")).bunzip(file, limits);
  else {
    const { XzReadableStream } = (await import("xz-decompress")).default;
    const compressed = Readable.toWeb(createReadStream(file)) as ReadableStream<Uint8Array>;
    yield* new XzReadableStream(compressed) as unknown as AsyncIterable<Uint8Array>;
  }
}
