// Canvas and Moodle take files without their folders. The reference says where each exercise file belongs.
import { copyFileSync, mkdirSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { packageText, sourcePaths } from "../../shared/installation.ts";
import { isGivenFile } from "../exercises/released-layout.ts";
import { firstBytes } from "./entries.ts";
import { Refusal } from "./submission.ts";

const LARGEST_SOURCE = 1 << 20;
const IN_STAGE_FOLDER = /(?<=^|\/)[1-5]-(?:dpll|heuristics|watched|cdcl|portfolio)\/.*$/s;

interface ExerciseFile {
  /** From the workspace's root. */
  path: string;
  lines: Set<string>;
}

let known: ExerciseFile[] | undefined;

function exerciseFiles(): ExerciseFile[] {
  known ??= sourcePaths("stages")
    .map((path) => ({ path, text: packageText(path) }))
    .filter(({ text }) => text.includes("// #region exercise"))
    .map(({ path, text }) => ({ path, lines: new Set(linesOf(text)) }));
  return known;
}

function linesOf(text: string): string[] {
  return text.split("\n").map((line) => line.trim());
}

/** Where a file belongs that came in its stage's folder, though without the stages/ around that. */
function statedPlace(path: string): string | undefined {
  const [within] = IN_STAGE_FOLDER.exec(path) ?? [];
  return within && `stages/${within}`;
}

function placesFor(path: string): ExerciseFile[] {
  const name = posix.basename(path).replace(/( ?\(\d+\)|-\d+)(?=\.ts$)/, "");
  return exerciseFiles().filter((file) => posix.basename(file.path) === name.toLowerCase());
}

export function isExerciseName(path: string): boolean {
  return path.endsWith(".ts") && placesFor(path).length > 0;
}

/** Two stages may have a file of one name. The given lines (imports, contracts) tell which it is. */
function placeOf(path: string, text: string): string {
  const stated = placesFor(path).find((file) => file.path === statedPlace(path));
  if (stated !== undefined) return stated.path;
  const lines = [...new Set(linesOf(text))];
  const ranked = placesFor(path)
    .map((file) => ({ path: file.path, shared: lines.filter((line) => file.lines.has(line)).length }))
    .sort((a, b) => b.shared - a.shared);
  if (ranked.length > 1 && ranked[0].shared === ranked[1].shared) {
    throw new Refusal(`${path} could belong to more than one stage. Hand in the packed workspace instead.`);
  }
  return ranked[0].path;
}

/** Copies exercise files, and the helper files that they import, into a workspace. Returns where they went. */
export function placeLooseExercises(from: string, files: string[], workspace: string): string[] {
  const read = (path: string): string => firstBytes(join(from, path), LARGEST_SOURCE).toString();
  const copyNumber = (path: string): number => Number(/(\d+)\)?\.ts$/.exec(path)?.[1] ?? 0);
  // By place, so that a later copy of a file replaces an earlier one.
  const sourceOf = new Map<string, string>();
  for (const path of files.filter(isExerciseName).sort((a, b) => copyNumber(a) - copyNumber(b))) {
    const [place, stated] = [placeOf(path, read(path)), statedPlace(path)];
    // A given file may share its name with an exercise's.
    if (stated === undefined || stated === place || !isGivenFile(stated, () => read(path)))
      sourceOf.set(place, path);
  }
  // A Map's iterator also visits what is added on the way, so helpers' helpers are found.
  for (const [place, path] of sourceOf) {
    for (const [, specifier] of read(path).matchAll(/(?:from|import)\s*["'](\.[^"']*)["']/g)) {
      const wanted = posix.join(posix.dirname(place), `${specifier.replace(/\.[jt]s$/, "")}.ts`);
      const helper =
        files.find((file) => statedPlace(file) === wanted) ??
        files.find((file) => posix.basename(file) === posix.basename(wanted));
      if (!wanted.startsWith("stages/") || sourceOf.has(wanted) || helper === undefined) continue;
      if (!isGivenFile(wanted, () => read(helper))) sourceOf.set(wanted, helper);
    }
  }
  for (const [place, path] of sourceOf) {
    mkdirSync(dirname(join(workspace, place)), { recursive: true });
    copyFileSync(join(from, path), join(workspace, place));
  }
  return [...sourceOf.keys()];
}
