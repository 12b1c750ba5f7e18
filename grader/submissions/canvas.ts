// Canvas's download is flat: NAME[_LATE]_USER_ATTACHMENT_ORIGINAL, or [LATE_]anon_ID_ATTACHMENT_ORIGINAL.
import { statSync } from "node:fs";
import { join } from "node:path";
import type { Candidate, Upload } from "./candidate.ts";
import { firstBytes, isArchiveName } from "./entries.ts";
import { rootShownBy } from "./layout.ts";
import { isExerciseName } from "./loose-exercises.ts";

const ENDING = String.raw`(?:(?<attachment>[1-9]\d*)_(?<original>.+)|(?<entry>text|link)\.html)`;
const NAMED = new RegExp(String.raw`^(?<name>.*?)_(?<late>LATE_)?(?<user>[1-9]\d*)_${ENDING}$`, "is");
const ANONYMOUS = new RegExp(`^(?<late>LATE_)?(?<name>anon)_(?<user>[A-Za-z0-9]+)_${ENDING}$`, "s");
/** Canvas numbers a file whose name the student has used before: solver-2.py, code-1.tar.gz, code.tar-1.gz. */
const COPY_NUMBER = /-\d{1,2}(?=(\.tar)?\.[^.]+$|$)/;

/** A count or a year, as a group's name may hold. */
const GROUP_NUMBER = /^(\d{1,3}|20\d\d)$/;
const DATE = /^20\d\d[01]\d[0-3]\d/;

type Parts = Record<string, string | undefined>;

/** In team_1_48213_9001234_code.zip, the first two numbers are not the user's and the file's. Canvas's are the longer. */
function pastGroupNumbers(file: string, first: Parts): Parts {
  const { name = "", user = "", attachment = "", late } = first;
  const skipped = `${name}_${user}`;
  const rest = late === undefined && GROUP_NUMBER.test(user) ? NAMED.exec(file.slice(skipped.length)) : null;
  if (rest?.groups === undefined) return first;
  const later = pastGroupNumbers(file, { ...rest.groups, name: skipped + rest.groups.name });
  const areLonger =
    String(later.user).length > user.length &&
    (later.attachment === undefined ||
      (later.attachment.length >= attachment.length && !DATE.test(later.attachment)));
  return later.late !== undefined || areLonger ? later : first;
}

/** A longer number in a group's name, as in cs_2951, shows only by the length of the class's file numbers. */
function pastLongNumbers(file: string, first: Parts, lengths: Set<number>): Parts {
  let parts: Parts | undefined = first;
  while (
    parts?.attachment !== undefined &&
    parts.late === undefined &&
    !lengths.has(parts.attachment.length)
  ) {
    const skipped: string = `${parts.name}_${parts.user}`;
    const rest: Parts | undefined = NAMED.exec(file.slice(skipped.length))?.groups;
    parts = rest && { ...rest, name: skipped + rest.name };
  }
  return lengths.has(parts?.attachment?.length ?? 0) || parts?.late ? (parts as Parts) : first;
}

/** Reads names by what the whole download shows. */
function parserFor(names: string[]): (name: string) => Parts {
  const certain = names
    .map((name) => parseName(name))
    .filter((parts) => !/^\d+_/.test(parts?.original ?? ""));
  const lengths = new Set(certain.flatMap((parts) => parts?.attachment?.length ?? []));
  return (name) => pastLongNumbers(name, parseName(name) ?? {}, lengths);
}

function parseName(name: string): Parts | undefined {
  const named = NAMED.exec(name)?.groups;
  const parts = ANONYMOUS.exec(name)?.groups ?? (named && pastGroupNumbers(name, named));
  // Canvas writes the student's name in lower case and without spaces; hw_1_2_Final Report.zip is not its work.
  return parts === undefined || /[A-Z ]/.test(String(parts.name)) ? undefined : parts;
}

export function isCanvasName(name: string): boolean {
  return parseName(name) !== undefined;
}

