// An archive that holds a whole class. A bad entry in it counts against the submission it lies in, and no other.
import { mkdirSync, realpathSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { UserError } from "../../shared/errors.ts";
import { archiveEntries, archiveFormat } from "./archive.ts";
import type { Candidate } from "./candidate.ts";
import { isCanvasName } from "./canvas.ts";
import { clutterIn, namesWithoutClutter } from "./clutter.ts";
import { firstBytes, isArchiveName } from "./entries.ts";
import { GRADESCOPE_FOLDER, GRADESCOPE_METADATA } from "./gradescope.ts";
import { projectSigns, rootShownBy } from "./layout.ts";
import { isMoodleName } from "./moodle.ts";
import { type Commands, DOWNLOAD_LIMITS, Refusal, SUBMISSION_LIMITS, tooLarge } from "./submission.ts";
import { cleanPath, TreeWriter } from "./tree-writer.ts";

interface Download {
  /** The unpacked folder, below any wrapping. */
  top: string;
  /** Gives each candidate the links and faults that lie in its part. */
  addLinksAndFaults(candidates: Candidate[], warn: (message: string) => void): Candidate[];
}

/** Judges by the names alone. With "platform", a plain archive of several submissions does not count. */
export async function isClassArchive(file: string, commands: Commands, only?: "platform"): Promise<boolean> {
  let paths: string[] = [];
  let bytes = 0;
  try {
    for await (const entry of archiveEntries(file, DOWNLOAD_LIMITS)) {
      const path = cleanPath(entry.path);
      if (entry.type !== "folder" && clutterIn(path) === undefined) paths.push(path);
      bytes += entry.size;
      if (paths.length > DOWNLOAD_LIMITS.files || bytes > DOWNLOAD_LIMITS.bytes) break;
      const isLoneGiant = entry.size > SUBMISSION_LIMITS.bytes && !path.includes("/") && !isArchiveName(path);
      if (rootShownBy(path)?.path === "" || (isLoneGiant && !isNamedByPlatform(path))) return false;
    }
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (paths.length === 0) return startsLikeDownload(file);
  }
  while (paths.length > 0) {
    if (paths.some((path) => rootShownBy(path)?.path === "")) return false;
    if (paths.some(isNamedByPlatform)) return true;
    if (new Set(paths.map(firstPart)).size > 1 || !paths[0].includes("/")) break;
    paths = paths.map((path) => path.slice(path.indexOf("/") + 1));
  }
  const submissions = paths.filter((path) => rootShownBy(path) !== undefined || isArchiveName(path));
  if (only !== undefined) return false;
  const projectAt = projectSigns(commands);
  const projects = paths.filter((path) => projectAt(path) !== undefined);
  if (projects.some((path) => projectAt(path) === ""))
    return commands.run === undefined && isSeveral(submissions);
  return isSeveral([
    ...submissions,
    ...(commands.run !== undefined || submissions.length === 0 ? projects : []),
  ]);
}

function isSeveral(paths: string[]): boolean {
  return new Set(paths.map(firstPart)).size > 1;
}

function firstPart(path: string): string {
  return path.split("/", 1)[0];
}

function isNamedByPlatform(path: string): boolean {
  return (
    path === GRADESCOPE_METADATA ||
    isMoodleName(firstPart(path)) ||
    (!path.includes("/") && isCanvasName(path))
  );
}

/** A zip that was cut short has lost its list of names, but the first still stands in its opening record. */
function startsLikeDownload(file: string): boolean {
  const [lengthAt, nameAt] = [26, 30];
  const head = firstBytes(file, 1024);
  if (archiveFormat(file) !== "zip" || head.length < nameAt) return false;
  const path = head.toString("utf8", nameAt, nameAt + head.readUInt16LE(lengthAt));
  return isNamedByPlatform(path) || GRADESCOPE_FOLDER.test(firstPart(path));
}

export async function unpackDownload(file: string, staging: string): Promise<Download> {
  const folder = realpathSync(staging);
  // Whether a submission needs its node_modules is decided when it is copied.
  const writer = new TreeWriter(folder, DOWNLOAD_LIMITS, true);
  const faults: { path: string; reason: string }[] = [];
  try {
    for await (const entry of archiveEntries(file, DOWNLOAD_LIMITS)) {
      const path = cleanPath(entry.path);
      try {
        if (entry.size > SUBMISSION_LIMITS.bytes && clutterIn(path) === undefined) {
          throw tooLarge(SUBMISSION_LIMITS);
        }
        await writer.add(entry);
      } catch (error) {
        if (!(error instanceof Refusal) || writer.full) throw error;
        faults.push({ path, reason: error.message });
        leavePlaceholder(folder, path);
      }
    }
  } catch (error) {
    if (error instanceof Refusal) throw new UserError(`${file}: ${error.message}`);
    throw error;
  }

  const addLinksAndFaults = (candidates: Candidate[], warn: (message: string) => void): Candidate[] => {
    const unclaimed = new Set(faults);
    for (const candidate of candidates) {
      for (const { source } of candidate.uploads) {
        const prefix = `${relative(folder, source).split(sep).join("/")}/`;
        const isInside = ({ path }: { path: string }): boolean => `${path}/`.startsWith(prefix);
        const links = writer.links
          .filter(isInside)
          .map((link) => ({ ...link, path: link.path.slice(prefix.length) }));
        candidate.links = [...(candidate.links ?? []), ...links];
        for (const fault of faults.filter(isInside)) {
          candidate.refusal ??= fault.reason;
          unclaimed.delete(fault);
        }
      }
    }
    for (const { reason } of unclaimed) warn(`${file}: an entry was refused. ${reason}`);
    return candidates;
  };
  return { top: belowWrapping(folder), addLinksAndFaults };
}

/** An empty file where a refused one would be, so that its owner is still found, and told. */
function leavePlaceholder(folder: string, path: string): void {
  const parts = path.replaceAll("\\", "/").split("/");
  if (parts.includes("..") || path.includes("\0")) return;
  try {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), "", { flag: "wx" });
  } catch {
    // The name itself is the fault. It is reported as a warning if nobody claims it.
  }
}

function belowWrapping(folder: string): string {
  const names = namesWithoutClutter(folder);
  const wraps =
    names.length === 1 && !isMoodleName(names[0]) && statSync(join(folder, names[0])).isDirectory();
  return wraps ? belowWrapping(join(folder, names[0])) : folder;
}
