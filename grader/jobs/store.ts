// Files by the SHA-256 of their content. A folder is stored as one file, so that it has one hash to fetch:
// a line of JSON that lists its entries, then the bytes of its files in that order.
// Invariant: a stored file is whole and never changes, so several processes may share a store.

import { createHash } from "node:crypto";
import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  type Stats,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join, resolve, sep } from "node:path";
import { writeWhole } from "./files.ts";
import { followedFiles } from "./followed-files.ts";

type Entry = { path: string } & (
  | { kind: "folder" }
  | { kind: "file"; size: number; executable: boolean }
  | { kind: "link"; target: string }
);

export function hashOf(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex");
}

function fileEntry(path: string, { size, mode }: Stats): Entry {
  return { path, kind: "file", size, executable: (mode & 0o100) > 0 };
}

function* entriesOf(root: string, keeps: (path: string) => boolean, prefix = ""): Generator<Entry> {
  for (const name of readdirSync(join(root, prefix)).sort()) {
    const path = prefix + name;
    if (!keeps(path)) continue;
    const status = lstatSync(join(root, path));
    if (status.isSymbolicLink()) yield { path, kind: "link", target: readlinkSync(join(root, path)) };
    if (status.isFile()) yield fileEntry(path, status);
    if (status.isDirectory()) {
      yield { path, kind: "folder" };
      yield* entriesOf(root, keeps, `${path}/`);
    }
  }
}

function* followedEntriesOf(root: string, keeps: (path: string) => boolean): Generator<Entry> {
  const files = followedFiles(root, ".", keeps);
  const folders = files.flatMap((path) => [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index)));
  for (const path of new Set(folders)) yield { path, kind: "folder" };
  for (const path of files) yield fileEntry(path, statSync(join(root, path)));
}

export class ContentStore {
  readonly folder: string;

  constructor(folder: string) {
    this.folder = resolve(folder);
    mkdirSync(this.folder, { recursive: true, mode: 0o700 });
  }

  /** Where the content lies. Never write there, and never show that place to student code. */
  path(hash: string): string {
    if (!/^[0-9a-f]{64}$/.test(hash)) throw new Error(`"${hash}" is not a content hash`);
    return join(this.folder, hash);
  }

  has(hash: string): boolean {
    return existsSync(this.path(hash));
  }

  read(hash: string): Buffer {
    const content = readFileSync(this.path(hash));
    if (hashOf(content) !== hash) throw new Error(`${this.path(hash)} is damaged; remove it and run again`);
    return content;
  }

  /** Stores the content and returns its hash. */
  put(content: string | Uint8Array): string {
    const hash = hashOf(content);
    // A power cut can leave a file that has its name but not its bytes.
    const size = lstatSync(this.path(hash), { throwIfNoEntry: false })?.size;
    if (size !== Buffer.byteLength(content)) writeWhole(this.path(hash), content);
    return hash;
  }

  /** The hash covers names, bytes and execute bits, but no dates and not the folder's own name. */
  putFolder(folder: string, keeps: (path: string) => boolean = () => true, followsLinks = false): string {
    const entries = [...(followsLinks ? followedEntriesOf : entriesOf)(folder, keeps)];
    const files = entries
      .filter(({ kind }) => kind === "file")
      .map(({ path }) => readFileSync(join(folder, path)));
    return this.put(Buffer.concat([Buffer.from(`${JSON.stringify(entries)}\n`), ...files]));
  }

  /** Writes out a folder that `putFolder` stored. `edit` may first change bytes in place. */
  unpack(hash: string, destination: string, edit?: (content: Buffer) => void): void {
    const content = this.read(hash);
    edit?.(content);
    let position = content.indexOf("\n") + 1;
    const entries = JSON.parse(content.toString("utf8", 0, position)) as Entry[];
    if (entries.some(({ path }) => path.replaceAll(sep, "/").split("/").includes("..")))
      throw new Error("a stored path leaves its folder");
    mkdirSync(destination, { recursive: true });
    for (const entry of entries) {
      const path = join(destination, entry.path);
      if (entry.kind === "folder") mkdirSync(path, { recursive: true });
      if (entry.kind !== "file") continue;
      const bytes = content.subarray(position, position + entry.size);
      writeFileSync(path, bytes, { mode: entry.executable ? 0o755 : 0o644 });
      position += entry.size;
    }
    // Links come last, so that nothing is written through one.
    for (const entry of entries)
      if (entry.kind === "link") symlinkSync(entry.target, join(destination, entry.path));
  }
}
