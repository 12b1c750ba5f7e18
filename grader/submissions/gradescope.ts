// Gradescope's export: a submission_NUMBER folder each, and one YAML file that says whose it is.
import { createReadStream } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { parse } from "yaml";
import type { Candidate } from "./candidate.ts";
import type { Identity } from "./submission.ts";

export const GRADESCOPE_FOLDER = /^assignment_\d+_export$/;
export const GRADESCOPE_METADATA = "submission_metadata.yml";

interface Metadata {
  ":submitters"?: { ":name"?: string; ":sid"?: string; ":email"?: string }[];
  ":created_at"?: string;
}

/** The file also holds every earlier attempt's whole output, so only the two fields that we need are kept. */
async function readRecords(file: string): Promise<Map<string, string>> {
  const records = new Map<string, string>();
  let name = "";
  let wanted = false;
  for await (const line of createInterface({ input: createReadStream(file), crlfDelay: Infinity })) {
    const heading = /^\ufeff?["']?([^\s"'#-][^"']*?)["']?:\s*$/.exec(line);
    if (heading !== null) {
      name = heading[1];
      wanted = false;
      records.set(name, "");
    } else if (/^ {2}[^\s-]/.test(line)) wanted = /^ {2}["']?:(submitters|created_at)["']?:/.test(line);
    if (wanted) records.set(name, `${records.get(name)}${line}\n`);
  }
  return records;
}

function parseRecord(text: string): Metadata {
  try {
    // Every value as text: a student number keeps its leading zeros.
    return parse(text, { schema: "failsafe", logLevel: "error" }) ?? {};
  } catch {
    return {};
  }
}

function studentsOf(metadata: Metadata, platformId: string): Identity[] {
  const submitters = Array.isArray(metadata[":submitters"]) ? metadata[":submitters"] : [];
  const text = (value: unknown): string | undefined =>
    typeof value === "string" && value !== "" ? value.normalize("NFC") : undefined;
  return submitters.map((submitter) => ({
    name: text(submitter[":name"]),
    platform: "gradescope",
    platformId,
    studentId: text(submitter[":sid"]),
    email: text(submitter[":email"]),
  }));
}

export async function gradescopeCandidates(
  folder: string,
  names: string[],
  warn: (message: string) => void,
): Promise<Candidate[]> {
  const records = await readRecords(join(folder, GRADESCOPE_METADATA));
  const present = new Set(names);
  const ids = new Set([...names.filter((name) => /^submission_\d+$/.test(name)), ...records.keys()]);
  return [...ids].map((id) => {
    const metadata = parseRecord(records.get(id) ?? "");
    const students = studentsOf(metadata, id.replace("submission_", ""));
    if (students.length === 0) warn(`${GRADESCOPE_METADATA} does not say who handed in ${id}`);
    // Ruby writes 2026-03-01 17:04:05.123456000 Z, or an offset in place of the Z.
    const time = Date.parse(String(metadata[":created_at"]).replace(" ", "T").replace(" ", ""));
    const people = students.map((student) => student.email ?? student.studentId ?? id).sort();
    return {
      id,
      identities: students,
      late: false,
      submittedAt: Number.isNaN(time) ? undefined : new Date(time).toISOString(),
      uploads: present.has(id) ? [{ source: join(folder, id), name: "" }] : [],
      notes: [],
      owner: `gradescope ${people.join(" ") || id}`,
      attempt: Number.isNaN(time) ? 0 : time,
    };
  });
}
