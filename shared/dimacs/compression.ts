// Compression is told by the first bytes, never by the file's name.

export type Compression = "gzip" | "xz" | "bzip2" | "lzma" | "zstd";

export const MAGIC_BYTES = 13;

const MAGIC: [Compression, number[]][] = [
  ["gzip", [0x1f, 0x8b]],
  ["xz", [0xfd, 0x37, 0x7a, 0x58, 0x5a]],
  ["bzip2", [0x42, 0x5a, 0x68]],
  // This format has no magic number, but tools start it with these settings by default.
  ["lzma", [0x5d, 0x00, 0x00]],
  ["zstd", [0x28, 0xb5, 0x2f, 0xfd]],
  // The parallel compressor starts with a frame that says how long the next one is.
  ["zstd", [0x50, 0x2a, 0x4d, 0x18]],
];

export function detectCompression(start: Uint8Array): Compression | undefined {
  // With other settings, lzma is told by the length that follows them, which xz gives as "unknown".
  const length = start.subarray(5, MAGIC_BYTES);
  if (length.length === 8 && length.every((byte) => byte === 0xff) && start[0] < 225 && start[1] < 0x20)
    return "lzma";
  return MAGIC.find(([, magic]) => magic.every((byte, index) => start[index] === byte))?.[0];
}
