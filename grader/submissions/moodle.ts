// Moodle's download has NAME_NUMBER_assignsubmission_PLUGIN[_], as a folder or before each file's own name.
// The team of those who are in no group has no number.
import { join } from "node:path";
import type { Candidate } from "./candidate.ts";

const NAME = /^(?<name>.*?)(?:_(?<number>\d+))?_assignsubmission_(?<plugin>[a-z]+)(?:_(?<original>.*))?$/s;

export function isMoodleName(name: string): boolean {
  return NAME.test(name);
}

export function moodleCandidates(folder: string, names: string[]): Candidate[] {
  const byNumber = new Map<string, Candidate>();
  for (const entry of names) {
    const { name, number, plugin, original = "" } = NAME.exec(entry.normalize("NFC"))?.groups ?? {};
    // A team's number is its group's, which a participant may have too; the name tells them apart.
    const id = number === undefined ? name : `${name}_${number}`;
    const candidate: Candidate = byNumber.get(id) ?? {
      id,
      identities: [{ name, platform: "moodle", platformId: number }],
      late: false,
      uploads: [],
      notes: [],
      owner: `moodle ${id}`,
    };
    byNumber.set(id, candidate);
    if (plugin === "file") candidate.uploads.push({ source: join(folder, entry), name: original });
  }
  return [...byNumber.values()];
}
