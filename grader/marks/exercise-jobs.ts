// Asks for the jobs that try a workspace's exercises.
// An exercise may earn its marks among the student's own files too, so real work, which takes the longest, is first
// tried once with all of them together.

import type { StageName } from "../../shared/solver.ts";
import type { Rubric, StageAssignment } from "../exercises/assignment.ts";
import { REAL_WORK } from "../exercises/checks/real-work.ts";
import { hasMoreToLose } from "../exercises/credit.ts";
import { exerciseById, filesUpTo } from "../exercises/exercises.ts";
import type { CheckingTask, ExerciseOutcome, ExercisePayload } from "../exercises/job.ts";
import { type Files, givenFiles, kitHash } from "../exercises/sources.ts";
import { addUsage } from "../sandbox/total-usage.ts";
import type { GradingContext } from "./context.ts";

/** An exercise's checks so far, and the files that they ran on. */
export interface Tried {
  rubric: Rubric;
  files: Files;
  /** Text is the grader's own error. */
  outcome: ExerciseOutcome | string;
}

/** Points and titles stay out of the job, so that a changed rubric reruns nothing. */
export function exerciseTask(assignment: StageAssignment, rubric: Rubric, hiddenSeed: number): CheckingTask {
  const [correctness, efficiency] = [rubric.correctness, rubric.efficiency].map(Math.sign);
  return {
    assignment: { ...assignment, title: "", exercises: [{ ...rubric, correctness, efficiency }] },
    hiddenSeed,
  };
}

export async function runJob(
  context: GradingContext,
  task: CheckingTask,
  files: Files,
): Promise<Tried["outcome"]> {
  const payload: ExercisePayload = {
    ...task,
    kit: kitHash(),
    files: context.store.put(JSON.stringify(files)),
  };
  const result = await context.run({ kind: "custom", needs: [payload.files], payload });
  return result.ok ? (result.outcome as ExerciseOutcome) : result.error;
}

/** Each of the group gets the outcome of its real work, and an equal part of the time that it took. */
function joined(group: Tried[], real: Tried["outcome"]): Tried[] {
  return group.map((tried) => {
    const { outcome } = tried;
    if (typeof outcome === "string" || typeof real === "string") return { ...tried, outcome: real };
    const explanation = [outcome.explanation, real.explanation].filter(Boolean).join("\n\n");
    const usage = addUsage(outcome.usage, real.usage, 1 / group.length);
    return { ...tried, outcome: { checks: [...outcome.checks, ...real.checks], explanation, usage } };
  });
}

function isChanged({ files }: Tried): boolean {
  return Object.entries(files).some(([path, text]) => text !== givenFiles().get(path));
}

/** If the group fails, it is divided until the exercises that fail among the reference's files are found. */
async function tryTogether(context: GradingContext, stage: StageName, group: Tried[]): Promise<Tried[]> {
  if (group.length === 0) return [];
  const suspects = group.filter(isChanged);
  const files = Object.assign({}, ...suspects.map((each) => each.files));
  const suspect = suspects.length === 1 ? suspects[0].rubric.id : undefined;
  const real = await runJob(context, { realWork: stage, suspect }, files);
  if (typeof real === "string" || real.checks[0].share === 1) return joined(group, real);
  if (suspects.length === 0) return joined(group, "the reference failed its own check on real work");
  if (suspects.length === 1) {
    const others = group.filter((tried) => tried !== suspects[0]);
    return [...joined(suspects, real), ...(await tryTogether(context, stage, others))];
  }
  const charged = joined(group, { ...real, checks: [] });
  const half = charged.filter(isChanged).slice(0, Math.ceil(suspects.length / 2));
  const parts = [half, charged.filter((tried) => !half.includes(tried))];
  return (await Promise.all(parts.map((part) => tryTogether(context, stage, part)))).flat();
}

/** Adds a stage's real work to the checks of those exercises that it runs, and that have marks left to lose by it. */
export async function withRealWork(
  context: GradingContext,
  stage: StageName,
  all: Tried[],
): Promise<Tried[]> {
  const group = all.filter(
    ({ rubric, outcome }) =>
      filesUpTo(stage).includes(exerciseById(rubric.id).file) &&
      typeof outcome !== "string" &&
      hasMoreToLose(outcome.checks),
  );
  if (REAL_WORK[stage] === undefined) return all;
  // What has failed an earlier stage's real work would most likely fail the whole group, and each of its halves.
  const alone = group.filter(
    ({ outcome }) =>
      typeof outcome !== "string" && outcome.checks.some(({ scale, harm }) => scale === "real" && harm),
  );
  const parts = [group.filter((tried) => !alone.includes(tried)), ...alone.map((tried) => [tried])];
  const results = await Promise.all(parts.map((part) => tryTogether(context, stage, part)));
  return [...all.filter((tried) => !group.includes(tried)), ...results.flat()];
}
