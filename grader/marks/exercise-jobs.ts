// Asks for the jobs that try a workspace's exercises.
// An exercise may earn its marks among the student's own files too, so real work, which takes the longest, is first
// tried once with all of them together.
import type { StageName } from "../../shared/solver.ts";
import type { Rubric, StageAssignment } from "../exercises/assignment.ts";
import { REAL_WORK } from "../exercises/checks/real-work.ts";
import { hasMoreToLose } from "../exercises/credit.ts";
import { exerciseById, filesUpTo } from "../exercises/exercises.ts";
import type { ExerciseOutcome, ExercisePayload } from "../exercises/job.ts";
import { type Files, givenFiles, kitHash } from "../exercises/sources.ts";
import type { GradingContext } from "./context.ts";

/** An exercise's checks so far, and the files that they ran on. */
export interface Tried {
  rubric: Rubric;
  files: Files;
  /** Text is the grader's own error. */
  outcome: ExerciseOutcome | string;
}

/** Without `hiddenSeed` it is the stage's real work. */
export async function runJob(
  context: GradingContext,
  assignment: StageAssignment,
  rubrics: Rubric[],
  files: Files,
  hiddenSeed?: number,
): Promise<Tried["outcome"]> {
  // Points and titles stay out of the job, so that a changed rubric reruns nothing.
  const exercises = rubrics.map((rubric) => ({
    ...rubric,
    correctness: Math.sign(rubric.correctness),
    efficiency: Math.sign(rubric.efficiency),
  }));
  const payload: ExercisePayload = {
    kit: kitHash(),
    assignment: { ...assignment, title: "", exercises },
    files: context.store.put(JSON.stringify(files)),
    hiddenSeed,
  };
  const result = await context.run({ kind: "custom", needs: [payload.files], payload });
  return result.ok ? (result.outcome as ExerciseOutcome) : result.error;
}

function joined(tried: Tried, real: Tried["outcome"]): Tried {
  const { outcome } = tried;
  if (typeof outcome === "string" || typeof real === "string") return { ...tried, outcome: real };
  const explanation = [outcome.explanation, real.explanation].filter(Boolean).join("\n\n");
  return { ...tried, outcome: { ...outcome, checks: [...outcome.checks, ...real.checks], explanation } };
}

function isChanged({ files }: Tried): boolean {
  return Object.entries(files).some(([path, text]) => text !== givenFiles().get(path));
}

/** If the group fails, it is divided until the exercises that fail among the reference's files are found. */
async function tryTogether(context: GradingContext, stage: StageName, group: Tried[]): Promise<Tried[]> {
  const suspects = group.filter(isChanged);
  const files = Object.assign({}, ...suspects.map((each) => each.files));
  const assignment = { stage, title: "", conflicts: 1, suites: { drills: [], searches: [] }, exercises: [] };
  const real = await runJob(context, assignment, suspects.length === 1 ? [suspects[0].rubric] : [], files);
  const isSettled =
    typeof real === "string" || real.checks[0].share === 1 || (group.length === 1 && suspects.length === 1);
  if (isSettled) return group.map((tried) => joined(tried, real));
  if (suspects.length === 0)
    return group.map((tried) => joined(tried, "the reference failed its own check on real work"));
  const half = suspects.slice(0, Math.ceil(suspects.length / 2));
  const parts = [half, group.filter((tried) => !half.includes(tried))];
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
      hasMoreToLose(outcome.checks) &&
      // What is too slow for its own stage's real work would only hold up the next.
      !outcome.checks.some(({ scale, harm }) => scale === "real" && harm === "slowness"),
  );
  if (REAL_WORK[stage] === undefined || group.length === 0) return all;
  return [...all.filter((tried) => !group.includes(tried)), ...(await tryTogether(context, stage, group))];
}
