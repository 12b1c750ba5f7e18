// The slices of `grade`. A job that hangs on another's outcome stays in that job's slice: a program's runs with its
// build, and a workspace's later jobs with its first. Only an instance's status hangs on every slice, so the
// merge settles it.

import { runsStudentCode } from "../jobs/queue/admission.ts";
import { hashOfFile } from "../jobs/queue/content.ts";
import type { Shard } from "../jobs/queue/options.ts";
import { type Inputs, inputsOf, isDealtTo, stretchOf } from "../jobs/queue/slices.ts";
import type { Submission } from "../submissions/submission.ts";
import { type Grading, gradeClass, gradeReference } from "./class.ts";
import type { GradingContext } from "./context.ts";

/** The submissions that have anything to run, and are marked in this way. A contest times workspaces too. */
function runnable(
  submissions: Submission[],
  way: "by exercise" | "timed",
  { assignment }: Grading,
): Submission[] {
  const isMarkedSo = ({ kind }: Submission): boolean =>
    kind === "ladder" && assignment.kind !== "contest"
      ? way === "by exercise"
      : way === "timed" && assignment.kind !== "ladder";
  return submissions.filter((each) => each.problem === undefined && isMarkedSo(each));
}

/** One submission that cannot be read must not stop the rest. Its own grading reports it. */
function contentOf({ kind, problem, folder }: Submission, { store }: GradingContext): string[] {
  try {
    return problem === undefined ? [kind, store.putFolder(folder)] : [];
  } catch {
    return [];
  }
}

/** Whether the secret seed has a say in any job. No submissions stands for the reference stages. */
export function usesSecret(submissions: Submission[] | undefined, grading: Grading): boolean {
  return grading.assignment.contest.shuffle || runnable(submissions ?? [], "by exercise", grading).length > 0;
}

export async function gradeInputs(submissions: Submission[] | undefined, grading: Grading): Promise<Inputs> {
  const { assignment, context } = grading;
  const { convention, proof, shuffle, limits, buildLimits } = assignment.contest;
  const { run, buildCommand, model, instanceFolder, environment } = assignment.contest;
  const instances: string[] = [];
  for (const { path } of grading.instances) instances.push(await hashOfFile(path));
  return inputsOf({
    "the submissions": submissions?.map((each) => contentOf(each, context)),
    "the instances": instances,
    "the settings": [
      assignment.kind,
      assignment.ladderFile?.value,
      convention,
      proof,
      shuffle,
      limits,
      buildLimits,
      ...[run, buildCommand, model, instanceFolder, environment],
    ],
    "the secret seed (see --secret-file)": usesSecret(submissions, grading) && context.secretSeed("slices"),
  });
}

/**
 * A slice has one stretch of the table of programs by instances, so it builds few programs. They are grouped by
 * the instances that they have in it, which differ only for the first and the last.
 */
export function programGroups<Program>(
  programs: Program[],
  instanceCount: number,
  shard: Shard,
): { programs: Program[]; from: number; to: number }[] {
  const { start, end } = stretchOf(shard, programs.length * instanceCount);
  const groups: ReturnType<typeof programGroups<Program>> = [];
  for (const [row, program] of programs.entries()) {
    const from = Math.max(0, start - row * instanceCount);
    const to = Math.min(instanceCount, end - row * instanceCount);
    const last = groups.at(-1);
    if (last?.from === from && last.to === to) last.programs.push(program);
    else if (from < to) groups.push({ programs: [program], from, to });
  }
  return groups;
}

export async function runGradeSlice(
  submissions: Submission[] | undefined,
  grading: Grading,
  shard: Shard,
): Promise<void> {
  const isOwn = (_item: unknown, place: number): boolean => isDealtTo(shard, place);
  if (submissions === undefined) {
    await gradeReference({ ...grading, instances: grading.instances.filter(isOwn) });
    return;
  }
  const run: GradingContext["run"] = async (task) =>
    runsStudentCode(task) ? grading.context.run(task) : { ok: false, error: "left to the merge" };
  const own = { ...grading, context: { ...grading.context, run } };
  const groups = programGroups(runnable(submissions, "timed", grading), grading.instances.length, shard);
  await Promise.all([
    gradeClass(runnable(submissions, "by exercise", grading).filter(isOwn), own),
    ...groups.map(({ programs, from, to }) =>
      gradeClass(programs, { ...own, instances: grading.instances.slice(from, to) }),
    ),
  ]);
}
