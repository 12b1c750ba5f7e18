// Marks a workspace. Each exercise is tried among the reference's files, so that a bug costs marks only where it is.
// One that falls short there is also tried among the student's own, on which it may rely, and the better mark counts.

import {
  builtInAssignments,
  type Rubric,
  readStageAssignment,
  type StageAssignment,
} from "../exercises/assignment.ts";
import { COMPILES, UNFINISHED } from "../exercises/checks/general-rules.ts";
import { exerciseById, filesUpTo } from "../exercises/exercises.ts";
import type { ExerciseOutcome, ExercisePayload } from "../exercises/job.ts";
import {
  type Files,
  givenFiles,
  importsOf,
  kitHash,
  readStudentFiles,
  selectFiles,
} from "../exercises/sources.ts";
import type { YamlFile } from "../exercises/yaml-file.ts";
import type { Verdict } from "../jobs/verdicts.ts";
import type { GradingContext } from "./context.ts";
import type { ExerciseResult, RunResult, SubmissionResult } from "./results.ts";

/** A submission's marks. A run with the verdict `grader-error` makes them provisional, and is reported loudly. */
export type Marks = Pick<SubmissionResult, "score" | "maxScore" | "exercises" | "runs" | "buildLog">;

export interface WorkspaceMarking {
  title: string;
  /** Marks the clean copy of a workspace. It is called for all submissions at once. */
  mark(folder: string): Promise<Marks>;
  /** The marks of a submission with nothing to run: every exercise, at 0. */
  zero(): Marks;
}

const NO_USAGE = { cpuSeconds: 0, wallSeconds: 0, memoryBytes: 0 };
const VERDICT_OF_RULE: Record<string, Verdict> = {
  [COMPILES.name]: "build-failed",
  [UNFINISHED.name]: "unknown",
  "no-exception": "crash",
  terminates: "timeout",
};

interface Marked {
  exercise: ExerciseResult;
  run: RunResult;
}

function markedBy(rubric: Rubric, { checks, feedback, usage }: ExerciseOutcome): Marked {
  const { id, title, stage } = exerciseById(rubric.id);
  const parts = (["correctness", "efficiency"] as const)
    .filter((name) => rubric[name] > 0)
    .map((name) => {
      const shares = checks
        .filter(({ measuresWork }) => measuresWork === (name === "efficiency"))
        .map(({ share }) => share);
      const earned = shares.reduce((sum, share) => sum + share, 0) / Math.max(1, shares.length);
      return {
        name,
        score: earned === 1 ? rubric[name] : Math.round(100 * earned * rubric[name]) / 100,
        maxScore: rubric[name],
      };
    });
  const total = (field: "score" | "maxScore"): number => parts.reduce((sum, part) => sum + part[field], 0);
  // The one that the feedback explains.
  const brokenRule = (checks.find(({ rule, hidden }) => rule && !hidden) ?? checks.find(({ rule }) => rule))
    ?.rule;
  const verdict = brokenRule === undefined ? "solved" : (VERDICT_OF_RULE[brokenRule] ?? "broke-rule");
  return {
    exercise: {
      id,
      title,
      stage,
      score: total("score"),
      maxScore: total("maxScore"),
      parts,
      feedback,
      brokenRule,
      hidden: false,
    },
    run: { instance: id, exercise: id, verdict, hidden: false, ...usage },
  };
}

function unmarked(rubric: Rubric, feedback: string, verdict: Verdict, message?: string): Marked {
  const { exercise, run } = markedBy(rubric, { checks: [], feedback, usage: NO_USAGE });
  return { exercise, run: { ...run, verdict, message } };
}

function marksOf(all: Marked[]): Marks {
  const exercises = all.map(({ exercise }) => exercise);
  const total = (field: "score" | "maxScore"): number =>
    Number(exercises.reduce((sum, each) => sum + each[field], 0).toFixed(6));
  return { score: total("score"), maxScore: total("maxScore"), exercises, runs: all.map(({ run }) => run) };
}

async function markFiles(
  context: GradingContext,
  assignment: StageAssignment,
  rubric: Rubric,
  files: Files,
): Promise<Marked> {
  // Points and titles stay out of the job, so that a changed rubric reruns nothing.
  const bare = {
    ...rubric,
    correctness: Math.sign(rubric.correctness),
    efficiency: Math.sign(rubric.efficiency),
  };
  const payload: ExercisePayload = {
    kit: kitHash(),
    assignment: { ...assignment, title: "", exercises: [bare] },
    files: context.store.put(JSON.stringify(files)),
    hiddenSeed: context.secretSeed(`ladder ${assignment.stage}`),
  };
  const result = await context.run({ kind: "custom", needs: [payload.files], payload });
  return result.ok
    ? markedBy(rubric, result.outcome as ExerciseOutcome)
    : unmarked(rubric, "", "grader-error", result.error);
}

async function markExercise(
  context: GradingContext,
  assignment: StageAssignment,
  rubric: Rubric,
  files: Files,
): Promise<Marked> {
  const { file } = exerciseById(rubric.id);
  if (!Object.hasOwn(files, file))
    return unmarked(rubric, `The submission has no ${file}, or it is over 256 KiB.`, "unknown");
  const alone = await markFiles(context, assignment, rubric, selectFiles(files, [file]));
  const { score, maxScore, brokenRule } = alone.exercise;
  if (
    score === maxScore ||
    alone.run.verdict === "grader-error" ||
    (brokenRule === UNFINISHED.name && score === 0)
  )
    return alone;

  // It may use something that the student added to another exercise's file. Most likely it imports that file.
  const everything = filesUpTo(assignment.stage).filter(
    (other) => other !== file && other in files && files[other] !== givenFiles().get(other),
  );
  const imported = everything.filter((other) => importsOf(file, files[file]).flat().includes(other));
  let best = alone;
  for (const companions of imported.length < everything.length ? [imported, everything] : [everything]) {
    if (companions.length === 0 || best.exercise.score === maxScore) continue;
    const together = await markFiles(context, assignment, rubric, selectFiles(files, [file, ...companions]));
    if (together.run.verdict === "grader-error") return together;
    if (together.exercise.score > best.exercise.score) best = together;
  }
  return best;
}

/** Without a file, the five built-in assignments together. */
export async function workspaceMarking(
  file: YamlFile | undefined,
  context: GradingContext,
): Promise<WorkspaceMarking> {
  const assignments = file === undefined ? builtInAssignments() : [readStageAssignment(file)];
  const tasks = assignments.flatMap((assignment) =>
    assignment.exercises.map((rubric) => ({ assignment, rubric })),
  );
  return {
    title: file === undefined ? "The ladder" : assignments[0].title,
    async mark(folder: string): Promise<Marks> {
      const files = readStudentFiles(folder);
      return marksOf(
        await Promise.all(
          tasks.map(({ assignment, rubric }) => markExercise(context, assignment, rubric, files)),
        ),
      );
    },
    zero: (): Marks => ({ ...marksOf(tasks.map(({ rubric }) => unmarked(rubric, "", "unknown"))), runs: [] }),
  };
}
