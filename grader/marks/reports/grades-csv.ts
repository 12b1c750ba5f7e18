import { type Cell, csvText, markedIfNeeded } from "../../pages/csv.ts";
import { roundMark } from "../../pages/numbers.ts";
import type { Results, SubmissionResult } from "../results.ts";
import { feedbackFileName } from "./feedback-files.ts";
import { isProvisional } from "./student-view.ts";

export function statusOf(
  submission: SubmissionResult,
): "grader-error" | "unusable" | "build-failed" | "graded" {
  if (isProvisional(submission)) return "grader-error";
  if (submission.kind === "unusable" || submission.problem !== undefined) return "unusable";
  return submission.runs.some((run) => run.verdict === "build-failed") ? "build-failed" : "graded";
}

/** A row for each student, so a group has several. A mark that the grader's own fault touched is left blank. */
export function gradesCsv({ submissions, kind }: Results): string {
  const exercises = [...new Set(submissions.flatMap(({ exercises }) => exercises.map(({ id }) => id)))];
  const header = [
    ...["id", "score", "maxScore", "status", "late", "name", "studentId", "email", "platformId", "group"],
    ...(kind === "ladder" ? [] : ["solved", "par2", "rank"]),
    ...exercises,
    ...(kind === "reference" ? [] : ["feedback"]),
  ];
  const rows = submissions.flatMap((submission) => {
    const { id, identities, group, late, solved, par2, rank } = submission;
    const mark = (value: number | undefined): Cell =>
      value === undefined || isProvisional(submission) ? undefined : roundMark(value);
    const scoreOf = new Map(submission.exercises.map((exercise) => [exercise.id, exercise.score]));
    return (identities.length > 0 ? identities : [{}]).map(({ name, studentId, email, platformId }) => [
      ...[id, mark(submission.score), roundMark(submission.maxScore), statusOf(submission), late],
      ...[identities.length > 1 ? name : (submission.name ?? name), studentId, email, platformId, group],
      ...(kind === "ladder" ? [] : [solved, par2, rank].map(mark)),
      ...exercises.map((exercise) => mark(scoreOf.get(exercise))),
      ...(kind === "reference" ? [] : [`feedback/${feedbackFileName(id)}`]),
    ]);
  });
  return markedIfNeeded(csvText([header, ...rows]));
}
