// What --course, --stage and --roster add to a grading. All of it is read before anything runs.

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { UserError } from "../../../shared/errors.ts";
import { packagePath } from "../../../shared/installation.ts";
import { STAGE_NAMES } from "../../../shared/solver.ts";
import { stageNamed } from "../../exercises/exercises.ts";
import { someOf } from "../../submissions/submission.ts";
import { readRoster } from "../gradebooks/roster.ts";
import type { GradeOptions } from "../options.ts";
import type { Results } from "../results.ts";
import { readAdjustments } from "./adjustments.ts";
import { COURSE_FILES, courseAssignment, readCourse, stageFile } from "./course.ts";
import { withFinalMarks } from "./final-marks.ts";

interface Term {
  /** With the course's assignment file and secret. */
  options: GradeOptions;
  finish(results: Results): Results;
}

function wasGradedForCourse(out: string): boolean {
  const path = join(out, "results.json");
  return existsSync(path) && readFileSync(path).includes('"unmarkedReports":');
}

export function readTerm(given: GradeOptions): Term {
  const { onWarning: warn = (): void => {} } = given;
  const stage = stageNamed(String(given.stage));
  if (stage === undefined && (given.stage ?? given.course) !== undefined)
    throw new UserError(`say with --stage which stage to mark: ${STAGE_NAMES.join(", ")}, or 1 to 5`);
  if (stage !== undefined && given.assignment !== undefined)
    throw new UserError("--stage chooses the assignment; leave out --assignment");
  const course = given.course === undefined ? undefined : readCourse(given.course);
  const options = { ...given };
  if (stage !== undefined)
    options.assignment = stageFile(course?.folder ?? packagePath(), stage, "assignment.yaml");
  if (stage !== undefined && course !== undefined) {
    if (given.due !== undefined) throw new UserError("course.yaml has the due times; leave out --due");
    options.secretFile ??= join(course.folder, COURSE_FILES.secret);
    courseAssignment(course, stage);
    readAdjustments(course, stage, () => {});
  }
  if (course === undefined && wasGradedForCourse(given.out))
    warn(`${given.out} was last graded with --course; without it, no adjustment or late penalty is applied`);
  const lookUp = given.roster === undefined ? undefined : readRoster(given.roster, { warn });

  function finish(results: Results): Results {
    const entries = new Map(
      results.submissions.flatMap((each) => {
        const entry = lookUp?.entryOf(each);
        return entry === undefined ? [] : [[each.id, entry] as const];
      }),
    );
    const submissions = results.submissions.map((each) => {
      const name = entries.get(each.id)?.names.join("; ");
      return name ? { ...each, name } : each;
    });
    if (lookUp !== undefined && entries.size < submissions.length)
      warn(
        `${given.roster} has no row for ${someOf(
          submissions.filter(({ id }) => !entries.has(id)).map(({ id }) => id),
          20,
        )}`,
      );
    const named = { ...results, submissions };
    const present = [...entries.values()].map(({ details }) => new Set(details));
    const absent = (lookUp?.people ?? []).filter(
      (person) => !present.some((details) => person.every((detail) => details.has(detail))),
    );
    return course && stage ? withFinalMarks(named, course, stage, entries, absent) : named;
  }
  return { options, finish };
}
