// One job of a workspace's grading: the checks of one exercise, or a stage's check on real work, on one set of the
// student's files.
// Invariant: the feedback is complete before the program sees a hidden input, but for the names of broken rules.

import { Random } from "../../shared/random.ts";
import { STAGE_NAMES, type StageName } from "../../shared/solver.ts";
import type { JobSite } from "../jobs/job.ts";
import { NO_USAGE, type TotalUsage } from "../sandbox/total-usage.ts";
import type { Rubric, StageAssignment } from "./assignment.ts";
import { type CheckResult, CheckRunner, checksFor, type Inputs, PUBLIC_SEED } from "./check-runner.ts";
import { type Check, type Failure, type Finding, isSmall, scaleOf } from "./checks/check.ts";
import { REAL_WORK } from "./checks/real-work.ts";
import { SIMPLE_CASES_NAME, trySimpleCases } from "./checks/simple-cases.ts";
import { type CheckOutcome, harmOf, hasMerit, hasMoreToLose, shareOf } from "./credit.ts";
import { exerciseById } from "./exercises.ts";
import { findingOfCompileError, showFailure, showHiddenFailure, showPrinted } from "./feedback.ts";
import { compile } from "./running/compile.ts";
import { DrillProcess } from "./running/drill-process.ts";
import type { Files } from "./sources.ts";

/** The assignment has just one exercise. */
type ExerciseTask = { assignment: StageAssignment; hiddenSeed: number };
/** Its inputs are all public. With one `suspect`, a failure is explained to that exercise. */
type RealWorkTask = { realWork: StageName; suspect?: string };
export type CheckingTask = ExerciseTask | RealWorkTask;

export type ExercisePayload = CheckingTask & {
  /** A hash of the grader and the given files. */
  kit: string;
  /** The hash of the student's `Files`, as JSON. */
  files: string;
};

export interface ExerciseOutcome {
  checks: CheckOutcome[];
  /** Of the first failure, or else what the code printed. */
  explanation: string;
  usage: TotalUsage;
}

type Checked = Omit<ExerciseOutcome, "usage">;

const PUBLIC: Inputs = { seed: PUBLIC_SEED, side: "public" };

function outcomeOf(check: Check, finding?: Finding): CheckOutcome {
  return {
    name: check.name,
    scale: scaleOf(check),
    measuresWork: check.measuresWork ?? false,
    share: shareOf(finding),
    rule: finding?.rule.name,
    harm: finding && harmOf(finding),
  };
}

async function explain(
  runner: CheckRunner,
  check: Check,
  failure: Failure,
  id: string,
  files: Files,
  target = id,
): Promise<string> {
  const exercise = exerciseById(id);
  const { finding, printed } = await runner.simplify(check, failure);
  const replay = [`node satladder check ${target}`];
  return showFailure({ exercise, finding, printed, files, replay });
}

/**
 * A fault that the public inputs have shown is paid for already. If hidden ones bring it out in one more check, that
 * is luck, and must not make the mark depend on the secret. So then they count only against remembered answers.
 */
async function tryHidden(
  runner: CheckRunner,
  rubric: Rubric,
  small: Check[],
  checked: Checked,
): Promise<void> {
  const isFaulty = checked.checks.some(({ harm }) => harm !== undefined && harm !== "slowness");
  for (const [index, check] of small.entries()) {
    const { share } = checked.checks[index];
    if (share === 0 || (isFaulty && !(await runner.mostlyFails(check, rubric)))) continue;
    const finding = (await runner.run(check, rubric)).failure?.finding;
    if (finding === undefined || shareOf(finding) >= share) continue;
    if (checked.checks.every((each) => each.share === 1))
      checked.explanation = showHiddenFailure(exerciseById(rubric.id), finding.rule);
    checked.checks[index] = { ...outcomeOf(check, finding), hidden: true };
  }
}

