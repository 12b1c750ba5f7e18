// A course folder: all that an instructor decides for a term. docs/course.md describes it.

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { UserError } from "../../../shared/errors.ts";
import { STAGE_NAMES, type StageName } from "../../../shared/solver.ts";
import { readStageAssignment, type StageAssignment } from "../../exercises/assignment.ts";
import { STAGE_FOLDERS, stageNamed } from "../../exercises/exercises.ts";
import { YamlFile } from "../../exercises/yaml-file.ts";
import { hashOf } from "../../jobs/store.ts";
import { isZone, type Moment, readMoment } from "./times.ts";

export const COURSE_VERSION = 1;
export const COURSE_FILES = { settings: "course.yaml", secret: "secret", adjustments: "adjustments.csv" };

const percent = z.number().min(0).max(100);
const latePolicy = z.strictObject({
  graceMinutes: z.number().min(0).default(0),
  percentPerDay: percent.default(0),
  capPercent: percent.default(100),
});
const stageSettings = z.strictObject({
  due: z.string().nullish(),
  reportPoints: z.number().min(0).max(1e6).default(0),
});
const schema = z.strictObject({
  version: z.literal(COURSE_VERSION),
  title: z.string().min(1),
  zone: z.string().refine(isZone, "give a zone such as Europe/Paris, UTC or -05:00").nullish(),
  stages: z.record(z.string(), stageSettings.nullable()).nullish(),
  late: latePolicy.nullish(),
});

export type LatePolicy = z.infer<typeof latePolicy>;

export interface CourseStage {
  due?: Moment;
  reportPoints: number;
}

export interface Course {
  folder: string;
  title: string;
  /** That of every time which names none itself. */
  zone?: string;
  stages: Record<StageName, CourseStage>;
  late: LatePolicy;
}

export function readCourse(folder: string): Course {
  const path = join(folder, COURSE_FILES.settings);
  if (!existsSync(path))
    throw new UserError(
      `${folder} has no ${COURSE_FILES.settings}; \`satladder init\` makes a course folder`,
    );
  const file = new YamlFile(path);
  const checked = file.check(schema, COURSE_VERSION);
  const zone = checked.zone ?? undefined;
  const stages: Partial<Course["stages"]> = {};
  for (const [name, given] of Object.entries(checked.stages ?? {})) {
    const stage = stageNamed(name);
    if (stage === undefined || stage in stages)
      throw file.errorAt(["stages", name], `name each of ${STAGE_NAMES.join(", ")} at most once`);
    const due = given?.due ? readMoment(given.due, zone) : undefined;
    if (typeof due === "string") throw file.errorAt(["stages", name, "due"], due);
    stages[stage] = { due, reportPoints: given?.reportPoints ?? 0 };
  }
  for (const stage of STAGE_NAMES) stages[stage] ??= { reportPoints: 0 };
  return {
    folder,
    title: checked.title,
    zone,
    stages: stages as Course["stages"],
    late: checked.late ?? latePolicy.parse({}),
  };
}

/** Of the files on which a stage's marks depend. */
export function rulesHash(folder: string, stage: StageName): string {
  const paths = [COURSE_FILES.settings, COURSE_FILES.adjustments].map((name) => join(folder, name));
  paths.push(stageFile(folder, stage, "assignment.yaml"));
  return hashOf(Buffer.concat(paths.filter(existsSync).map((path) => readFileSync(path))));
}

export function stageFile(folder: string, stage: StageName, name: "assignment.yaml" | "handout.md"): string {
  return join(folder, "assignments", STAGE_FOLDERS[stage], name);
}

export function courseAssignment(
  { folder }: Course,
  stage: StageName,
): { file: YamlFile; assignment: StageAssignment } {
  const file = new YamlFile(stageFile(folder, stage, "assignment.yaml"));
  const assignment = readStageAssignment(file);
  if (assignment.stage !== stage) throw file.errorAt(["stage"], `this folder is that of the stage ${stage}`);
  return { file, assignment };
}
