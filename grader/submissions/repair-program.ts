// Undoes what editors, archivers and other systems do to a program on its way to us.

import { chmodSync, existsSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, extname, join } from "node:path";
import { shellQuoted } from "../../shared/text.ts";
import { filesUnder, firstBytes } from "./entries.ts";
import { type Commands, noteOn, type Submission } from "./submission.ts";

const BUILD_SCRIPTS = ["compile.sh", "build.sh"] as const;
const ENTRY_SCRIPTS = ["run.sh", ...BUILD_SCRIPTS];
const LARGEST_SCRIPT = 1 << 20;
const INTERPRETERS: Record<string, string> = {
  ".py": "python3",
  ".js": "node",
  ".mjs": "node",
  ".jl": "julia",
};
const NATIVE_SOURCE = /\.(c|cc|cpp|cxx|rs|go|hs|ml|zig|d|nim|swift)$/i;
const LIBRARY = /\.(so(\.\d+)*|a|dylib|dll|node)$/i;
/** ELF, and Mach-O in its 64-bit, 32-bit and universal forms. */
const BINARY_SIGNATURES = ["7f454c46", "cffaedfe", "cefaedfe", "cafebabe"];

export function repairProgram(
  folder: string,
  { build }: Commands,
): Pick<Submission, "notes" | "buildScript"> {
  const notes = restoreScriptNames(folder);
  const files = filesUnder(folder);
  notes.push(...repairScripts(folder, files));
  const buildScript = BUILD_SCRIPTS.find((name) => files.includes(name));
  const buildText =
    build ?? (buildScript && firstBytes(join(folder, buildScript), LARGEST_SCRIPT).toString());
  if (buildsSomething(buildText ?? "")) notes.push(...removeStaleBinaries(folder, files));
  notes.push(...restoreExecuteBits(folder));
  return { notes, buildScript };
}

/** If the only code is one script, gives it the run.sh that it lacks and says so. */
export function adoptLoneScript(folder: string, files: string[]): string | undefined {
  const isScript = (path: string): boolean =>
    extname(path) === ".sh" || extname(path) in INTERPRETERS || hasInterpreterLine(join(folder, path));
  const scripts = files.filter(isScript);
  const [script] = scripts;
  if (scripts.length !== 1 || ENTRY_SCRIPTS.includes(basename(script))) return undefined;
  if (files.some((path) => NATIVE_SOURCE.test(path) || /\.(java|ts)$/.test(path))) return undefined;
  const interpreter = hasInterpreterLine(join(folder, script))
    ? ""
    : `${INTERPRETERS[extname(script)] ?? "bash"} `;
  const text = `#!/bin/sh\nexec ${interpreter}"$(dirname "$0")"/${shellQuoted(script)} "$@"\n`;
  writeFileSync(join(folder, "run.sh"), text, { mode: 0o755 });
  return `There was no run.sh, so one was written that starts ${script}.`;
}

function hasInterpreterLine(file: string): boolean {
  return /^(\xef\xbb\xbf)?#!/.test(firstBytes(file, 5).toString("latin1"));
}

/** Run.sh, run.sh.txt, and the run-2.sh or "run (2).sh" of a file that was uploaded or downloaded twice. */
function restoreScriptNames(folder: string): string[] {
  const top = filesUnder(folder).filter((path) => !path.includes("/"));
  const notes: string[] = [];
  for (const script of ENTRY_SCRIPTS.filter((name) => !top.includes(name))) {
    const lookalike = new RegExp(`^${basename(script, ".sh")}( ?\\(\\d+\\)|-\\d+)?\\.sh(\\.txt)?$`, "i");
    const copyNumber = (name: string): number => Number(/\d+/.exec(name)?.[0] ?? 0);
    const [newest] = top.filter((name) => lookalike.test(name)).sort((a, b) => copyNumber(b) - copyNumber(a));
    if (newest === undefined) continue;
    renameSync(join(folder, newest), join(folder, script));
    notes.push(`${newest} was renamed to ${script}.`);
  }
  return notes;
}

