// Makes the students' starter from the reference. Two kinds of comment fence a solution, each on a line of its own:
//   "#region exercise ID" … "#endregion"   a gap: the markers stay, and the code between them becomes a throw
//   "#region solution" … "#endregion"      a helper of the solution: it goes, with its markers
// A marker that is not quite one of these is an error, because ignoring it would hand out the solution.
import { posix } from "node:path";
import { packageText, sourcePaths } from "../../shared/installation.ts";

interface Region {
  /** Undefined for a solution's helper. */
  exercise: string | undefined;
  /** The indexes of the two marker lines. */
  start: number;
  end: number;
}

/** Text by path. Paths start at the package's or workspace's root, and use "/" on every system. */
export type Sources = Map<string, string>;

const ANY_MARKER = /(\/\/|\/\*)[\s*]*#\s*(end)?\s*region/i;
const OPENING = /^\s*\/\/ #region (?:exercise ([a-z0-9-]+)|solution)$/;
const CLOSING = /^\s*\/\/ #endregion$/;

export function findRegions(path: string, lines: readonly string[]): Region[] {
  const regions: Region[] = [];
  let open: Omit<Region, "end"> | undefined;
  for (const [index, line] of lines.entries()) {
    if (!ANY_MARKER.test(line)) continue;
    const opening = OPENING.exec(line);
    if (open === undefined && opening !== null) {
      open = { exercise: opening[1], start: index };
    } else if (open !== undefined && CLOSING.test(line)) {
      regions.push({ ...open, end: index });
      open = undefined;
    } else throw new Error(`${path}:${index + 1}: this marker is misspelt, nested or closes nothing`);
  }
  if (open !== undefined) throw new Error(`${path}:${open.start + 1}: this region never ends`);
  return regions;
}

/** The starter's form of one file. Imports that only the solution used stay, as hints. */
export function cutSource(path: string, text: string): string {
  const lines = text.split(/\r?\n/);
  const regions = findRegions(path, lines);
  for (const { exercise, start, end } of regions.toReversed()) {
    if (exercise === undefined) {
      const first = lines[start - 1] === "" ? start - 1 : start;
      lines.splice(first, end + 1 - first);
    } else {
      const indent = lines[start].slice(0, lines[start].indexOf("//"));
      lines.splice(start + 1, end - start - 1, `${indent}throw new Unfinished("${exercise}");`);
    }
  }
  const cut = lines.join("\n");
  return regions.some(({ exercise }) => exercise !== undefined) ? withUnfinished(path, cut) : cut;
}

function withUnfinished(path: string, text: string): string {
  if (/^import \{ Unfinished \}/m.test(text)) return text;
  const line = `import { Unfinished } from "${posix.relative(posix.dirname(path), "shared/unfinished.ts")}";\n`;
  // After the last import, or else after the comment that heads the file.
  const last = [...text.matchAll(/^import [^;]*;\n/gm)].at(-1);
  const place =
    last === undefined ? (/^(\/\/.*\n)*/.exec(text)?.[0].length ?? 0) : last.index + last[0].length;
  return text.slice(0, place) + line + text.slice(place);
}

/** Stretch work is cut like any exercise, but has no checks and carries no marks. */
export function isStretch(exercise: string): boolean {
  return exercise.startsWith("stretch-");
}

/** This package's stages/ and shared/, without tests. In a workspace's kit they are the starter already. */
export function packageSources(): Sources {
  return new Map(sourcePaths("shared", "stages").map((path) => [path, packageText(path)]));
}

/** stages/ and shared/ as a student gets them, with stages 1 to `solved` left whole. */
export function starterSources(solved = 0, sources: Sources = packageSources()): Sources {
  return new Map(
    [...sources].map(([path, text]) => {
      const stage = /^stages\/(\d)-/.exec(path)?.[1];
      const isSolved = stage !== undefined && Number(stage) <= solved;
      return [path, isSolved ? text : cutSource(path, text)];
    }),
  );
}

/** The files that hold each exercise's gaps, by the exercise's id. */
export function exerciseFiles(sources: Sources = packageSources()): Map<string, string[]> {
  const files = new Map<string, string[]>();
  for (const [path, text] of sources) {
    for (const { exercise } of findRegions(path, text.split("\n"))) {
      if (exercise !== undefined) files.set(exercise, [...new Set([...(files.get(exercise) ?? []), path])]);
    }
  }
  return files;
}
