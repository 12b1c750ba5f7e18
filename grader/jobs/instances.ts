// Instances on their way into jobs: read once, rewritten as bare DIMACS, perhaps shuffled, and stored.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readFormula } from "../../shared/dimacs/read.ts";
import { writeDimacs } from "../../shared/dimacs/write.ts";
import type { Formula } from "../../shared/formula.ts";
import { enclosingWorkspace, packagePath } from "../../shared/installation.ts";
import { shuffleFormula } from "../instances/generators/shuffle.ts";
import type { Solver } from "./job.ts";
import { type ContentStore, hashOf } from "./store.ts";

export interface StoredInstance {
  /** What a solver is given. It has no comments, which could tell the answer. */
  hash: string;
  variables: number;
  clauses: number;
}

export interface StoringOptions {
  /** Gives the seed to shuffle with. It is asked by the formula's content, so renaming a file changes nothing. */
  shuffleSeed?: (purpose: string) => number;
  onWarning?: (message: string) => void;
}

function dimacsBytes(formula: Formula): Buffer {
  const chunks: Buffer[] = [];
  writeDimacs(formula, (chunk) => void chunks.push(Buffer.from(chunk)));
  return Buffer.concat(chunks);
}

export async function storeInstance(
  store: ContentStore,
  path: string,
  options: StoringOptions = {},
): Promise<StoredInstance> {
  const formula = await readFormula(path, { onWarning: options.onWarning });
  let bytes = dimacsBytes(formula);
  if (options.shuffleSeed !== undefined) {
    bytes = dimacsBytes(shuffleFormula(formula, options.shuffleSeed(`shuffle ${hashOf(bytes)}`)).formula);
  }
  return { hash: store.put(bytes), variables: formula.ownVariableCount, clauses: formula.ownClauseCount };
}

function sourceHashes(folder: string): string[] {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) =>
    name.replaceAll("\\", "/"),
  );
  const sources = names.filter(
    (name) => /(?<!\.test)\.[cm]?[jt]s$/.test(name) && !name.includes("fixtures/"),
  );
  return sources.sort().map((name) => `${name} ${hashOf(readFileSync(join(folder, name)))}`);
}

let stageCode: string | undefined;

/** A stage as a solver: the reference's, or in a workspace the student's. An edit to its source is a new solver. */
export function stageSolver(spec: string): Solver {
  const root = enclosingWorkspace() ?? packagePath();
  stageCode ??= hashOf(
    [join(root, "stages"), join(root, "shared")].filter(existsSync).flatMap(sourceHashes).join(),
  );
  return { kind: "stage", spec, code: stageCode };
}
