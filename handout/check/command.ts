// `satladder check`: finds the workspace, and checks it once or after every save.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { smallCnfOf } from "../../grader/exercises/assignment.ts";
import { readStudentFiles } from "../../grader/exercises/sources.ts";
import { readWorkspaceInfo } from "../../grader/exercises/workspace.ts";
import { isOpenWorkspace } from "../../grader/open/manifest.ts";
import { nodePlan } from "../../grader/sandbox/choose-level.ts";
import { LocalSandbox } from "../../grader/sandbox/local-sandbox.ts";
import { readFormula } from "../../shared/dimacs/read.ts";
import { UserError } from "../../shared/errors.ts";
import { enclosingWorkspace } from "../../shared/installation.ts";
import { openFiles } from "../kit/own-files.ts";
import type { CheckRequest } from "./request.ts";

export interface CheckFlags {
  watch?: boolean;
  seed?: number;
  formula?: string;
}

const MILLISECONDS_BETWEEN_LOOKS = 300;

export function findWorkspace(): string {
  for (let folder = resolve(enclosingWorkspace() ?? "."); ; folder = dirname(folder)) {
    if (isOpenWorkspace(folder) || readWorkspaceInfo(folder) !== undefined) return folder;
    if (folder === dirname(folder)) break;
  }
  throw new UserError(
    "this is not a workspace; make one with `satladder handout DIR`, and run `npm run check` there",
  );
}

async function checkOnce(request: CheckRequest): Promise<boolean> {
  const sandbox = await LocalSandbox.open(nodePlan(undefined));
  const interrupt = (): void => void sandbox.close().finally(() => process.exit(130));
  process.once("SIGINT", interrupt);
  try {
    // An open workspace has no packages, and the other check needs a compiler of TypeScript.
    const check = isOpenWorkspace(request.root)
      ? (await import("./open-check.ts")).checkOpenWorkspace
      : (await import("./check.ts")).checkWorkspace;
    return await check(request, sandbox, (text) => process.stdout.write(`${text}\n`));
  } finally {
    process.off("SIGINT", interrupt);
    await sandbox.close();
  }
}

function stateOf(root: string): string {
  if (!isOpenWorkspace(root)) return JSON.stringify(readStudentFiles(root));
  return JSON.stringify(
    openFiles(root).map((path) => [
      path,
      existsSync(join(root, path)) && readFileSync(join(root, path), "latin1"),
    ]),
  );
}

/** It compares the files' text, because editors save in too many ways for file events to be relied on. */
async function checkOnEverySave(request: CheckRequest): Promise<never> {
  for (let checked = ""; ; await sleep(MILLISECONDS_BETWEEN_LOOKS)) {
    const current = stateOf(request.root);
    if (current === checked) continue;
    checked = current;
    if (process.stdout.isTTY) console.clear();
    await checkOnce(request);
    process.stdout.write("\nWatching for changes. Ctrl-C ends.\n");
  }
}

export async function runCheck(target: string | undefined, flags: CheckFlags): Promise<void> {
  const formula = flags.formula === undefined ? undefined : smallCnfOf(await readFormula(flags.formula));
  const request = { root: findWorkspace(), target, seed: flags.seed, formula };
  if (flags.watch) await checkOnEverySave(request);
  process.exitCode = (await checkOnce(request)) ? 0 : 2;
}
