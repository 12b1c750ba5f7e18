// The outcomes of finished jobs, appended as they come. Each run of the grader writes a file of its own and reads
// them all, so two writers never share a file, and journals merge by being copied into one folder.
// Invariants: a line without its line end was cut short, and is ignored; the first outcome of a key stands.

import { randomBytes } from "node:crypto";
import { appendFileSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { UserError } from "../../shared/errors.ts";
import { parseObject } from "../../shared/text.ts";
import type { JobResult } from "./job.ts";

const JOURNAL_VERSION = 1;

export type Finished = Extract<JobResult, { ok: true }>;
type Site = Pick<Finished, "machine" | "containment">;

/** A site is written once, and the outcomes that follow name it by its number. */
type Line = { journal: number } | ({ site: number } & Site) | { key: string; at: number; outcome: unknown };

export class Journal {
  private readonly finished = new Map<string, Finished>();
  private readonly sitesWritten = new Map<string, number>();
  private readonly path: string;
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
    return this.finished.get(key);
  }

  record(key: string, finished: Finished): void {
    // After a failed write the file may end in half a line, so nothing more goes into it.
    if (this.failure !== undefined) throw this.failure;
    const { outcome, machine, containment } = finished;
    const lines: Line[] = this.sitesWritten.size === 0 ? [{ journal: JOURNAL_VERSION }] : [];
    const siteName = JSON.stringify([machine, containment]);
    const at = this.sitesWritten.get(siteName) ?? this.sitesWritten.size;
    if (!this.sitesWritten.has(siteName)) lines.push({ site: at, machine, containment });
    this.sitesWritten.set(siteName, at);
    lines.push({ key, at, outcome });
    try {
      appendFileSync(this.path, lines.map((line) => `${JSON.stringify(line)}\n`).join(""));
    } catch (error) {
      this.failure = Object.assign(error as Error, { path: this.path });
      throw this.failure;
    }
  }

  private loadFile(path: string): void {
    const bytes = readFileSync(path);
    const sites: Site[] = [];
    for (
      let start = 0, end = bytes.indexOf("\n");
      end >= 0;
      start = end + 1, end = bytes.indexOf("\n", start)
    ) {
      const line = parseObject<Line>(bytes.toString("utf8", start, end));
      if (line === undefined) continue;
      if ("journal" in line && line.journal > JOURNAL_VERSION) {
        throw new UserError(
          `${path}: a newer satladder wrote this journal; upgrade, or use another --out folder`,
        );
      }
      if ("site" in line) sites[line.site] = { machine: line.machine, containment: line.containment };
      if (!("key" in line) || sites[line.at] === undefined || this.finished.has(line.key)) continue;
      const finished: Finished = { ok: true, outcome: line.outcome, ...sites[line.at] };
      if (this.accept(finished)) this.finished.set(line.key, finished);
    }
  }
}