function repairScripts(folder: string, files: string[]): string[] {
  const repaired = { encoding: [] as string[], endings: [] as string[], interpreter: [] as string[] };
  for (const path of files) {
    const file = join(folder, path);
    const isScript = path.endsWith(".sh") || /(^|\/)(GNU)?makefile$/i.test(path) || hasInterpreterLine(file);
    if (!isScript || statSync(file).size > LARGEST_SCRIPT) continue;
    const original = readFileSync(file);
    const unmarked = withoutByteOrderMark(original);
    // A script with a binary payload must keep every byte.
    if (unmarked.includes(0)) continue;
    // Latin-1 carries every byte through unchanged, whatever the real encoding is.
    let text = unmarked.toString("latin1");
    if (unmarked !== original) repaired.encoding.push(path);
    if (/\r\n/.test(text) || (text.includes("\r") && !text.includes("\n"))) {
      text = text.replace(text.includes("\n") ? /\r+\n/g : /\r/g, "\n");
      repaired.endings.push(path);
    }
    if (ENTRY_SCRIPTS.includes(path) && !text.startsWith("#!")) {
      text = `#!/usr/bin/env bash\n${text}`;
      repaired.interpreter.push(path);
    }
    writeFileSync(file, text, "latin1");
  }
  return [
    noteOn("Saved again as plain UTF-8", repaired.encoding),
    noteOn("Windows line endings (CRLF) were changed to LF", repaired.endings),
    noteOn("A missing #! line was added", repaired.interpreter),
  ].flat();
}

function withoutByteOrderMark(bytes: Buffer): Buffer {
  const mark = bytes.toString("hex", 0, 3);
  if (mark === "efbbbf") return bytes.subarray(3);
  const encoding = mark.startsWith("fffe") ? "utf-16le" : mark.startsWith("feff") ? "utf-16be" : undefined;
  return encoding === undefined ? bytes : Buffer.from(new TextDecoder(encoding).decode(bytes));
}

/** The course convention asks everyone for a compile.sh, so many are empty. */
function buildsSomething(script: string): boolean {
  const lines = script.split(/[\n;]|&&/);
  return lines.some((line) => !/^\s*(#|$|(echo|exit|true|set|chmod|cd)\b|:\s*$)/.test(line));
}

function isBinary(file: string): boolean {
  return BINARY_SIGNATURES.includes(firstBytes(file, 4).toString("hex"));
}

/** `make` would take an old binary for up to date. One whose source is not here has to stay. */
function removeStaleBinaries(folder: string, files: string[]): string[] {
  const hasNativeSource = files.some((path) => NATIVE_SOURCE.test(path));
  const hasJavaSource = files.some((path) => /\.(java|kt|scala)$/.test(path));
  const stale = files.filter((path) => {
    if (path.endsWith(".class")) return hasJavaSource;
    if (!hasNativeSource || LIBRARY.test(path)) return false;
    return /\.(o|exe|gch)$/i.test(path) || isBinary(join(folder, path));
  });
  for (const path of stale) rmSync(join(folder, path));
  return noteOn("Compiled files were removed, to be built afresh", stale);
}

function restoreExecuteBits(folder: string): string[] {
  const restored = filesUnder(folder).filter((path) => {
    const file = join(folder, path);
    if ((statSync(file).mode & 0o100) !== 0 || LIBRARY.test(path) || /\.(class|o)$/.test(path)) return false;
    return path.endsWith(".sh") || hasInterpreterLine(file) || isBinary(file);
  });
  for (const path of restored) chmodSync(join(folder, path), 0o755);
  // Windows has no such bit to lose.
  return process.platform === "win32" ? [] : noteOn("Made executable", restored);
}

/** Whether it is a Node.js program that cannot run without its node_modules: a build has no network. */
export function needsPackages(folder: string): boolean {
  const manifest = join(folder, "package.json");
  if (!existsSync(manifest) || !statSync(manifest).isFile()) return false;
  return /"(d|devD)ependencies"\s*:\s*\{\s*"/.test(firstBytes(manifest, LARGEST_SCRIPT).toString());
}
