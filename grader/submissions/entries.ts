// Folders and archives are all read as a stream of entries, so that one writer applies one set of rules.
import {
  closeSync,
  createReadStream,
  lstatSync,
  openSync,
  readdirSync,
  readlinkSync,
  readSync,
} from "node:fs";
import { basename, join } from "node:path";
import { Readable } from "node:stream";

export interface Entry {
  /** With forward slashes, and not yet checked: it may be absolute or climb out. */
  path: string;
  type: "file" | "folder" | "link" | "special";
  /** As declared. The writer counts for itself too. */
  size: number;
  executable: boolean;
  /** Relative to the link's own folder. */
  linkTarget?: string;
  /** Valid only until the next entry is asked for. */
  content(): AsyncIterable<Uint8Array>;
}

export function emptyEntry(path: string, type: Entry["type"], linkTarget?: string): Entry {
  return { path, type, linkTarget, size: 0, executable: false, content: () => Readable.from([]) };
}

export function entryOnDisk(source: string, path: string): Entry {
  const status = lstatSync(source);
  const entry: Entry = {
    path,
    type: status.isFile() ? "file" : status.isDirectory() ? "folder" : "special",
    size: status.size,
    executable: (status.mode & 0o100) !== 0,
    content: () => createReadStream(source),
  };
  if (!status.isSymbolicLink()) return entry;
  return { ...entry, type: "link", linkTarget: readlinkSync(source).replaceAll("\\", "/") };
}

/** Everything under a folder, in a fixed order. Links are not followed. */
export function* folderEntries(
  folder: string,
  shouldEnter: (path: string, source: string) => boolean = (): boolean => true,
  prefix = "",
): Generator<Entry> {
  for (const name of readdirSync(folder).sort()) {
    const source = join(folder, name);
    // A name that is not UTF-8 cannot be opened by its decoded form.
    if (name.includes("\ufffd") && lstatSync(source, { throwIfNoEntry: false }) === undefined) {
      yield emptyEntry(prefix + name, "special");
      continue;
    }
    const entry = entryOnDisk(source, prefix + name);
    yield entry;
    if (entry.type === "folder" && shouldEnter(entry.path, source)) {
      yield* folderEntries(source, shouldEnter, `${entry.path}/`);
    }
  }
}

/** The paths of the plain files under a folder. */
export function filesUnder(folder: string): string[] {
  return [...folderEntries(folder)].filter(({ type }) => type === "file").map(({ path }) => path);
}

export function firstBytes(file: string, count: number): Buffer {
  const descriptor = openSync(file, "r");
  try {
    const bytes = Buffer.alloc(count);
    return bytes.subarray(0, readSync(descriptor, bytes));
  } finally {
    closeSync(descriptor);
  }
}

const ARCHIVE_ENDING = /\.(zip|tgz|tbz2?|txz|tar(-\d+)?(\.(gz|bz2|xz))?|rar|7z)$/i;

export function isArchiveName(path: string): boolean {
  return ARCHIVE_ENDING.test(path);
}

/** A file's name without the ending that says what kind of file it is. */
export function stemOf(path: string): string {
  const name = basename(path);
  return name.replace(isArchiveName(name) ? ARCHIVE_ENDING : /(?<=.)\.[a-z\d]{1,5}$/i, "") || name;
}
