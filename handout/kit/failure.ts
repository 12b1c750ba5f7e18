// Tells a student what went wrong in their own code, and where.
import { readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { isStretch } from "../../grader/exercises/cut.ts";
import { describeUserError } from "../../shared/errors.ts";
import type { Unfinished } from "../../shared/unfinished.ts";

const FRAMES_SHOWN = 6;

export interface Place {
  /** From the workspace's root, with "/". */
  path: string;
  line: number;
  /** From 1. */
  column: number;
}

export function nameOf({ path, line, column }: Place): string {
  return `${path}:${line}:${column}`;
}

/** The line of code, with a mark under the column. */
export function excerpt({ line, column }: Place, text: string): string {
  const indent = text.slice(0, column - 1).replace(/[^\t]/g, " ");
  return `  ${line} | ${text.trimEnd()}\n  ${" ".repeat(String(line).length)} | ${indent}^`;
}

/** The places of a stack that are in the student's stages/, innermost first. */
function placesIn(stack: string, workspace: string): Place[] {
  const prefix = join(workspace, "stages") + sep;
  return stack.split("\n").flatMap((frame) => {
    const start = frame.indexOf(prefix);
    const match = /^(.+):(\d+):(\d+)\)?$/.exec(frame.slice(start + prefix.length));
    if (start < 0 || match === null) return [];
    return [
      { path: `stages/${match[1].replaceAll(sep, "/")}`, line: Number(match[2]), column: Number(match[3]) },
    ];
  });
}

function describeUnfinished({ exercise }: Unfinished, place: Place | undefined): string {
  const start = `this needs the exercise "${exercise}", which is not written yet.`;
  if (place === undefined) return `${start} \`npm run check\` shows where to go on.`;
  return [
    start,
    `  Write it in    ${place.path}:${place.line}`,
    `  Read about it  handouts/${place.path.split("/")[1]}.html#${isStretch(exercise) ? "stretch" : `exercise-${exercise}`}`,
    "  To run an earlier stage, name it, as in --stage dpll. `npm run check` shows where to go on.",
  ].join("\n");
}

/** Undefined if the failure is not of the student's making. */
export function describeStudentFailure(error: unknown, workspace: string): string | undefined {
  if (!(error instanceof Error)) return `your code threw ${String(error)}; throw an Error, to see the line`;
  if (describeUserError(error) !== undefined) return undefined;
  if (/Cannot find (module|package) '(esbuild|@esbuild)/.test(error.message)) {
    return "this workspace is not set up yet; run `npm install` in it first";
  }
  const places = placesIn(error.stack ?? "", workspace);
  if (error.name === "Unfinished") return describeUnfinished(error as Unfinished, places[0]);
  if (places.length === 0) return undefined;
  const [place, ...callers] = places;
  const text = readFileSync(join(workspace, place.path), "utf8").split("\n")[place.line - 1] ?? "";
  return [
    `${nameOf(place)}: ${error.name}: ${error.message}`,
    excerpt(place, text),
    ...[...new Set(callers.map(nameOf))].slice(0, FRAMES_SHOWN).map((name) => `  called from ${name}`),
  ].join("\n");
}
