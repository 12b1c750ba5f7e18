// Marks a class: workspaces by exercise, and programs by the clock.

import pMap from "p-map";
import { describeUserError, UserError } from "../../shared/errors.ts";
import { STAGE_NAMES } from "../../shared/solver.ts";
import { stageSolver } from "../jobs/instances.ts";
import type { Lacking } from "../jobs/job.ts";
import { shellCommand } from "../jobs/run-command.ts";
import { isOpenWorkspace } from "../open/manifest.ts";
import { openSolver } from "../open/spec.ts";
import { counted } from "../pages/numbers.ts";
import type { Submission } from "../submissions/submission.ts";
import type { Assignment } from "./assignment.ts";
import { classFailure } from "./class-failure.ts";
import { type ContestInstance, type ContestResult, type Entrant, runContest } from "./contest.ts";
import type { Contest } from "./contest-file.ts";
import type { GradingContext } from "./context.ts";
import type { Marks } from "./marks.ts";
import { tally } from "./reports/verdicts.ts";
import type { Results, SubmissionResult } from "./results.ts";

export type Graded = Pick<
  Results,
  | "kind"
  | "title"
  | "climb"
  | "limits"
  | "shuffled"
  | "penalty"
  | "classFailure"
  | "instances"
  | "suiteErrors"
  | "submissions"
>;

export interface Grading {
  assignment: Assignment;
  instances: ContestInstance[];
  context: GradingContext;
  warn(message: string): void;
}

/** Each holds its files in memory while it is being marked. */
const WORKSPACES_AT_ONCE = 100;
const NOT_A_WORKSPACE = "This assignment takes a ladder workspace, but this is a program with a run.sh.";

export async function gradeReference({
  assignment: { contest, climb },
  instances: suite,
  context,
  warn,
}: Grading): Promise<Graded> {
  const { marks, instances, suiteErrors } = await runContest(
    contest,
    suite,
    STAGE_NAMES.map(stageSolver),
    context,
    warn,
  );
  const blank = { identities: [], late: false, notes: [], exercises: [] };
  const submissions = STAGE_NAMES.map((id, index) =>
    finished({ id, kind: "reference", ...blank, ...marks[index] }),
  );
  return {
    kind: "reference",
    title: contest.title,
    ...(climb && { climb }),
    limits: contest.limits,
    instances,
    suiteErrors,
    submissions,
  };
}

/** The message of a fault that touches one submission. What would touch them all, such as a full disk, is thrown. */
function faultWithOne(error: unknown): string {
  if (describeUserError(error) !== undefined) throw error;
  return `The grader failed on this submission: ${(error as Error).message}`;
}

function finished(result: Omit<SubmissionResult, "incomplete">, graderFault = false): SubmissionResult {
  return {
    ...result,
    incomplete: graderFault || result.runs.some(({ verdict }) => verdict === "grader-error"),
  };
}

function resultOf(submission: Submission, marks: Omit<Marks, "exercises">): SubmissionResult {
  const { id, kind, identities, group, late, submittedAt, notes, problem, graderFault } = submission;
  return finished(
    { id, kind, identities, group, late, submittedAt, notes, problem, exercises: [], ...marks },
    graderFault,
  );
}

/** In a contest, a workspace takes part with its stage 4. */
async function workspaceEntrant(folder: string, { store }: GradingContext): Promise<Entrant> {
  try {
    if (isOpenWorkspace(folder)) return openSolver(folder, "cdcl", store);
    const { bundleWorkspace } = await import("../exercises/whole-solver.ts");
    return { kind: "script", script: store.put(await bundleWorkspace(folder)), spec: "cdcl" };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { kind: "absent", verdict: "build-failed", message: error.message };
  }
}

async function entrantOf(
  submission: Submission,
  { assignment: { contest }, context }: Grading,
): Promise<Entrant> {
  const { kind, folder, problem, graderFault } = submission;
  if (problem !== undefined)
    return { kind: "absent", verdict: graderFault ? "grader-error" : "build-failed", message: problem };
  try {
    if (kind === "ladder") return await workspaceEntrant(folder, context);
    const build = {
      kind: "build" as const,
      source: context.store.putFolder(folder),
      limits: contest.buildLimits,
      command: contest.buildCommand === undefined ? undefined : shellCommand(contest.buildCommand),
      variables: contest.environment,
    };
    const { convention, run, instanceFolder } = contest;
    return { kind: "program", build, convention, run, instanceFolder };
  } catch (error) {
    return { kind: "absent", verdict: "grader-error", message: faultWithOne(error) };
  }
}

