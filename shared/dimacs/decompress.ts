// Unpacks gzip, xz, bzip2, lzma and zstd, a piece at a time. Parallel compressors write several streams one after another:
// all are read, and an archive that stops early is an error, because half a formula can have another answer.
/// <reference path="./js-lzma.d.ts" />
/// <reference path="./seek-bzip.d.ts" />
import { describeUserError, UserError } from "../errors.ts";
import type { Compression } from "./compression.ts";

type Chunks = AsyncIterable<Uint8Array>;
/** Its promise, if it gives one, is a turn for the event loop. */
export type Take = (chunk: Uint8Array) => Promise<void> | undefined;

const PIECE_BYTES = 1 << 16;
const LZMA_HEADER_BYTES = 13;

class CutShort extends Error {}

async function collect(chunks: Chunks): Promise<Buffer> {
  const copies: Buffer[] = [];
  for await (const chunk of chunks) copies.push(Buffer.from(chunk));
  return Buffer.concat(copies);
}

async function* gzip(chunks: Chunks): Chunks {
  const [{ createGunzip }, { pipeline }] = await Promise.all([import("node:zlib"), import("node:stream")]);
  async function* copies(): Chunks {
    for await (const chunk of chunks) yield Buffer.from(chunk);
  }
  try {
    // A failure anywhere in the pipeline reaches us through its last stream.
    yield* pipeline(copies(), createGunzip({ chunkSize: 1 << 18 }), () => {});
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === "Z_BUF_ERROR" ? new CutShort() : error;
  }
}

/** The xz decoder stops after one stream. Each stream's footer leads to its index, which gives its length. */
function splitXzStreams(archive: Buffer): Buffer[] {
  const FRAME_BYTES = 12;
  const streams: Buffer[] = [];
  for (let end = archive.length; end > 0; ) {
    while (end >= 4 && archive.readUInt32LE(end - 4) === 0) end -= 4;
    if (end < 2 * FRAME_BYTES || archive.toString("latin1", end - 2, end) !== "YZ") throw new CutShort();
    const index = end - FRAME_BYTES - 4 * (archive.readUInt32LE(end - 8) + 1);
    let position = index + 1;
    const readNumber = (): number => {
      for (let value = 0, scale = 1; position > 0 && position < end; scale *= 128) {
        value += (archive[position] & 0x7f) * scale;
        if (archive[position++] < 0x80) return value;
      }
      throw new CutShort();
    };
    let start = index - FRAME_BYTES;
    for (let blocks = readNumber(); blocks > 0; blocks--) {
      start -= 4 * Math.ceil(readNumber() / 4);
      readNumber(); // The block's size when unpacked.
    }
    if (!(start >= 0)) throw new CutShort();
    streams.push(archive.subarray(start, end));
    end = start;
  }
  return streams.reverse();
}

async function* xz(chunks: Chunks): Chunks {
  const library = await import("xz-decompress");
  // Node.js puts this CommonJS package's exports under `default`; some loaders do not.
  const { XzReadableStream } = library.default ?? library;
  for (const stream of splitXzStreams(await collect(chunks))) {
    const input = new ReadableStream<Uint8Array>({
      start(controller: ReadableStreamDefaultController<Uint8Array>): void {
        controller.enqueue(stream);
        controller.close();
      },
    });
    const reader = new XzReadableStream(input).getReader();
    try {
      for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
    } finally {
      // Frees the decoder for the next file, if we stopped early.
      await reader.cancel().catch(() => {});
    }
  }
}

