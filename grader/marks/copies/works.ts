import { packagePath, packageText } from "../../../shared/installation.ts";
import { starterSources } from "../../exercises/cut.ts";
import { releasedStarter } from "../../exercises/released-layout.ts";
import type { Files } from "../../exercises/sources.ts";
import { programCode } from "../../submissions/own-code.ts";
import { fingerprintsOf } from "./fingerprints.ts";

/** Sorted, and each fingerprint once. */
export type Work = Int32Array;

/** The build writes it. */
export const USUAL_FILE = "dist/usual-fingerprints.json";

let handedOut: Set<number> | undefined;

/** The number of the first's fingerprints that the second lacks. It stops once that is over `most`. */
export function countMissing(one: Work, other: Work, most = one.length): number {
  let missing = 0;
  for (let index = 0, place = 0; index < one.length && missing <= most; index++) {
    while (place < other.length && other[place] < one[index]) place++;
    if (other[place] !== one[index]) missing++;
  }
  return missing;
}

function hashesOf(files: Iterable<[string, string]>): number[] {
  return [...files].flatMap(([path, text]) => fingerprintsOf(path, text).map(({ hash }) => hash));
}

export class GivenCode {
  private readonly own: Set<number>;

  /** `folders` hold the course's own starter code. */
  constructor(folders: string[] = []) {
    this.own = new Set(hashesOf(folders.flatMap((folder) => Object.entries(programCode(folder)))));
  }

  has(hash: number): boolean {
    handedOut ??= new Set(
      hashesOf([
        ...starterSources(),
        ...(releasedStarter() ?? []),
        ...Object.entries(programCode(packagePath("handout", "starters"))),
      ]),
    );
    return handedOut.has(hash) || this.own.has(hash);
  }

  /** The work, or with "spelling" how it is written. */
  workOf(files: Files, field: "hash" | "spelling" = "hash"): Work {
    const own = Object.entries(files).flatMap(([path, text]) =>
      fingerprintsOf(path, text).filter(({ hash }) => !this.has(hash)),
    );
    const all = new Int32Array(own.map((each) => each[field])).sort();
    return all.filter((hash, index) => hash !== all[index - 1]);
  }
}

/** What independent solutions have in common. It tells a small class what a large one would show by itself. */
export function usualIn(solutions: Files[]): Set<number> {
  const given = new GivenCode();
  const [seen, usual] = [new Set<number>(), new Set<number>()];
  for (const files of solutions)
    for (const hash of given.workOf(files)) (seen.has(hash) ? usual : seen).add(hash);
  return usual;
}

export function usualFingerprints(): Set<number> {
  return new Set(JSON.parse(packageText(USUAL_FILE)));
}