function lackingWarnings(lacking: Lacking[]): string[] {
  const missing = tally(lacking.flatMap(({ missing }) => missing ?? [])).map(
    ([program, count]) =>
      `${counted(count, "submission")} failed for want of "${program}". If it should be there, install it or name its folder with --toolchain, and run the same command again.`,
  );
  const downloads = tally(lacking.flatMap(({ downloader }) => downloader ?? [])).map(
    ([tool, count]) =>
      `${counted(count, "submission")} failed because ${tool} wanted the network, which builds and runs never have. Provide an offline cache as docs/contests.md shows, and run the same command again.`,
  );
  return [...missing, ...downloads];
}

function contestWarnings({ lacking, instances }: ContestResult, { model, penalty }: Contest): string[] {
  const having = (wanted: string): number => instances.filter(({ status }) => status === wanted).length;
  const guessed = having("SAT") - penalty * having("UNSAT");
  const guess = `with "model: optional", always answering SAT earns the marks of ${counted(guessed, "instance")}; add unsatisfiable instances, or raise the penalty`;
  return [...lackingWarnings(lacking), ...(model === "optional" && guessed > 0 ? [guess] : [])];
}

async function gradePrograms(submissions: Submission[], grading: Grading): Promise<Graded> {
  const { assignment, context, warn } = grading;
  const { contest } = assignment;
  const entrants: Entrant[] = [];
  for (const submission of submissions) entrants.push(await entrantOf(submission, grading));
  const result = await runContest(contest, grading.instances, entrants, context, warn);
  for (const warning of contestWarnings(result, contest)) warn(warning);
  return {
    kind: "contest",
    title: contest.title,
    limits: contest.limits,
    shuffled: contest.shuffle,
    penalty: contest.penalty,
    classFailure: classFailure(submissions, result, contest),
    instances: result.instances,
    suiteErrors: result.suiteErrors,
    submissions: submissions.map((submission, index) => resultOf(submission, result.marks[index])),
  };
}

async function gradeWorkspaces(
  submissions: Submission[],
  { assignment, context, warn }: Grading,
): Promise<Graded> {
  // Its checks and their packages are of no use to a contest.
  const { workspaceMarking } = await import("./workspaces.ts");
  const marking = await workspaceMarking(assignment.ladderFile, context);
  const usable = submissions.filter(({ problem }) => problem === undefined);
  const isMostlyOpen = 2 * usable.filter(({ folder }) => isOpenWorkspace(folder)).length > usable.length;
  const allLacking: Lacking[] = [];
  async function mark(submission: Submission): Promise<SubmissionResult> {
    if (submission.problem !== undefined) return resultOf(submission, marking.zero(isMostlyOpen));
    try {
      const { lacking = {}, ...marks } = await marking.mark(submission.folder);
      allLacking.push(lacking);
      return resultOf(submission, marks);
    } catch (error) {
      return resultOf(
        { ...submission, problem: faultWithOne(error), graderFault: true },
        marking.zero(isMostlyOpen),
      );
    }
  }
  const results = await pMap(submissions, mark, { concurrency: WORKSPACES_AT_ONCE });
  for (const warning of lackingWarnings(allLacking)) warn(warning);
  return { kind: "ladder", title: marking.title, instances: [], suiteErrors: [], submissions: results };
}

export async function gradeClass(submissions: Submission[], grading: Grading): Promise<Graded> {
  const { kind } = grading.assignment;
  const count = (wanted: Submission["kind"]): number =>
    submissions.filter((each) => each.kind === wanted).length;
  // Where no assignment file decides, a submission with nothing to run is taken for what most are.
  const usual = count("ladder") > count("program") ? "ladder" : "program";
  const isWorkspace = (each: Submission): boolean =>
    (kind ?? (each.kind === "unusable" ? usual : each.kind)) === "ladder";
  for (const each of submissions) {
    if (kind === "ladder" && each.kind === "program") each.problem = NOT_A_WORKSPACE;
  }
  const [workspaces, programs] = [
    submissions.filter(isWorkspace),
    submissions.filter((each) => !isWorkspace(each)),
  ];
  const parts = await Promise.all([
    ...(programs.length > 0 ? [gradePrograms(programs, grading)] : []),
    ...(workspaces.length > 0 ? [gradeWorkspaces(workspaces, grading)] : []),
  ]);
  const byId = new Map(parts.flatMap((part) => part.submissions).map((result) => [result.id, result]));
  return { ...parts[0], submissions: submissions.flatMap(({ id }) => byId.get(id) ?? []) };
}
