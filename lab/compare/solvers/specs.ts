// Reads what --solver gives: a stage with options, a folder, or an outside program, each with a label if you like.

import { existsSync } from "node:fs";
import { basename, resolve } from "node:path";
import { commandLabel, KNOWN_PROGRAMS, splitCommand } from "../../../grader/jobs/outside-solver.ts";
import { enclosingOpenWorkspace, isOpenWorkspace } from "../../../grader/open/manifest.ts";
import { parseOpenSpec } from "../../../grader/open/spec.ts";
import { UserError } from "../../../shared/errors.ts";
import type { GivenOptions } from "../../../shared/options.ts";
import { STAGE_NAMES } from "../../../shared/solver.ts";
import { parseStageSpec } from "../../../stages/ladder.ts";

export type Spec = { label: string; text: string; warnings?: string[] } & (
  | { kind: "stage"; stage: string }
  /** `stage` is for a workspace. */
  | { kind: "folder"; path: string; stage?: string }
  | { kind: "command"; words: string[] }
);

/** The baseline comes first: it is what a heuristic has to beat. */
export function defaultSolvers(): string[] {
  const named = (...names: string[]): string[] => names.map((name) => `heuristics:heuristic=${name}`);
  return enclosingOpenWorkspace()
    ? ["dpll", ...named("dlis", "moms", "jw")]
    : named("first", "random", "dlis", "dlcs", "moms", "jw", "jw2");
}

const STAGE = `(?:${STAGE_NAMES.join("|")}|[1-5])(?::.*)?`;

/** "moms top=5" for stage 2, and "watched moms" for another. */
function stageLabel(name: string, { heuristic, ...options }: GivenOptions): string {
  const words = Object.entries(options).map(([option, value]) => `${option}=${value}`);
  if (heuristic !== undefined) words.unshift(String(heuristic));
  return (name === "heuristics" && heuristic !== undefined ? words : [name, ...words]).join(" ");
}

/** One spelling for each configuration, so that the journal knows it again. */
function readStage(text: string, isOpen: boolean): { stage: string; label: string; warnings?: string[] } {
  const { stage: found, options } = isOpen ? parseOpenSpec(text) : parseStageSpec(text);
  const stage = typeof found === "string" ? found : found.name;
  const listed = Object.entries(options).map(([name, value]) => `${name}=${value}`);
  return {
    stage: listed.length === 0 ? stage : `${stage}:${listed.sort().join(",")}`,
    label: stageLabel(stage, options),
    warnings: typeof found === "string" ? undefined : found.warnings?.(options),
  };
}

function readUnlabelled(text: string): Spec {
  if (text.startsWith("cmd:") || (KNOWN_PROGRAMS.includes(text) && !existsSync(text))) {
    const words = splitCommand(text.replace(/^cmd:/, ""));
    return { kind: "command", text, words, label: commandLabel(words) };
  }
  if (new RegExp(`^${STAGE}$`, "i").test(text))
    return { kind: "stage", text, ...readStage(text, enclosingOpenWorkspace() !== undefined) };
  if (existsSync(text)) return { kind: "folder", text, path: text, label: basename(resolve(text)) };
  const [, path, given] = new RegExp(`^(.+?):(${STAGE})$`, "i").exec(text) ?? [];
  if (path !== undefined && existsSync(path)) {
    const { label, ...named } = readStage(given, isOpenWorkspace(path));
    return { kind: "folder", text, path, ...named, label: `${basename(resolve(path))} ${label}` };
  }
  throw new UserError(
    `this is no stage (${STAGE_NAMES.join(", ")}) and no folder. A heuristic is written ` +
      `heuristics:heuristic=moms, and an outside program "cmd:PROGRAM {}"`,
  );
}

function readSpec(given: string): Spec {
  const [, label, rest] = (existsSync(given) ? undefined : /^([^:=]+)=(.+)$/s.exec(given)) ?? [];
  try {
    const spec = readUnlabelled((rest ?? given).trim());
    return { ...spec, label: label?.trim() || spec.label };
  } catch (error) {
    if ((error as Error).name !== "UserError") throw error;
    throw new UserError(`--solver ${given}: ${(error as Error).message}`);
  }
}

/** Numbers the names that are taken already: "cdcl", "cdcl (2)". */
export function uniqueNames(names: string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    let unique = name;
    for (let copy = 2; taken.has(unique); copy++) unique = `${name} (${copy})`;
    taken.add(unique);
    return unique;
  });
}

export function readSpecs(given: string[]): Spec[] {
  const specs = given.map(readSpec);
  return uniqueNames(specs.map(({ label }) => label)).map((label, index) => ({ ...specs[index], label }));
}

/** The place of the solver that --baseline names. */
export function findBaseline(solvers: { label: string; spec: string }[], wanted: string | undefined): number {
  if (wanted === undefined) return 0;
  const found = solvers.find(({ label }) => label === wanted) ?? solvers.find(({ spec }) => spec === wanted);
  if (found !== undefined) return solvers.indexOf(found);
  throw new UserError(
    `--baseline ${wanted}: give one of ${solvers.map(({ label }) => `"${label}"`).join(", ")}`,
  );
}
