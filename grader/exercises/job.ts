// One job of a workspace's grading: all the checks of one exercise, on one set of the student's files.
// Invariant: the feedback is complete before the program sees a hidden input, but for the names of broken rules.
import { STAGE_NAMES } from "../../shared/solver.ts";
import type { JobSite } from "../jobs/job.ts";
import { showSections } from "../referee/show.ts";
import type { StageAssignment } from "./assignment.ts";
import { type CheckResult, CheckRunner, checksFor, PUBLIC_SEED } from "./check-runner.ts";
import type { Finding } from "./checks/check.ts";
import { COMPILES, UNFINISHED } from "./checks/general-rules.ts";
import { exerciseById } from "./exercises.ts";
import { findingOfCompileError, showFailure, showHiddenFailure, showPrinted } from "./feedback.ts";
import { compile } from "./running/compile.ts";
import { DrillProcess } from "./running/drill-process.ts";
import type { Files } from "./sources.ts";

export interface ExercisePayload {
  /** A hash of the grader and the given files. */
  kit: string;
  /** With just one exercise. */
  assignment: StageAssignment;
  /** The hash of the student's `Files`, as JSON. */
  files: string;
  hiddenSeed: number;
}

interface CheckOutcome {
  name: string;
  measuresWork: boolean;
  /** The share of the check's marks that was earned. */
  share: number;
  rule?: string;
  /** It passed on the public inputs, and failed on the hidden ones. */
  hidden?: boolean;
}

export interface ExerciseOutcome {
  checks: CheckOutcome[];
  feedback: string;
  usage: DrillProcess["usage"];
}

/** Right but slow code keeps half the marks for efficiency, up to this many times the budget. */
const HALF_MARKS_UP_TO = 2;

function shareOf(finding: Finding | undefined): number {
  if (finding === undefined) return 1;
  return (finding.overrun ?? Number.POSITIVE_INFINITY) <= HALF_MARKS_UP_TO ? 1 / 2 : 0;
}

function checkOutcomeOf({ check, failure }: CheckResult): CheckOutcome {
  const finding = failure?.finding;
  return {
    name: check.name,
    measuresWork: check.measuresWork === true,
    share: shareOf(finding),
    rule: finding?.rule.name,
  };
}

function listChecks(checks: CheckOutcome[]): string {
  const lines = checks.map(({ name, rule, hidden }) =>
    rule === undefined ? `pass  ${name}` : `FAIL  ${name}: ${rule}${hidden ? ", on a hidden input" : ""}`,
  );
  return showSections([{ title: "Checks", lines }]);
}

async function explainPublic(
  checkRunner: CheckRunner,
  results: CheckResult[],
  id: string,
  files: Files,
): Promise<string> {
  const failed = results.find(({ failure }) => failure !== undefined);
  if (failed?.failure === undefined) return showPrinted(results);
  const { finding, printed } = await checkRunner.simplify(failed.check, failed.failure);
  const replay = [`node satladder check ${id}`];
  return showFailure({ exercise: exerciseById(id), finding, printed, files, replay });
}

async function runChecks(
  drillProcess: DrillProcess,
  { assignment, hiddenSeed }: ExercisePayload,
  files: Files,
): Promise<Omit<ExerciseOutcome, "usage">> {
  const [rubric] = assignment.exercises;
  const publicRunner = new CheckRunner(drillProcess, assignment, { seed: PUBLIC_SEED, side: "public" });
  const results: CheckResult[] = [];
  publicRunner.begin(rubric);
  for (const check of checksFor(rubric)) results.push(await publicRunner.run(check, rubric));
  let explanation = await explainPublic(publicRunner, results, rubric.id, files);

  const checks = results.map(checkOutcomeOf);
  const hiddenRunner = new CheckRunner(drillProcess, assignment, { seed: hiddenSeed, side: "hidden" });
  for (const [index, { check }] of results.entries()) {
    const result = checks[index].share > 0 ? await hiddenRunner.run(check, rubric) : undefined;
    const finding = result?.failure?.finding;
    if (result === undefined || finding === undefined || shareOf(finding) >= checks[index].share) continue;
    if (checks.every(({ share }) => share === 1))
      explanation = showHiddenFailure(exerciseById(rubric.id), finding.rule);
    checks[index] = { ...checkOutcomeOf(result), hidden: true };
  }
  const isUntouched = checks.every(({ rule }) => rule === UNFINISHED.name);
  return {
    checks,
    feedback: [isUntouched ? "" : listChecks(checks), explanation].filter(Boolean).join("\n\n"),
  };
}

export async function runExerciseJob(given: unknown, { store, sandbox }: JobSite): Promise<ExerciseOutcome> {
  const payload = given as ExercisePayload;
  const { stage, exercises } = payload.assignment;
  if (!STAGE_NAMES.includes(stage)) throw new Error("this is not a job of a ladder's grading");
  const files: Files = JSON.parse(store.read(payload.files).toString());
  const program = await compile(stage, files);
  if (!("code" in program)) {
    const checks = checksFor(exercises[0]).map(({ name, measuresWork = false }) => ({
      name,
      measuresWork,
      share: 0,
      rule: COMPILES.name,
    }));
    const finding = findingOfCompileError(program);
    const feedback = showFailure({ exercise: exerciseById(exercises[0].id), finding, files });
    return { checks, feedback, usage: { cpuSeconds: 0, wallSeconds: 0, memoryBytes: 0 } };
  }
  const drillProcess = new DrillProcess(sandbox, program, false);
  const outcome = await runChecks(drillProcess, payload, files).finally(() => drillProcess.close());
  return { ...outcome, usage: drillProcess.usage };
}
