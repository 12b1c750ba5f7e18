// Flags submissions that hold the reference's solution, and those that are alike. docs/copies.md has the method.
// Guided workspaces are compared stage by stage, and all other submissions as whole programs.
import { STAGE_NAMES, type StageName } from "../../../shared/solver.ts";
import type { Exercise } from "../../exercises/exercises.ts";
import type { Files } from "../../exercises/sources.ts";
import type { Flag } from "../results.ts";
import { Comparison, type Likeness } from "./alike.ts";
import { ReferenceStage } from "./reference.ts";
import { countMissing, type GivenCode, type Work } from "./works.ts";

/** For one submission and stage. In a large ring, the rest are found through these. */
const MOST_FLAGS = 10;
/** Of a whole class, which bounds the memory. */
const MOST_FINGERPRINTS = 2 ** 22;
/** With less of their spelling in common, one of two texts has been renamed. */
const RENAMED = 0.3;

export interface Entry {
  id: string;
  isGuided: boolean;
  /** Read anew each time, since a class's code is too much to hold. */
  code(exercises: readonly Exercise[]): Files;
}

export interface Knowledge {
  /** Those that are being marked. */
  exercises: readonly Exercise[];
  given: GivenCode;
  usual: ReadonlySet<number>;
}

/** Where a class has too many fingerprints, the same half of them is left out of every work, as often as it takes. */
function worksOf(
  entries: Entry[],
  workOf: (entry: Entry) => Work,
): { works: Work[]; isKept(hash: number): boolean } {
  let [works, mask, total]: [Work[], number, number] = [[], 0, 0];
  const isKept = (hash: number): boolean => (hash & mask) === 0;
  for (const entry of entries) {
    total += works[works.push(workOf(entry).filter(isKept)) - 1].length;
    if (total <= MOST_FINGERPRINTS) continue;
    mask = 2 * mask + 1;
    works = works.map((work) => work.filter(isKept));
    total = works.reduce((sum, { length }) => sum + length, 0);
  }
  return { works, isKept };
}

/** Nobody renames starter code. Two who find the natural answer find most of its natural names too, but not every one. */
function namesBearOut(excuse: Likeness["excuse"], one: Work, other: Work): boolean {
  const [shorter, longer] = one.length < other.length ? [one, other] : [other, one];
  const missing = countMissing(shorter, longer);
  return missing < (1 - RENAMED) * shorter.length && (missing > 0 || excuse === "handed out");
}

/** Without `stage` the entries are programs, which may hold the reference of any. */
function compare(entries: Entry[], knowledge: Knowledge, stage?: StageName): Flag[][] {
  const exercises = knowledge.exercises.filter((each) => (stage ?? each.stage) === each.stage);
  if (entries.length === 0 || exercises.length === 0) return entries.map(() => []);
  const { given, usual } = knowledge;
  const { works, isKept } = worksOf(entries, (entry) => given.workOf(entry.code(exercises)));
  const comparison = new Comparison(works, usual);
  const byStage = [...new Set(exercises.map((each) => each.stage))].map((name) => {
    const own = exercises.filter((each) => each.stage === name);
    const reference = new ReferenceStage(own, (files) => given.workOf(files).filter(isKept), usual);
    const wholes = works.map((work) => reference.wholeCopy(work));
    const findPart = reference.partFinder(comparison.rarityAmong((index) => wholes[index] !== undefined));
    return works.map((work, index) => wholes[index] ?? findPart(work));
  });
  const ofReference = works.map((_, index) => byStage.flatMap((flags) => flags[index] ?? []));
  const hasWholeStage = (index: number): boolean =>
    stage !== undefined && ofReference[index].some((flag) => flag.exercises === undefined);
  const spellings: Work[] = [];
  const spellingOf = (index: number): Work => {
    spellings[index] ??= given.workOf(entries[index].code(exercises), "spelling");
    return spellings[index];
  };
  function counts(own: number, { other, excuse }: Likeness): boolean {
    // Then the reference is what they share.
    if ([own, other].some(hasWholeStage) && [own, other].every((index) => ofReference[index].length > 0))
      return false;
    return excuse === undefined || !namesBearOut(excuse, spellingOf(own), spellingOf(other));
  }
  return comparison
    .alike(MOST_FLAGS, counts)
    .map((likenesses, index) => [
      ...ofReference[index],
      ...likenesses.map(
        ({ other, share }): Flag => ({ kind: "similar", with: entries[other].id, share, stage }),
      ),
    ]);
}

/** By id. */
export function findFlags(entries: Entry[], knowledge: Knowledge): Map<string, Flag[]> {
  const found = new Map(entries.map(({ id }): [string, Flag[]] => [id, []]));
  for (const stage of [...STAGE_NAMES, undefined]) {
    const compared = entries.filter(({ isGuided }) => isGuided === (stage !== undefined));
    for (const [index, flags] of compare(compared, knowledge, stage).entries())
      found
        .get(compared[index].id)
        ?.push(...flags.map((flag) => ({ ...flag, share: Number(flag.share.toFixed(2)) })));
  }
  return found;
}
