// Finds the reference's solution in a work.
import type { Exercise } from "../../exercises/exercises.ts";
import { type Files, givenFiles } from "../../exercises/sources.ts";
import type { Flag } from "../results.ts";
import { holdsWhole } from "./alike.ts";
import { countMissing, type Work } from "./works.ts";

export const REFERENCE = "reference";
/** So much of what is unusual in the reference's stage makes a copy of it. */
const OF_STAGE = 0.6;
/** So much of what is unusual in one exercise counts as holding it. Of a small one it takes so much of the rest too. */
const OF_EXERCISE = 0.9;
/** Fewer unusual fingerprints may agree by chance. */
const FEWEST_UNUSUAL = 40;

export function referenceCode(exercises: readonly Exercise[]): Files {
  return Object.fromEntries(exercises.map(({ file }) => [file, String(givenFiles().get(file))]));
}

function sharedCount(evidence: Work, work: Work): number {
  return evidence.length - countMissing(evidence, work);
}

/** The reference's solution of some exercises of one stage. */
export class ReferenceStage {
  private readonly whole: Work;
  private readonly unusual: Work;
  private readonly parts: Work[];

  constructor(
    private readonly exercises: Exercise[],
    workOf: (files: Files) => Work,
    private readonly usual: ReadonlySet<number>,
  ) {
    this.whole = workOf(referenceCode(exercises));
    this.unusual = this.whole.filter((hash) => !usual.has(hash));
    this.parts = exercises.map((exercise) => workOf(referenceCode([exercise])));
  }

  /** All the exercises together are evidence, however many hand them in. */
  wholeCopy(work: Work): Flag | undefined {
    const count = sharedCount(this.unusual, work);
    if (count >= Math.max(FEWEST_UNUSUAL, OF_STAGE * this.unusual.length))
      return this.flag(count / this.unusual.length);
    return holdsWhole(work, this.whole) ? this.flag(1) : undefined;
  }

  /** One exercise may be the natural answer, so it counts only by what `isRare` in the class. Small ones add up. */
  partFinder(isRare: (hash: number) => boolean): (work: Work) => Flag | undefined {
    const evidence = this.parts.map((part) => part.filter((hash) => !this.usual.has(hash) && isRare(hash)));
    return (work) => {
      const holds = (part: Work): boolean =>
        part.length > 0 && sharedCount(part, work) >= OF_EXERCISE * part.length;
      const held = [...evidence.keys()].filter(
        (index) =>
          holds(evidence[index]) && (evidence[index].length >= FEWEST_UNUSUAL || holds(this.parts[index])),
      );
      const total = (count: (each: Work) => number): number =>
        held.reduce((sum, index) => sum + count(evidence[index]), 0);
      const count = total((each) => sharedCount(each, work));
      if (count < FEWEST_UNUSUAL) return undefined;
      return {
        ...this.flag(count / total(({ length }) => length)),
        exercises: held.map((index) => this.exercises[index].id),
      };
    };
  }

  private flag(share: number): Flag {
    return { kind: "reference-copy", with: REFERENCE, share, stage: this.exercises[0].stage };
  }
}
