// Marks a workspace. Each exercise is tried among the reference's files, so that a bug costs marks only where it is.
// One that falls short there is also tried among the student's own, on which it may rely, and the better mark counts.

import {
  builtInAssignments,
  type Rubric,
  readStageAssignment,
  type StageAssignment,
} from "../exercises/assignment.ts";
import { CHECKS } from "../exercises/checks/all.ts";
import { UNFINISHED } from "../exercises/checks/general-rules.ts";
import { creditOf } from "../exercises/credit.ts";
import { exerciseById, filesUpTo } from "../exercises/exercises.ts";
import { showChecks } from "../exercises/feedback.ts";
import type { ExerciseOutcome } from "../exercises/job.ts";
import { type Files, givenFiles, importsOf, readStudentFiles, selectFiles } from "../exercises/sources.ts";
import type { YamlFile } from "../exercises/yaml-file.ts";
import type { Lacking } from "../jobs/job.ts";
import type { Verdict } from "../jobs/verdicts.ts";
import { isOpenWorkspace } from "../open/manifest.ts";
import { NO_USAGE } from "../sandbox/total-usage.ts";
import type { GradingContext } from "./context.ts";
import { exerciseTask, runJob, type Tried, withRealWork } from "./exercise-jobs.ts";
import { type Marked, type Marks, marksOf, verdictOf } from "./marks.ts";
import { allAtZero, markOpenWorkspace } from "./open-workspaces.ts";

export interface WorkspaceMarking {
  title: string;
  /** Marks the clean copy of a workspace. It is called for many submissions at once. */
  mark(folder: string): Promise<Marks & { lacking?: Lacking }>;
  /** The marks of a submission with nothing to run: every exercise, or every requirement of the open ladder, at 0. */
  zero(isOpen: boolean): Marks;
}

function markedBy(rubric: Rubric, { checks, explanation, usage }: ExerciseOutcome): Marked {
  const { id, title, stage } = exerciseById(rubric.id);
  const credit = creditOf(
    checks,
    CHECKS[id].some(({ measuresWork }) => measuresWork),
  );
  const feedback = [showChecks(checks, credit.worst), explanation].filter(Boolean).join("\n\n");
  const parts = (["correctness", "efficiency"] as const)
    .filter((name) => rubric[name] > 0)
    .map((name) => ({
      name,
      score: credit[name] === 1 ? rubric[name] : Math.round(100 * credit[name] * rubric[name]) / 100,
      maxScore: rubric[name],
    }));
  const total = (field: "score" | "maxScore"): number =>
    Number(parts.reduce((sum, part) => sum + part[field], 0).toFixed(6));
  // The one that the feedback explains.
  const brokenRule = (checks.find(({ rule, hidden }) => rule && !hidden) ?? checks.find(({ rule }) => rule))
    ?.rule;
  const verdict = verdictOf(brokenRule);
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

function unmarked(rubric: Rubric, explanation: string, verdict: Verdict, message?: string): Marked {
  const { exercise, run } = markedBy(rubric, { checks: [], explanation, usage: NO_USAGE });
  return { exercise, run: { ...run, verdict, message } };
}

function markOf({ rubric, outcome }: Tried): Marked {
  return typeof outcome === "string"
    ? unmarked(rubric, "", "grader-error", outcome)
    : markedBy(rubric, outcome);
}

async function tryExercise(
  context: GradingContext,
  assignment: StageAssignment,
  rubric: Rubric,
  all: Files,
): Promise<Tried> {
  const { file } = exerciseById(rubric.id);
  async function tryWith(companions: string[]): Promise<Tried> {
    const files = selectFiles(all, [file, ...companions]);
    const hiddenSeed = context.secretSeed(`ladder ${assignment.stage}`);
    return {
      rubric,
      files,
      outcome: await runJob(context, exerciseTask(assignment, rubric, hiddenSeed), files),
    };
  }
  let best = await tryWith([]);
  const { score, maxScore, brokenRule } = markOf(best).exercise;
  if (typeof best.outcome === "string" || (brokenRule === UNFINISHED.name && score === 0)) return best;

  // It may use something that the student added to another exercise's file. Most likely it imports that file.
  const everything = filesUpTo(assignment.stage).filter(
    (other) => other !== file && other in all && all[other] !== givenFiles().get(other),
  );
  const imported = everything.filter((other) => importsOf(file, all[file]).flat().includes(other));
  for (const companions of imported.length < everything.length ? [imported, everything] : [everything]) {
    if (companions.length === 0 || markOf(best).exercise.score === maxScore) continue;
    const together = await tryWith(companions);
    if (typeof together.outcome === "string") return together;
    if (markOf(together).exercise.score > markOf(best).exercise.score) best = together;
  }
  return best;
}

/** Stage 4 builds on the three before it, and asks more of them than they do themselves. */
async function markAll(
  context: GradingContext,
  assignments: StageAssignment[],
  files: Files,
): Promise<Marked[]> {
  const fileOf = ({ id }: Rubric): string => exerciseById(id).file;
  async function tryStage(assignment: StageAssignment): Promise<Tried[]> {
    const present = assignment.exercises.filter((rubric) => Object.hasOwn(files, fileOf(rubric)));
    const tried = await Promise.all(present.map((rubric) => tryExercise(context, assignment, rubric, files)));
    return assignment.stage === "cdcl" ? tried : withRealWork(context, assignment.stage, tried);
  }
  const tried = await withRealWork(context, "cdcl", (await Promise.all(assignments.map(tryStage))).flat());
  return assignments
    .flatMap(({ exercises }) => exercises)
    .map((rubric) => {
      const found = tried.find((each) => each.rubric === rubric);
      return found
        ? markOf(found)
        : unmarked(rubric, `The submission has no ${fileOf(rubric)}, or it is over 256 KiB.`, "unknown");
    });
}

/** Without a file, the five built-in assignments together. */
export async function workspaceMarking(
  file: YamlFile | undefined,
  context: GradingContext,
): Promise<WorkspaceMarking> {
  const assignments = file === undefined ? builtInAssignments() : [readStageAssignment(file)];
  const rubrics = assignments.flatMap(({ exercises }) => exercises);
  return {
    title: file === undefined ? "The ladder" : assignments[0].title,
    async mark(folder: string): Promise<Marks> {
      if (isOpenWorkspace(folder)) return markOpenWorkspace(context, assignments, folder);
      return marksOf(await markAll(context, assignments, readStudentFiles(folder)));
    },
    zero: (isOpen): Marks => ({
      ...marksOf(
        isOpen ? allAtZero(assignments, {}) : rubrics.map((rubric) => unmarked(rubric, "", "unknown")),
      ),
      runs: [],
    }),
  };
}
