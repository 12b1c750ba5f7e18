// An archive is known by its first bytes: students rename files freely.
import { type Entry, firstBytes } from "./entries.ts";
import { Refusal, type SizeLimits } from "./submission.ts";
import { tarEntries } from "./tar.ts";
import { zipEntries } from "./zip.ts";

const SIGNATURES = [
  { format: "zip", offset: 0, bytes: "PK\x03\x04" },
  { format: "zip", offset: 0, bytes: "PK\x05\x06" },
  { format: "tar", offset: 257, bytes: "ustar" },
  { format: "gzip", offset: 0, bytes: "\x1f\x8b" },
  { format: "bzip2", offset: 0, bytes: "BZh" },
  { format: "xz", offset: 0, bytes: "\xfd7zXZ" },
  { format: "RAR", offset: 0, bytes: "Rar!" },
  { format: "7-Zip", offset: 0, bytes: "7z\xbc\xaf" },
] as const;

export function archiveFormat(file: string): (typeof SIGNATURES)[number]["format"] | undefined {
  const head = firstBytes(file, 512).toString("latin1");
  return SIGNATURES.find(({ offset, bytes }) => head.startsWith(bytes, offset))?.format;
}

/** Whatever is wrong with the archive itself comes out as a Refusal. */
export async function* archiveEntries(file: string, limits: SizeLimits): AsyncGenerator<Entry> {
  const format = archiveFormat(file);
  if (format === undefined) throw new Refusal("The archive is damaged: it is neither a zip nor a tar file.");
  if (format === "RAR" || format === "7-Zip") {
    throw new Refusal(`It is a ${format} archive, which the grader does not read. Pack it as a zip.`);
  }
  try {
    const entries = format === "zip" ? zipEntries(file) : tarEntries(file, format, limits);
    for await (const entry of entries) yield { ...entry, content: () => guarded(entry.content()) };
  } catch (error) {
    throw asRefusal(error);
  }
}

async function* guarded(content: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  try {
    yield* content;
  } catch (error) {
    throw asRefusal(error);
  }
}

function asRefusal(error: unknown): unknown {
  const { syscall, code = "", message } = error as NodeJS.ErrnoException;
  const isOurs = syscall !== undefined || String(code).includes("MODULE_NOT_FOUND");
  if (error instanceof Refusal || isOurs) return error;
  const detail = /central directory record signature|truncated|unexpected end/i.test(message)
    ? "its end is missing"
    : message;
  return new Refusal(`The archive is damaged (${detail}).`);
}
