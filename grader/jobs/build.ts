// Builds a submission once on each machine, and gives every run a fresh copy of what was built, so that no run
// can leave anything for the next.

import { accessSync, constants, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { parseObject } from "../../shared/text.ts";
import { describeDownload } from "./downloads.ts";
import { describeExit, describeLimit, excerpt, lackingIn, lacksSomething } from "./failures.ts";
import { writeWhole } from "./files.ts";
import { type BuildOutcome, type BuildTask, type JobSite, makeJob } from "./job.ts";
import { thisMachine } from "./machine.ts";
import { hashOf } from "./store.ts";

const BUILD_SCRIPTS = ["compile.sh", "build.sh"];
const LOG_LENGTH = 6000;
/** What a build can leave that the grader cannot copy: unreadable, too deep, or not named in UTF-8. */
const UNCOPYABLE = ["EACCES", "ENOENT", "ENAMETOOLONG", "ERR_FS_FILE_TOO_LARGE"];

/** Machines may share a store, but a build runs only on its own kind, and moves only between paths of one length. */
const BUILT_FOR = hashOf(`${thisMachine().processor} ${thisMachine().system} ${tmpdir().length}`).slice(
  0,
  16,
);

export interface Built {
  outcome: BuildOutcome;
  /** The hash of the built folder, and the path at which it was built. */
  folder?: string;
  builtAt?: string;
}

/** Windows cannot start a script by its #! line, but may have Git's Bash. */
export function scriptCommand(name: string): string[] {
  return process.platform === "win32" ? ["bash", name] : [`./${name}`];
}

/** Node.js need not be on a contained program's path. */
export function startingWords([program, ...rest]: string[]): string[] {
  return [program === "node" ? process.execPath : program, ...rest];
}

/** On a disk that is mounted noexec, every program would seem to crash. */
function requireExecutable(folder: string): void {
  const probe = join(folder, "probe");
  writeFileSync(probe, "", { mode: 0o755 });
  try {
    accessSync(probe, constants.X_OK);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EACCES") return;
    throw new Error(`programs cannot be run in ${tmpdir()}; set TMPDIR to a folder where they can`);
  } finally {
    rmSync(probe);
  }
}

async function build(task: BuildTask, { store, sandbox }: JobSite, folder: string): Promise<Built> {
  requireExecutable(folder);
  store.unpack(task.source, folder);
  const script = BUILD_SCRIPTS.find((name) => existsSync(join(folder, name)));
  const argv = task.command ?? (script === undefined ? undefined : scriptCommand(script));
  if (argv === undefined || argv.length === 0)
    return { outcome: { built: true, log: "" }, folder: task.source };
  const result = await sandbox.run({
    argv: startingWords(argv),
    folder,
    limits: task.limits,
    variables: task.variables,
  });
  const printed = `${result.stdout.subarray(-100 * LOG_LENGTH)}${result.stderr}`.replaceAll(`${folder}/`, "");
  const lacking = lackingIn(printed);
  const logWith = (...endings: string[]): string => {
    const download = lacking.downloader === undefined ? [] : [`${describeDownload(lacking.downloader)}.`];
    return [excerpt(printed, LOG_LENGTH), ...endings, ...download].join("\n\n").trim();
  };
  const name = task.command === undefined ? script : "The build command";
  const failed = (why: string): Built => ({
    outcome: { built: false, log: logWith(`${name} failed: ${why}.`), ...lacking },
  });
  if (result.exceeded !== undefined) return failed(describeLimit(result.exceeded, task.limits));
  if (result.exitCode !== 0) return failed(describeExit(result));
  try {
    return {
      outcome: { built: true, log: logWith(), ...lacking },
      folder: store.putFolder(folder),
      builtAt: folder,
    };
  } catch (error) {
    const { code = "", path = "" } = error as NodeJS.ErrnoException;
    if (UNCOPYABLE.includes(code) && path.startsWith(folder))
      return failed("it left a file that cannot be read");
    throw error;
  }
}

/** `fresh` builds again what lacked a program or a package last time, in case that has been provided since. */
export async function ensureBuilt(task: BuildTask, site: JobSite, fresh = true): Promise<Built> {
  const record = join(site.store.folder, "built", `${makeJob(task).key}-${BUILT_FOR}.json`);
  const earlier = existsSync(record) ? parseObject<Built>(readFileSync(record, "utf8")) : undefined;
  if (earlier?.folder && site.store.has(earlier.folder) && !(fresh && lacksSomething(earlier.outcome)))
    return earlier;
  const built = await site.sandbox.withScratch((folder) => build(task, site, folder));
  mkdirSync(dirname(record), { recursive: true });
  if (built.outcome.built) writeWhole(record, JSON.stringify(built));
  return built;
}

/**
 * Copies the built program into a scratch folder. Virtual environments and linkers remember where they were
 * built, so that path is replaced by the new one, which has the same length.
 */
export function layOut({ folder: hash, builtAt }: Built, { store }: JobSite, folder: string): void {
  if (hash === undefined) throw new Error("the build failed on this machine, though it succeeded before");
  store.unpack(hash, folder, (content) => {
    // On macOS a changed program has lost its signature.
    if (builtAt === undefined || process.platform !== "linux") return;
    if (Buffer.byteLength(builtAt) !== Buffer.byteLength(folder)) return;
    for (let at = content.indexOf(builtAt); at >= 0; at = content.indexOf(builtAt, at + 1))
      content.write(folder, at);
  });
}
