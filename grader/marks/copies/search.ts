// The search for copied work in a graded class.
import { readStageAssignment } from "../../exercises/assignment.ts";
import { EXERCISES, type Exercise, exerciseById } from "../../exercises/exercises.ts";
import { isGuided, ownCode } from "../../submissions/own-code.ts";
import type { Submission } from "../../submissions/submission.ts";
import type { Assignment } from "../assignment.ts";
import type { Results } from "../results.ts";
import { type Entry, findFlags, type Knowledge } from "./flags.ts";
import { GivenCode, usualFingerprints } from "./works.ts";

export interface ClassCode extends Knowledge {
  entries: Entry[];
}

/** A contest times a workspace's stage 4. */
function markedExercises({ kind, ladderFile }: Assignment): readonly Exercise[] {
  if (ladderFile !== undefined)
    return readStageAssignment(ladderFile).exercises.map(({ id }) => exerciseById(id));
  return kind === "contest" ? EXERCISES.filter(({ stage }) => stage === "cdcl") : EXERCISES;
}

export function classCode(submissions: Submission[], assignment: Assignment, starters?: string[]): ClassCode {
  return {
    exercises: markedExercises(assignment),
    given: new GivenCode(starters),
    usual: usualFingerprints(),
    entries: submissions.map((submission) => ({
      id: submission.id,
      isGuided: isGuided(submission),
      code: (exercises) => ownCode(submission, exercises),
    })),
  };
}

export function withFlags(results: Results, code: ClassCode): Results {
  const flags = findFlags(code.entries, code);
  return {
    ...results,
    submissions: results.submissions.map((each) => ({ ...each, flags: flags.get(each.id) ?? [] })),
  };
}
