// Both errors of the search for copied work, and its time. A class is drawn from the model-written solutions, and
// what counts as usual is taken from the rest, so no solution is judged by its own fingerprints.
import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { EXERCISES, type Exercise } from "../grader/exercises/exercises.ts";
import { writeSubmission } from "../grader/exercises/fixtures/edit.ts";
import type { Files } from "../grader/exercises/sources.ts";
import { temporaryFolder } from "../grader/instances/suites/load.ts";
import { readAssignment } from "../grader/marks/assignment.ts";
import { disguised, withoutComments } from "../grader/marks/copies/fixtures/disguise.ts";
import { entryOf } from "../grader/marks/copies/fixtures/entries.ts";
import { DISGUISED, SOLUTIONS, type Solution } from "../grader/marks/copies/fixtures/solutions.ts";
import { findFlags } from "../grader/marks/copies/flags.ts";
import { REFERENCE, referenceCode } from "../grader/marks/copies/reference.ts";
import { classCode } from "../grader/marks/copies/search.ts";
import { GivenCode, usualIn } from "../grader/marks/copies/works.ts";
import { formatSeconds } from "../grader/pages/numbers.ts";
import { textTable } from "../grader/pages/text-table.ts";
import type { Submission } from "../grader/submissions/submission.ts";
import { Random } from "../shared/random.ts";
import { STAGE_NAMES } from "../shared/solver.ts";

const SEEDS = 20;
const SIZES = [5, 10, 15];
const TIMED_SIZE = 300;

interface Copy {
  name: string;
  source: string;
  files: Files;
}

const given = new GivenCode();
/** By the kind of submission, and then the size of its class: whether each was flagged. */
const outcomes = new Map<string, boolean[][]>();

function record(name: string, size: number, isFlagged: boolean): void {
  if (!outcomes.has(name))
    outcomes.set(
      name,
      SIZES.map(() => []),
    );
  outcomes.get(name)?.[SIZES.indexOf(size)].push(isFlagged);
}

function copiesOf(source: string, files: Files): Copy[] {
  return [
    { name: "copy, as it is", source, files },
    { name: "copy without comments", source, files: withoutComments(files) },
    { name: "copy disguised by machine", source, files: disguised(files) },
  ];
}

function referenceCopies(exercises: Exercise[], { guided }: Solution): Copy[] {
  const alone = exercises.map((exercise) => ({ ...guided, ...disguised(referenceCode([exercise])) }));
  return [
    ...copiesOf(REFERENCE, referenceCode(exercises)),
    ...alone.map((files) => ({ name: "one exercise of the reference", source: REFERENCE, files })),
  ];
}

/** Without a stage, the open ladder's programs. */
function measure(members: Solution[], usual: Set<number>, stage: string | undefined): void {
  const exercises = EXERCISES.filter((each) => each.stage === (stage ?? "cdcl"));
  const filesOf = ({ guided, open }: Solution): Files => (stage ? guided : open);
  const knowledge = { exercises, given, usual };
  const honest = members.map((each) => entryOf(each.id, filesOf(each)));
  const flags = findFlags(honest, knowledge);
  for (const { id, style } of members)
    for (const name of ["honest", style ? "  in a given style" : "  in the model's own"])
      record(name, members.length, Boolean(flags.get(id)?.length));
  const copies = [
    ...copiesOf(members[0].id, filesOf(members[0])),
    ...(stage ? referenceCopies(exercises, members[members.length - 1]) : []),
    ...DISGUISED.filter((each) => each.stage === stage)
      .filter(({ source }) => source === REFERENCE || members.some(({ id }) => id === source))
      .map((each) => ({
        ...each,
        name: `copy ${each.isEdited ? "partly rewritten" : "disguised"} by a model`,
      })),
  ];
  for (const { name, source, files } of copies) {
    // It takes the place of one who is not its source.
    const absent = members.findLastIndex(({ id }) => id !== source);
    const found = findFlags(honest.with(absent, entryOf("copy", files)), knowledge).get("copy") ?? [];
    record(
      name,
      members.length,
      found.some((flag) => flag.with === source),
    );
  }
}

function secondsFor(kind: Submission["kind"]): string {
  const root = temporaryFolder();
  const submissions = Array.from({ length: TIMED_SIZE }, (_, index): Submission => {
    const { guided, open } = SOLUTIONS[index % SOLUTIONS.length];
    const folder = writeSubmission(mkdtempSync(join(root, "work-")), kind === "ladder" ? guided : open);
    return { id: String(index), kind, folder, identities: [], late: false, notes: [] };
  });
  const start = performance.now();
  const code = classCode(submissions, readAssignment({ paths: [root], out: "" }));
  findFlags(code.entries, code);
  return formatSeconds((performance.now() - start) / 1000);
}

console.log(
  `${TIMED_SIZE} whole ladders take ${secondsFor("ladder")}, and as many programs ${secondsFor("program")}.`,
);
for (const size of SIZES) {
  for (let seed = 1; seed <= SEEDS; seed++) {
    const order = [...SOLUTIONS];
    new Random(seed).shuffle(order);
    const usual = usualIn(order.slice(size).map(({ guided, open }) => ({ ...guided, ...open })));
    for (const stage of [...STAGE_NAMES, undefined]) measure(order.slice(0, size), usual, stage);
  }
}
const cell = (all: boolean[]): string => `${all.filter(Boolean).length} of ${all.length}`;
const rows = [...outcomes].map(([name, bySize]) => [name, ...bySize.map(cell)]);
console.log(textTable([["flagged, in a class of", ...SIZES], ...rows]));
