// Outside programs. No shell reads their commands, so they mean the same on every system.
import { spawnSync } from "node:child_process";
import { accessSync, constants, readFileSync, statSync } from "node:fs";
import { basename, resolve } from "node:path";
import { UserError } from "../../shared/errors.ts";
import { findProgram } from "../sandbox/visible-files.ts";
import type { Solver } from "./job.ts";
import { hashOf } from "./store.ts";

/** These need no "cmd:" before them. */
export const KNOWN_PROGRAMS = ["minisat", "cadical", "kissat"];
/** Another program might take --version for a formula's name, or wait for input. */
const TELLS_VERSION = /^(cadical|kissat|cryptominisat)/;
const PLACEHOLDERS = ["{}", "{seed}", "{proof}", "{result}"];
const SHELL_WORD = /^(\|\|?|&&?|;|\d?[<>].*)$/;

/** Splits at blanks outside quotes. A backslash is an ordinary character, as paths on Windows need. */
export function splitCommand(command: string): string[] {
  const quoted = /"([^"]*)"|'([^']*)'/g;
  if (/["']/.test(command.replace(quoted, ""))) throw new UserError("a quotation mark is not closed");
  const written = command.match(/(?:"[^"]*"|'[^']*'|[^\s"'])+/g) ?? [];
  if (written.length === 0) throw new UserError('name a program, as in "cmd:cadical {}"');
  const operator = written.find((word) => SHELL_WORD.test(word));
  if (operator !== undefined)
    throw new UserError(`no shell reads this, so "${operator}" cannot work; use a script`);
  const stranger = command
    .replace(quoted, "")
    .match(/\{\w*\}/g)
    ?.find((name) => !PLACEHOLDERS.includes(name));
  if (stranger !== undefined) throw new UserError(`${stranger} is none of ${PLACEHOLDERS.join(", ")}`);
  const words = written.map((word) => word.replace(quoted, "$1$2"));
  return words.some((word) => word.includes("{}")) ? words : [...words, "{}"];
}

export function commandLabel(words: string[]): string {
  const shown = words.filter((word) => !PLACEHOLDERS.some((name) => word.includes(name)));
  return shown.map((word) => (word.startsWith("-") ? word : basename(word))).join(" ") || "command";
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function locate(name: string): string {
  const spellings = process.platform === "win32" ? [`${name}.exe`, name] : [name];
  const isPath = basename(name) !== name;
  const [path] = spellings.flatMap((each) =>
    isPath ? [resolve(each)].filter(isFile) : (findProgram(each) ?? []),
  );
  if (path === undefined) {
    throw new UserError(
      `${name}: ${isPath ? "no such program" : "no such program on PATH; install it, or give its path"}`,
    );
  }
  try {
    accessSync(path, constants.X_OK);
  } catch {
    throw new UserError(`${name} is not executable; run chmod +x on it, or name its interpreter first`);
  }
  return path;
}

/** It will run in a scratch folder, so the files that it names get whole paths. A change to one is a new solver. */
export function outsideSolver([name, ...rest]: string[]): { solver: Solver; version: string } {
  const argv = [locate(name), ...rest.map((word) => (isFile(word) ? resolve(word) : word))];
  const hashes = argv.filter(isFile).map((path) => hashOf(readFileSync(path)));
  const code = hashes.length === 1 ? hashes[0] : hashOf(hashes.join());
  const asked = TELLS_VERSION.test(basename(name))
    ? spawnSync(argv[0], ["--version"], { encoding: "utf8", timeout: 10_000 }).stdout?.split("\n")[0].trim()
    : undefined;
  const version = [asked?.slice(0, 60), `SHA-256 ${code.slice(0, 12)}`].filter(Boolean).join(", ");
  return { solver: { kind: "command", argv, code }, version };
}
