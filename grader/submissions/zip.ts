import { isUtf8 } from "node:buffer";
import { text } from "node:stream/consumers";
import zlib from "node:zlib";
import yauzl from "yauzl";
import type { Entry } from "./entries.ts";
import { Refusal } from "./submission.ts";

const FILE_TYPE_BITS = 0o170000;
const LINK_TYPE = 0o120000;
const LONGEST_LINK = 4096;

export async function* zipEntries(file: string): AsyncGenerator<Entry> {
  // Names stay bytes: yauzl would give up on a whole class's download for one student's bad path.
  const zip = await yauzl.openPromise(file, { decodeStrings: false, autoClose: false });
  try {
    for await (const entry of zip.eachEntry()) {
      const path = nameOf(entry);
      const mode = entry.externalFileAttributes >>> 16;
      const plain: Entry = {
        path,
        type: path.endsWith("/") ? "folder" : "file",
        size: entry.uncompressedSize,
        executable: (mode & 0o100) !== 0,
        content: () => checkedContent(zip, entry, path),
      };
      if ((mode & FILE_TYPE_BITS) !== LINK_TYPE) yield plain;
      else if (plain.size > LONGEST_LINK) yield { ...plain, type: "special" };
      else yield { ...plain, type: "link", linkTarget: await text(plain.content()) };
    }
  } finally {
    zip.close();
  }
}

/** macOS writes UTF-8 names without saying so, and Windows writes backslashes. */
function nameOf(entry: yauzl.Entry): string {
  const { fileNameRaw, generalPurposeBitFlag, extraFields } = entry;
  if (isUtf8(fileNameRaw)) return fileNameRaw.toString().replaceAll("\\", "/");
  return yauzl.getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, false);
}

/** yauzl leaves the checksum to its caller. Node.js can compute it from 20.15 on. */
async function* checkedContent(zip: yauzl.ZipFile, entry: yauzl.Entry, path: string): AsyncGenerator<Buffer> {
  if (entry.isEncrypted()) throw new Refusal("The archive is locked with a password. Pack it without one.");
  let checksum = 0;
  try {
    for await (const chunk of await zip.openReadStreamPromise(entry)) {
      checksum = zlib.crc32?.(chunk, checksum);
      yield chunk;
    }
  } catch (error) {
    if ((error as NodeJS.ErrnoException).syscall !== undefined) throw error;
    throw new Refusal(`The archive is damaged: ${path} cannot be unpacked (${(error as Error).message}).`);
  }
  if (checksum !== undefined && checksum !== entry.crc32) {
    throw new Refusal(`The archive is damaged: ${path} does not match its checksum.`);
  }
}
