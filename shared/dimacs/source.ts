// The bytes of a file or of standard input, unpacked if need be. A plain file is read with synchronous calls and
// loads no further module, which keeps the start of `solve` quick.
import { closeSync, constants, fstatSync, openSync, readSync, statSync } from "node:fs";
import type { Readable } from "node:stream";
import { UserError } from "../errors.ts";
import { detectCompression, MAGIC_BYTES } from "./compression.ts";

export interface StopOptions {
  signal?: AbortSignal;
  /** Asked many times a second, also while waiting for input; true ends the reading. */
  shouldStop?: () => boolean;
}

export interface SourceOptions extends StopOptions {
  /** Runs work during which the event loop cannot turn. It may end the work by throwing `ReadingStopped`. */
  runBlocking?: (work: () => void) => void;
}

/** Thrown when the signal or `shouldStop` ends the reading. */
export class ReadingStopped extends Error {
  override name = "ReadingStopped";
}

const CHUNK_BYTES = 1 << 18;
const POLL_MILLISECONDS = 50;

function stopping(options: StopOptions): boolean {
  return options.signal?.aborted === true || options.shouldStop?.() === true;
}

/** What messages call this input. */
export function inputName(path: string): string {
  return path === "-" ? "standard input" : path;
}

function* descriptorChunks(descriptor: number): Generator<Uint8Array> {
  const buffer = new Uint8Array(CHUNK_BYTES);
  for (let size = readSync(descriptor, buffer); size > 0; size = readSync(descriptor, buffer)) {
    yield buffer.subarray(0, size);
  }
}

async function* streamChunks(stream: Readable, options: StopOptions): AsyncGenerator<Uint8Array> {
  const poll = setInterval(
    () => stopping(options) && stream.destroy(new ReadingStopped()),
    POLL_MILLISECONDS,
  );
  try {
    yield* stream;
  } finally {
    clearInterval(poll);
  }
}

async function* rawChunks(path: string, options: StopOptions): AsyncGenerator<Uint8Array> {
  if (path === "-" || path === "/dev/stdin") {
    yield* fstatSync(0).isFile() ? descriptorChunks(0) : streamChunks(process.stdin, options);
    return;
  }
  const status = statSync(path);
  if (status.isDirectory()) throw new UserError(`${path}: this is a folder, not a file`);
  if (status.isFIFO() && process.platform !== "win32") {
    // A blocking read from a silent pipe could not be stopped.
    const { Socket } = await import("node:net");
    const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    yield* streamChunks(new Socket({ fd, writable: false }), options);
    return;
  }
  const descriptor = openSync(path, "r");
  try {
    yield* descriptorChunks(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Hands over the content of a file, or of standard input for "-". A chunk's bytes are reused after the call. */
export async function readChunks(
  path: string,
  take: (chunk: Uint8Array) => void,
  options: SourceOptions = {},
): Promise<void> {
  let lastTurn = process.uptime();
  const handOver = (chunk: Uint8Array): Promise<void> | undefined => {
    if (stopping(options)) throw new ReadingStopped();
    take(chunk);
    if (1000 * (process.uptime() - lastTurn) <= POLL_MILLISECONDS) return undefined;
    lastTurn = process.uptime();
    // Signal handlers and timers run only when the event loop turns.
    return new Promise((resolve) => setImmediate(resolve));
  };
  const raw = rawChunks(path, options);
  let start: Uint8Array = new Uint8Array(0);
  async function* whole(): AsyncGenerator<Uint8Array> {
    yield start;
    yield* raw;
  }
  try {
    while (start.length < MAGIC_BYTES) {
      const next = await raw.next();
      if (next.done) break;
      start = Buffer.concat([start, next.value]);
    }
    const compression = detectCompression(start);
    if (compression === undefined) for await (const chunk of whole()) await handOver(chunk);
    else
      await (await import("./decompress.ts")).decompress(
        compression,
        whole(),
        inputName(path),
        handOver,
        options.runBlocking,
      );
  } finally {
    await raw.return(undefined);
  }
}
