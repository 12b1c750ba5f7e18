// Finds the reference's solution in a work.
import type { Exercise } from "../../exercises/exercises.ts";
import { type Files, givenFiles } from "../../exercises/sources.ts";
import type { Flag } from "../results.ts";
import { countMissing, type Work } from "./works.ts";

export const REFERENCE = "reference";
/** How much of what is unusual in the reference makes a copy: of a whole stage, and of one exercise. */
const OF_STAGE = { share: 0.6, fewest: 40 };
const OF_EXERCISE = { share: 0.9, fewest: 40 };

export function referenceCode(exercises: readonly Exercise[]): Files {
  return Object.fromEntries(exercises.map(({ file }) => [file, String(givenFiles().get(file))]));
}

/** The share of the evidence that the work has, if that makes it a copy. */
function copiedShare(evidence: Work, work: Work, needed: typeof OF_STAGE): number | undefined {
  const count = evidence.length - countMissing(evidence, work);
  const isEnough = count >= Math.max(needed.fewest, needed.share * evidence.length);
  return isEnough ? count / evidence.length : undefined;
}

/**
 * The exercises are of one stage. All of them together are evidence however many hand them in; one alone may be the
 * natural answer, so it counts only by what `isRare` in the class.
 */
export function referenceFinder(
  exercises: Exercise[],
  unusualIn: (files: Files) => Work,
  isRare: (hash: number) => boolean,
): (work: Work) => Flag[] {
  const whole = unusualIn(referenceCode(exercises));
  const parts = exercises.map((exercise) => unusualIn(referenceCode([exercise])).filter(isRare));
  return (work) => {
    const ofStage = copiedShare(whole, work, OF_STAGE);
    const shares = parts.map((part) => copiedShare(part, work, OF_EXERCISE) ?? 0);
    const share = ofStage ?? Math.max(...shares);
    if (share === 0) return [];
    const found = ofStage === undefined && {
      exercises: exercises.filter((_, index) => shares[index] > 0).map(({ id }) => id),
    };
    return [{ kind: "reference-copy", with: REFERENCE, share, stage: exercises[0].stage, ...found }];
  };
}
