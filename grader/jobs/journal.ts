// The outcomes of finished jobs, appended as they come. Each run of the grader writes a file of its own and reads
// them all, so two writers never share a file, and journals merge by being copied into one folder.
// Invariants: a line without its line end was cut short, and is ignored; the first outcome of a key stands.
// A large class's outcomes are too many to hold, so only their places are kept.

import { randomBytes } from "node:crypto";
import { appendFileSync, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { UserError } from "../../shared/errors.ts";
import { parseObject } from "../../shared/text.ts";
import { linesOf, readPart } from "./files.ts";
import type { JobResult } from "./job.ts";

const JOURNAL_VERSION = 1;

export type Finished = Extract<JobResult, { ok: true }>;
type Site = Pick<Finished, "machine" | "containment">;

/** A site is written once, and the outcomes that follow name it by its number. */
type Line = { journal: number } | ({ site: number } & Site) | { key: string; at: number; outcome: unknown };

/** Of an outcome's line, in bytes. */
interface Place {
  path: string;
  start: number;
  length: number;
  site: Site;
}

export class Journal {
  private readonly places = new Map<string, Place>();
  private readonly sitesWritten = new Map<string, { at: number; site: Site }>();
  private readonly path: string;
  private size = 0;
  private failure: unknown;

  /** Outcomes that `accept` turns down are left in their files, but not used. */
  constructor(
    folder: string,
    private readonly accept: (finished: Finished) => boolean = () => true,
  ) {
    mkdirSync(folder, { recursive: true });
    const names = readdirSync(folder).filter((name) => name.endsWith(".jsonl"));
    for (const name of names.sort()) this.loadFile(join(folder, name));
    this.path = join(folder, `${Date.now()}-${randomBytes(4).toString("hex")}.jsonl`);
  }

  get(key: string): Finished | undefined {
    const place = this.places.get(key);
    if (place === undefined) return undefined;
    const line = parseObject<Line>(readPart(place.path, place.start, place.length).toString());
    if (line === undefined || !("key" in line) || line.key !== key)
      throw new UserError(`${place.path} was changed while it was in use; run the same command again`);
    return { ok: true, outcome: line.outcome, ...place.site };
  }

  record(key: string, { outcome, machine, containment }: Finished): void {
    if (this.size === 0) this.append({ journal: JOURNAL_VERSION });
    const siteName = JSON.stringify([machine, containment]);
    const written = this.sitesWritten.get(siteName);
    const { at, site } = written ?? { at: this.sitesWritten.size, site: { machine, containment } };
    if (written === undefined) this.append({ site: at, ...site });
    this.sitesWritten.set(siteName, { at, site });
    const start = this.size;
    this.append({ key, at, outcome });
    this.places.set(key, { path: this.path, start, length: this.size - start, site });
  }

  private append(line: Line): void {
    // After a failed write the file may end in half a line, so nothing more goes into it.
    if (this.failure !== undefined) throw this.failure;
    const bytes = Buffer.from(`${JSON.stringify(line)}\n`);
    try {
      appendFileSync(this.path, bytes);
      this.size += bytes.length;
    } catch (error) {
      this.failure = Object.assign(error as Error, { path: this.path });
      throw this.failure;
    }
  }

  private loadFile(path: string): void {
    const sites: Site[] = [];
    for (const { start, bytes } of linesOf(path)) {
      const line = parseObject<Line>(bytes.toString());
      if (line === undefined) continue;
      if ("journal" in line && line.journal > JOURNAL_VERSION) {
        throw new UserError(
          `${path}: a newer satladder wrote this journal; upgrade, or use another --out folder`,
        );
      }
      if ("site" in line) sites[line.site] = { machine: line.machine, containment: line.containment };
      if (!("key" in line) || sites[line.at] === undefined || this.places.has(line.key)) continue;
      const site = sites[line.at];
      if (this.accept({ ok: true, outcome: line.outcome, ...site }))
        this.places.set(line.key, { path, start, length: bytes.length, site });
    }
  }
}