/**
 * The names that Canvas wrote. It gives a user one name, and a file a number of its own, so names that break either
 * rule only look like its work, and belong to different students: ada_2026_1_sat.zip and bob_2026_1_sat.zip.
 */
export function canvasNamesAmong(names: string[]): string[] {
  const parse = parserFor(names);
  const byUser = new Map<string | undefined, string[]>();
  for (const name of names.filter(isCanvasName)) {
    const { user } = parse(name);
    byUser.set(user, [...(byUser.get(user) ?? []), name]);
  }
  const isOneStudent = (own: string[]): boolean => {
    const parts = own.map(parse);
    const attachments = new Set(parts.map(({ attachment, entry }) => attachment ?? entry));
    return attachments.size === own.length && parts.every(({ name }) => name === parts[0].name);
  };
  return [...byUser.values()].filter(isOneStudent).flat();
}

export function canvasCandidates(folder: string, names: string[]): Candidate[] {
  const parse = parserFor(names);
  const byUser = new Map<string, Candidate>();
  const files = names
    .map((name) => ({ source: join(folder, name), parts: parse(name) }))
    .sort((a, b) => Number(a.parts.attachment ?? 0) - Number(b.parts.attachment ?? 0));
  for (const { source, parts } of files) {
    const { name = "", user = "", late, attachment, original, entry } = parts;
    // An anonymous id is in no gradebook.
    const known =
      name === "anon" ? { name: `anon_${user}` } : { name: name.normalize("NFC"), platformId: user };
    const identity = { ...known, platform: "canvas" as const };
    const candidate: Candidate = byUser.get(user) ?? {
      id: `${name}_${user}`.normalize("NFC"),
      identities: [identity],
      late: false,
      uploads: [],
      notes: [],
      owner: `canvas ${user}`,
    };
    byUser.set(user, candidate);
    // The newest file comes last, and decides.
    candidate.late = late !== undefined;
    candidate.identities[0].attachmentId = attachment;
    candidate.attempt = Number(attachment ?? 0);
    candidate.uploads.push({ source, name: original ?? `${entry}.html` });
  }
  return [...byUser.values()].map(withoutCopyNumbers);
}

/** Gives files back the names that the student's code uses, and keeps the newest of each name. */
function withoutCopyNumbers(candidate: Candidate): Candidate {
  const newest = new Map<string, Upload>();
  const notes: string[] = [];
  const isProgram = candidate.uploads.some(({ name }) => rootShownBy(name)?.kind === "program");
  for (const [order, upload] of candidate.uploads.entries()) {
    // Two stages may each have a propagate.ts. Which is which, and which is a newer copy, shows in their text.
    if (!isProgram && isExerciseName(upload.name)) {
      const name = upload.name.replace(/( ?\(\d+\)|-\d+)?\.ts$/, `-${order + 1}.ts`);
      newest.set(name, { ...upload, name });
      continue;
    }
    const keepsName = !COPY_NUMBER.test(upload.name) || isMentioned(upload.name, candidate.uploads);
    const name = keepsName ? upload.name : upload.name.replace(COPY_NUMBER, "");
    if (newest.delete(name)) notes.push(`${name} was handed in more than once; the newest was graded.`);
    else if (!keepsName && !isArchiveName(name)) notes.push(`${upload.name} was renamed to ${name}.`);
    newest.set(name, { ...upload, name });
  }
  return { ...candidate, uploads: [...newest.values()], notes: [...new Set(notes)] };
}

/** If another file asks for solver-2.py, the number is the student's own. */
function isMentioned(name: string, uploads: Upload[]): boolean {
  return uploads.some((other) => {
    if (other.name === name || isArchiveName(other.name)) return false;
    try {
      return statSync(other.source).isFile() && firstBytes(other.source, 1 << 16).includes(name);
    } catch {
      // Copying it will report the fault, against this submission alone.
      return false;
    }
  });
}
