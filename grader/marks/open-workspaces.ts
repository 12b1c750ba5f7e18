// Marks an open workspace, by the requirements of each stage.
import { chmodSync } from "node:fs";
import { UserError } from "../../shared/errors.ts";
import type { StageAssignment } from "../exercises/assignment.ts";
import { kitHash } from "../exercises/sources.ts";
import type { BuildTask, Lacking } from "../jobs/job.ts";
import type { OpenOutcome, OpenPayload, RequirementOutcome } from "../open/job.ts";
import { type Manifest, readManifest } from "../open/manifest.ts";
import { buildTaskOf } from "../open/program.ts";
import type { Requirement } from "../open/requirement.ts";
import { pointsOf, requirementsOf } from "../open/requirements.ts";
import { BUILDS } from "../open/rules.ts";
import { roundMark } from "../pages/numbers.ts";
import { fileLeftIn } from "../sandbox/scratch.ts";
import { addUsage, NO_USAGE, type TotalUsage } from "../sandbox/total-usage.ts";
import type { GradingContext } from "./context.ts";
import { type Marked, type Marks, marksOf, verdictOf } from "./marks.ts";

function marked(
  requirement: Requirement,
  assignment: StageAssignment,
  outcome: Omit<RequirementOutcome, "id">,
  usage: TotalUsage = NO_USAGE,
): Marked {
  const { id, title, stage, budget } = requirement;
  const { credit, rule: brokenRule, explanation: feedback } = outcome;
  const maxScore = pointsOf(requirement, assignment);
  const score = credit === 1 ? maxScore : roundMark(credit * maxScore);
  const parts = [{ name: budget ? "efficiency" : "correctness", score, maxScore }];
  return {
    exercise: { id, title, stage, score, maxScore, parts, feedback, brokenRule, hidden: false },
    run: { instance: id, exercise: id, verdict: verdictOf(brokenRule), hidden: false, ...usage },
  };
}

export function allAtZero(
  assignments: StageAssignment[],
  { rule, explanation = "" }: Partial<RequirementOutcome>,
): Marked[] {
  return assignments.flatMap((assignment) =>
    requirementsOf(assignment.stage).map((each) =>
      marked(each, assignment, { credit: 0, rule, explanation }),
    ),
  );
}

function withFault(assignments: StageAssignment[], message: string): Marked[] {
  return allAtZero(assignments, {}).map(({ exercise, run }) => ({
    exercise,
    run: { ...run, verdict: "grader-error", message },
  }));
}

function notBuilt(assignments: StageAssignment[], buildLog: string): Marks {
  const explanation = `${BUILDS.statement}\nThe build's log says what went wrong.`;
  return { ...marksOf(allAtZero(assignments, { rule: BUILDS.name, explanation })), buildLog };
}

async function markStage(
  context: GradingContext,
  assignment: StageAssignment,
  manifest: Manifest,
  build: BuildTask,
): Promise<{ all: Marked[]; missing?: string }> {
  const hiddenSeed = context.secretSeed(`ladder ${assignment.stage}`);
  // Points and titles stay out of the job, so that a changed rubric reruns nothing.
  const payload: OpenPayload = {
    kit: kitHash(),
    manifest,
    build,
    hiddenSeed,
    assignment: { ...assignment, title: "", exercises: [] },
  };
  const result = await context.run({ kind: "custom", needs: [build.source], payload });
  if (!result.ok) return { all: withFault([assignment], result.error) };
  const { requirements, usage, missing } = result.outcome as OpenOutcome;
  const share = addUsage(NO_USAGE, usage, 1 / requirements.length);
  return {
    all: requirementsOf(assignment.stage).map((each, index) =>
      marked(each, assignment, requirements[index], share),
    ),
    missing,
  };
}

/** `folder` is the submission's private copy. */
export async function markOpenWorkspace(
  context: GradingContext,
  assignments: StageAssignment[],
  folder: string,
): Promise<Marks & { lacking?: Lacking }> {
  let manifest: Manifest;
  try {
    manifest = readManifest(folder);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return notBuilt(assignments, error.message);
  }
  // Archives and Windows lose the mark of a script that may be run.
  for (const [program] of [manifest.run, manifest.build ?? manifest.run]) {
    const script = fileLeftIn(folder, program);
    if (script !== undefined) chmodSync(script, 0o755);
  }
  const build = buildTaskOf(folder, manifest, context.store);
  const result = await context.run(build);
  if (!result.ok) return marksOf(withFault(assignments, result.error));
  if (!result.outcome.built) return { ...notBuilt(assignments, result.outcome.log), lacking: result.outcome };
  const stages = await Promise.all(
    assignments.map((assignment) => markStage(context, assignment, manifest, build)),
  );
  return { ...marksOf(stages.flatMap(({ all }) => all)), lacking: stages.find(({ missing }) => missing) };
}
