// Makes one candidate's private copy: copy or unpack, find the root, repair.
import { existsSync, mkdtempSync, renameSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { newestVersionFor, WORKSPACE_FILE, WORKSPACE_VERSION } from "../exercises/workspace.ts";
import { archiveEntries } from "./archive.ts";
import type { Candidate } from "./candidate.ts";
import { clutterIn } from "./clutter.ts";
import { fileStartedBy, suggestedCommands } from "./commands.ts";
import { emptyEntry, entryOnDisk, filesUnder, firstBytes, folderEntries, isArchiveName } from "./entries.ts";
import { findRoot, type Root, unwrappedRoot } from "./layout.ts";
import { placeLooseExercises } from "./loose-exercises.ts";
import { adoptLoneScript, needsPackages, repairProgram } from "./repair-program.ts";
import { keepReports } from "./reports.ts";
import { type Commands, Refusal, type SizeLimits, type Submission, someOf } from "./submission.ts";
import { TreeWriter } from "./tree-writer.ts";

export interface PrepareOptions {
  /** For what is needed only while one submission is prepared. */
  scratch: string;
  limits: SizeLimits;
  commands: Commands;
  isExcluded(source: string): boolean;
}

interface Found {
  folder: string;
  kind: Root["kind"];
  notes: string[];
}

/** The state of one copy. A program that needs its node_modules is copied a second time. */
type Copying = PrepareOptions & { keepPackages: boolean; sawPackages: boolean; archivesLeft: number };

/** Archives inside the submission that are opened, at any depth, in search of the work. */
const MOST_INNER_ARCHIVES = 4;

export async function prepare(
  candidate: Candidate,
  folder: string,
  options: PrepareOptions,
): Promise<Pick<Submission, "kind" | "notes" | "buildScript">> {
  if (candidate.refusal !== undefined) throw new Refusal(candidate.refusal);
  const fresh = { ...options, sawPackages: false, archivesLeft: MOST_INNER_ARCHIVES };
  const copying = { ...fresh, keepPackages: false };
  let found = await copyAndFind(candidate, copying);
  if (found.kind === "program" && copying.sawPackages && needsPackages(found.folder)) {
    try {
      found = await copyAndFind(candidate, { ...fresh, keepPackages: true });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      found.notes.push(`node_modules could not be kept. ${error.message}`);
    }
  }
  if (found.kind === "ladder") checkWorkspaceVersion(found.folder);
  const repairs = found.kind === "program" ? repairProgram(found.folder, options.commands) : { notes: [] };
  if (found.kind === "program" && repairs.buildScript === undefined)
    checkStartedFile(found.folder, options.commands);
  renameSync(found.folder, folder);
  return { ...repairs, kind: found.kind, notes: [...candidate.notes, ...found.notes, ...repairs.notes] };
}

function newWriter(copying: Copying): TreeWriter {
  const folder = join(mkdtempSync(join(copying.scratch, "tree-")), "files");
  return new TreeWriter(folder, copying.limits, copying.keepPackages);
}

async function copyAndFind(candidate: Candidate, copying: Copying): Promise<Found> {
  const writer = newWriter(copying);
  const shouldEnter = (path: string, source: string): boolean =>
    clutterIn(path, copying.keepPackages) === undefined && !copying.isExcluded(source);
  for (const { source, name } of candidate.uploads) {
    if (statSync(source).isDirectory()) {
      for (const entry of folderEntries(source, shouldEnter, name === "" ? "" : `${name}/`)) {
        if (entry.type !== "folder" || !copying.isExcluded(join(source, entry.path))) await writer.add(entry);
      }
    } else if (name !== "") await writer.add(entryOnDisk(source, name));
    else for await (const entry of archiveEntries(source, copying.limits)) await writer.add(entry);
  }
  for (const { path, target } of candidate.links ?? []) await writer.add(emptyEntry(path, "link", target));
  const names = candidate.uploads.map((upload) => upload.name);
  return findWork(writer, copying, names);
}

async function findWork(writer: TreeWriter, copying: Copying, oldestFirst: string[] = []): Promise<Found> {
  const notes = await writer.finish();
  copying.sawPackages ||= writer.clutter.has("node_modules");
  const { folder } = writer;
  const files = filesUnder(folder);
  if (files.length === 0) throw new Refusal("No files were handed in.");

  const root = findRoot(files, copying.commands);
  if (root !== undefined) {
    if (root.path !== "") notes.push(`The work was found inside the folder ${root.path}.`);
    else if (root.kind === "program") notes.push(...(await unpackBeside(writer, files, copying)));
    const beside = files.filter((path) => root.path !== "" && !path.startsWith(`${root.path}/`));
    if (root.kind === "ladder") keepReports(folder, beside, join(folder, root.path));
    return { folder: join(folder, root.path), kind: root.kind, notes };
  }

  // Newest first: by the order of upload where it is known, or else by the number in "code (2).zip".
  const copyNumber = (path: string): number => Number(/(\d+)\)?(\.[a-z]\w*)+$/i.exec(path)?.[1] ?? 0);
  const archives = files
    .filter(isArchiveName)
    .sort((a, b) => oldestFirst.indexOf(b) - oldestFirst.indexOf(a) || copyNumber(b) - copyNumber(a));
  let refusal: Refusal | undefined;
  for (const archive of archives) {
    if (copying.archivesLeft-- <= 0) break;
    try {
      const found = await findWork(await unpack(join(folder, archive), copying), copying);
      if (archives.length > 1) notes.push(`Of ${someOf(archives)}, the one graded was ${archive}.`);
      const unused = files.filter((path) => !isArchiveName(path));
      if (unused.length > 0)
        notes.push(`Only ${archive} was graded, and not what lay beside it: ${someOf(unused)}.`);
      if (found.kind === "ladder") keepReports(folder, unused, found.folder);
      return { ...found, notes: [...notes, ...found.notes] };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refusal ??= new Refusal(`${basename(archive)}: ${error.message}`, error.suggested);
      notes.push(`${archive} could not be used. ${error.message}`);
    }
  }

  const workspace = newWriter(copying).folder;
  const placed = placeLooseExercises(folder, files, workspace);
  if (placed.length > 0) {
    writeFileSync(join(workspace, WORKSPACE_FILE), `${JSON.stringify({ version: WORKSPACE_VERSION })}\n`);
    notes.push(`Loose files were put in their places: ${someOf(placed, 30)}.`);
    keepReports(folder, files, workspace);
    return { folder: workspace, kind: "ladder", notes };
  }
  const { run } = copying.commands;
  const top = run === undefined ? undefined : unwrappedRoot(files, copying.commands);
  if (top !== undefined) {
    if (top !== "") notes.push(`The work was found inside the folder ${top}.`);
    return { folder: join(folder, top), kind: "program", notes };
  }
  if (refusal !== undefined) throw refusal;
  if (run !== undefined) throw new Refusal(`There is no program in it. It holds ${someOf(files)}.`);
  const adopted = adoptLoneScript(folder, files);
  if (adopted !== undefined) return { folder, kind: "program", notes: [...notes, adopted] };
  throw new Refusal(
    `It has no run.sh and is not a ladder workspace. It holds ${someOf(files)}.`,
    suggestedCommands(folder, files) ?? {},
  );
}

