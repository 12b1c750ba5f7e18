// Writes entries under one folder and nowhere else. It never makes a link, so no write can be led outside:
// links are remembered, and at the end those that stay inside become copies.
import { closeSync, existsSync, mkdirSync, openSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { clutterIn } from "./clutter.ts";
import { type Entry, entryOnDisk, folderEntries } from "./entries.ts";
import { noteOn, Refusal, type SizeLimits, tooLarge } from "./submission.ts";

export interface Link {
  path: string;
  target: string;
}

const DEEPEST_PATH = 40;
/** Entries that are left out cost no space, but each costs time. */
const SKIPPED_ALLOWANCE = 30;
/** Errors that the entry's own name causes. */
const NAME_PROBLEMS = ["ENAMETOOLONG", "ENOTDIR", "EISDIR", "EEXIST", "EINVAL", "EILSEQ"];

function leavesFolder(path: string): boolean {
  return /^([a-z]:)?\//i.test(path) || path.split("/").includes("..");
}

export function cleanPath(path: string): string {
  const parts = path.normalize("NFC").split("/");
  return parts.filter((part) => part !== "" && part !== ".").join("/");
}

export class TreeWriter {
  readonly links: Link[] = [];
  readonly clutter = new Set<string>();
  private readonly skipped: string[] = [];
  private entries = 0;
  private files = 0;
  private bytes = 0;

  constructor(
    readonly folder: string,
    private readonly limits: SizeLimits,
    private readonly keepPackages = false,
  ) {
    mkdirSync(folder, { recursive: true });
  }

  /** Whether the limits are spent, as opposed to one entry being bad. */
  get full(): boolean {
    const { files, bytes } = this.limits;
    return this.files > files || this.bytes > bytes || this.entries > files * SKIPPED_ALLOWANCE;
  }

  async add(entry: Entry): Promise<void> {
    this.count("entries");
    if (leavesFolder(entry.path.replaceAll("\\", "/"))) {
      throw new Refusal(`The path ${entry.path} leads out of the archive.`);
    }
    const path = cleanPath(entry.path);
    const clutter = clutterIn(path, this.keepPackages);
    if (clutter !== undefined) return void this.clutter.add(clutter);
    if (path === "") return;
    if (path.includes("\0") || path.split("/").length > DEEPEST_PATH) {
      throw new Refusal(`The path ${path.slice(0, 200)} is malformed or over ${DEEPEST_PATH} folders deep.`);
    }
    this.count("files");
    if (entry.type === "link") this.links.push({ path, target: entry.linkTarget ?? "" });
    else if (entry.type === "special") this.skipped.push(path);
    else await this.write(path, entry);
  }

  private async write(path: string, entry: Entry): Promise<void> {
    const file = join(this.folder, path);
    let descriptor: number;
    try {
      mkdirSync(entry.type === "folder" ? file : dirname(file), { recursive: true });
      if (entry.type === "folder") return;
      descriptor = openSync(file, "w", entry.executable ? 0o755 : 0o644);
    } catch (error) {
      if (!NAME_PROBLEMS.includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
      throw new Refusal(`The path ${path.slice(0, 200)} is too long, or is both a file and a folder.`);
    }
    try {
      this.spend(entry.size);
      let undeclared = -entry.size;
      for await (const chunk of entry.content()) {
        undeclared += chunk.length;
        if (undeclared > 0) this.spend(Math.min(undeclared, chunk.length));
        writeFileSync(descriptor, chunk);
      }
    } catch (error) {
      rmSync(file, { force: true });
      throw error;
    } finally {
      closeSync(descriptor);
    }
  }

  private count(what: "entries" | "files"): void {
    this[what]++;
    if (this.full) throw new Refusal(`It holds more than the limit of ${this.limits.files} files.`);
  }

  private spend(bytes: number): void {
    this.bytes += bytes;
    if (this.full) throw tooLarge(this.limits);
  }

  /** Turns the links into copies, and says what was changed on the way in. */
  async finish(): Promise<string[]> {
    let pending = this.links.map(({ path, target }) => {
      const resolved = posix.join(posix.dirname(path), target.normalize("NFC"));
      if (/^([a-z]:)?\//i.test(target) || leavesFolder(resolved.replaceAll("\\", "/"))) {
        throw new Refusal(`The link ${path} points outside the submission, to ${target}.`);
      }
      return { path, target: cleanPath(resolved) };
    });
    const copied: string[] = [];
    // A link may point at another link, so go round while there is progress.
    for (let round = 0; round < DEEPEST_PATH; round++) {
      const ready = new Set(pending.filter((link) => this.canCopy(link)));
      if (ready.size === 0) break;
      for (const link of ready) await this.copy(link);
      copied.push(...[...ready].map((link) => link.path));
      pending = pending.filter((link) => !ready.has(link));
    }
    const skipped = [...this.skipped, ...pending.map((link) => link.path)];
    return [
      ...noteOn("Left out", [...this.clutter], 10),
      ...noteOn("Links were replaced by copies", copied),
      ...noteOn("Broken links and unreadable entries were left out", skipped),
    ];
  }

  private canCopy({ path, target }: Link): boolean {
    const holdsItself = target === "" || `${path}/`.startsWith(`${target}/`);
    return !holdsItself && existsSync(join(this.folder, target));
  }

  private async copy({ path, target }: Link): Promise<void> {
    const source = join(this.folder, target);
    const top = entryOnDisk(source, path);
    const below = top.type === "folder" ? [...folderEntries(source, undefined, `${path}/`)] : [];
    for (const entry of [top, ...below]) await this.add(entry);
  }
}