async function* bzip2(chunks: Chunks): Chunks {
  const { default: Bunzip } = await import("seek-bzip");
  const archive = await collect(chunks);
  let position = 0;
  const input = new Bunzip.Stream();
  input.readByte = (): number => {
    if (position === archive.length) throw new CutShort();
    return archive[position++];
  };
  let block = Buffer.alloc(1 << 20);
  let size = 0;
  const writeByte = (byte: number): void => {
    if (size === block.length) block = Buffer.concat([block], 2 * size);
    block[size++] = byte;
  };
  while (position < archive.length) {
    const decoder = new Bunzip(input, { writeByte });
    while (decoder._init_block()) {
      size = 0;
      decoder._read_bunzip();
      yield block.subarray(0, size);
    }
    if (decoder.reader.read(32) >>> 0 !== decoder.streamCRC >>> 0) throw new Error("wrong checksum");
    while (archive[position] === 0) position++;
  }
}

async function* zstd(chunks: Chunks): Chunks {
  const { ZSTDDecoder } = await import("zstddec/stream");
  const decoder = new ZSTDDecoder();
  await decoder.init();
  const archive = await collect(chunks);
  let emptyPieces = 0;
  function* pieces(): Generator<Uint8Array> {
    for (let start = 0; start < archive.length; start += PIECE_BYTES) {
      emptyPieces = 0;
      yield archive.subarray(start, start + PIECE_BYTES);
    }
  }
  try {
    for (const piece of decoder.decodeStreaming(pieces())) {
      if (piece.length > 0) yield piece;
      // The decoder reports damage only by reading and writing nothing, for ever.
      else if (++emptyPieces > PIECE_BYTES) throw new Error("it cannot be decoded");
    }
  } catch (error) {
    throw (error as Error).message.startsWith("Incomplete stream") ? new CutShort() : error;
  }
}

/** This decoder runs to the end in one go, so it cannot wait for the event loop. `take` may still throw to stop it. */
function lzma(archive: Buffer, { Decoder }: typeof import("js-lzma").default, take: Take): void {
  const piece = new Uint8Array(PIECE_BYTES);
  let position = 0;
  let size = 0;
  const flush = (): void => {
    take(piece.subarray(0, size));
    size = 0;
  };
  const readByte = (): number => {
    if (position === archive.length) throw new CutShort();
    if (position % PIECE_BYTES === 0) flush();
    return archive[position++];
  };
  const writeByte = (byte: number): void => {
    piece[size++] = byte;
    if (size === PIECE_BYTES) flush();
  };
  while (position < archive.length) {
    const decoder = new Decoder();
    if (!decoder.setDecoderProperties({ readByte })) throw new Error("unknown settings");
    // Its own window is a plain array, of eight times the size.
    decoder._outWindow._buffer = new Uint8Array(decoder._outWindow._windowSize);
    // A length that is not known is given as -1.
    const length = Number(Buffer.from(Array.from({ length: 8 }, readByte)).readBigInt64LE());
    if (!decoder.decode({ readByte }, { writeByte }, length)) throw new Error("it cannot be decoded");
    // A stream of known length may have an end mark too, which is shorter than any stream.
    if (length >= 0 && archive.length - position < LZMA_HEADER_BYTES) break;
  }
  flush();
}

const DECODERS = { gzip, xz, bzip2, zstd };

/** What `take` throws goes on unchanged. */
export async function decompress(
  compression: Compression,
  chunks: Chunks,
  name: string,
  take: Take,
  runBlocking = (work: () => void): void => work(),
): Promise<void> {
  let taking = false;
  const handOver: Take = (chunk) => {
    taking = true;
    const turn = take(chunk);
    taking = false;
    return turn;
  };
  try {
    if (compression === "lzma") {
      const [library, archive] = await Promise.all([import("js-lzma"), collect(chunks)]);
      runBlocking(() => lzma(archive, library.default, handOver));
    } else for await (const chunk of DECODERS[compression](chunks)) await handOver(chunk);
  } catch (error) {
    const { name: kind, code, message } = error as NodeJS.ErrnoException;
    if (taking || kind === "ReadingStopped" || code?.includes("MODULE") || describeUserError(error))
      throw error;
    const problem = error instanceof CutShort ? "is cut short" : `is damaged or of a rare kind (${message})`;
    throw new UserError(`${name}: this ${compression} archive ${problem}; download or compress it again`);
  }
}