/** Where nothing is built, what the contest starts must be there already. */
function checkStartedFile(folder: string, { run, build }: Commands): void {
  const started = run === undefined || build !== undefined ? undefined : fileStartedBy(run);
  if (started === undefined || existsSync(join(folder, started))) return;
  const files = filesUnder(folder);
  throw new Refusal(
    `It has no ${started}, which this contest starts with "${run}". It holds ${someOf(files)}.`,
    suggestedCommands(folder, files) ?? {},
  );
}

/** Platforms take no folders, so sources come as an archive beside a loose run.sh. The loose files win. */
async function unpackBeside(writer: TreeWriter, files: string[], copying: Copying): Promise<string[]> {
  const scripts = files.filter((path) => path.endsWith(".sh"));
  const [archive, ...others] = files.filter(
    (path) => !scripts.includes(path) && !/\.(pdf|md|txt)$/i.test(path),
  );
  if (archive === undefined || others.length > 0 || !isArchiveName(archive)) return [];
  const unpacksIt = (script: string): boolean =>
    firstBytes(join(writer.folder, script), 1 << 16).includes(archive);
  if (scripts.some(unpacksIt)) return [];
  try {
    const inner = await unpack(join(writer.folder, archive), copying);
    const notes = await inner.finish();
    for (const entry of folderEntries(join(inner.folder, findRoot(filesUnder(inner.folder))?.path ?? ""))) {
      if (!files.includes(entry.path)) await writer.add(entry);
    }
    return [`${archive} was unpacked beside ${someOf(scripts)}.`, ...notes];
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return [`${archive} could not be unpacked. ${error.message}`];
  }
}

async function unpack(archive: string, copying: Copying): Promise<TreeWriter> {
  const writer = newWriter(copying);
  for await (const entry of archiveEntries(archive, copying.limits)) await writer.add(entry);
  return writer;
}

function checkWorkspaceVersion(folder: string): void {
  const file = join(folder, WORKSPACE_FILE);
  if (!existsSync(file) || !statSync(file).isFile()) return;
  const text = firstBytes(file, 1 << 16).toString();
  const version = Number(/"version"\s*:\s*(\d+)/.exec(text)?.[1] ?? 0);
  if (version <= newestVersionFor(text)) return;
  throw new Error(
    `its workspace has version ${version}, and this satladder reads up to ${newestVersionFor(text)}: upgrade satladder`,
  );
}
