// Compression is told by the first bytes, never by the file's name.

export type Compression = "gzip" | "xz" | "bzip2";

export const MAGIC_BYTES = 6;

const MAGIC: [Compression, number[]][] = [
  ["gzip", [0x1f, 0x8b]],
  ["xz", [0xfd, 0x37, 0x7a, 0x58, 0x5a]],
  ["bzip2", [0x42, 0x5a, 0x68]],
];

export function detectCompression(start: Uint8Array): Compression | undefined {
  return MAGIC.find(([, magic]) => magic.every((byte, index) => start[index] === byte))?.[0];
}