async function checkExercise(
  drillProcess: DrillProcess,
  { assignment, hiddenSeed: seed }: ExerciseTask,
  files: Files,
): Promise<Checked> {
  const [rubric] = assignment.exercises;
  const runner = new CheckRunner(drillProcess, PUBLIC, assignment);
  const small = checksFor(rubric).filter(isSmall);
  const results: CheckResult[] = [];
  const outcomes = (): CheckOutcome[] =>
    results.map(({ check, failure }) => outcomeOf(check, failure?.finding));
  const simpleShare = (from: number): Promise<number> =>
    trySimpleCases(rubric.id, new Random(from), drillProcess);
  runner.begin(rubric);
  for (const check of small) results.push(await runner.run(check, rubric));
  const isSimple =
    rubric.correctness > 0 && !hasMerit(outcomes()) && (await simpleShare(PUBLIC_SEED)) >= 1 / 3;
  const simple: CheckOutcome[] = isSimple
    ? [{ name: SIMPLE_CASES_NAME, scale: "simple", measuresWork: false, share: 1 }]
    : [];
  for (const check of checksFor(rubric).filter((each) => !small.includes(each))) {
    if (hasMoreToLose([...outcomes(), ...simple])) results.push(await runner.run(check, rubric));
  }
  const failed = results.find(({ failure }) => failure !== undefined);
  const explanation = failed?.failure
    ? await explain(runner, failed.check, failed.failure, rubric.id, files)
    : showPrinted(results);
  const checked = { checks: outcomes(), explanation };
  // A process that a larger check took past its limits runs no more, which must not fail the small ones.
  if (results.some(({ check, failure }) => failure && !isSmall(check))) runner.begin(rubric);
  await tryHidden(
    new CheckRunner(drillProcess, { seed, side: "hidden" }, assignment),
    rubric,
    small,
    checked,
  );
  if (isSimple && (await simpleShare(seed)) > 0) checked.checks.push(...simple);
  return checked;
}

async function checkRealWork(
  drillProcess: DrillProcess,
  { realWork, suspect }: RealWorkTask,
  files: Files,
): Promise<Checked> {
  const check = REAL_WORK[realWork] as Check;
  const runner = new CheckRunner(drillProcess, PUBLIC);
  runner.beginWhole();
  if (suspect === undefined) {
    const { failure } = await runner.run(check);
    return { checks: [outcomeOf(check, failure?.finding)], explanation: "" };
  }
  const failure = await runner.locate(await runner.findWorst(check));
  const explanation = failure ? await explain(runner, check, failure, suspect, files, realWork) : "";
  return { checks: [outcomeOf(check, failure?.finding)], explanation };
}

function notCompiled(task: CheckingTask, finding: Finding, files: Files): ExerciseOutcome {
  const [id, checks] =
    "realWork" in task
      ? [task.suspect, [REAL_WORK[task.realWork] as Check]]
      : [task.assignment.exercises[0].id, checksFor(task.assignment.exercises[0]).filter(isSmall)];
  return {
    checks: checks.map((check) => outcomeOf(check, finding)),
    explanation: id ? showFailure({ exercise: exerciseById(id), finding, files }) : "",
    usage: NO_USAGE,
  };
}

export async function runExerciseJob(given: unknown, { store, sandbox }: JobSite): Promise<ExerciseOutcome> {
  const task = given as ExercisePayload;
  const isReal = "realWork" in task;
  const stage = isReal ? task.realWork : task.assignment.stage;
  if (!STAGE_NAMES.includes(stage)) throw new Error("this is not a job of a ladder's grading");
  const files: Files = JSON.parse(store.read(task.files).toString());
  const program = await compile(stage, files);
  if (!("code" in program)) return notCompiled(task, findingOfCompileError(program), files);
  const drillProcess = new DrillProcess(sandbox, program, false, isReal);
  const checking = isReal
    ? checkRealWork(drillProcess, task, files)
    : checkExercise(drillProcess, task, files);
  return { ...(await checking.finally(() => drillProcess.close())), usage: drillProcess.usage };
}
