// Puts a comparison's jobs on the pipeline, and settles every answer.
import type { JobResult, SolveOutcome, SolveTask } from "../../grader/jobs/job.ts";
import type { Pipeline } from "../../grader/jobs/pipeline.ts";
import { findStatus, type Settlement, settle } from "../../grader/jobs/statuses.ts";
import { defaultLimits } from "../../grader/sandbox/sandbox.ts";
import type { Run } from "./comparison.ts";
import type { CompareOptions } from "./options.ts";
import { limitsFor, type PlannedInstance, seedsOf } from "./plan.ts";
import { canProve, isStage, type PreparedSolver } from "./solvers/prepare.ts";
import { median } from "./statistics/averages.ts";

type Result = JobResult<SolveOutcome>;

interface TimedRun {
  /** Its solver's place among the solvers. */
  solver: number;
  task: SolveTask;
  result: Result;
}

/** What became of one instance. */
interface Settled extends Settlement {
  /** By solver, then by seed. */
  runs: Run[][];
}

const ONE_CLAUSE = "p cnf 1 1\n1 0\n";
const START_TRIES = 3;
/** Writing a proof slows a solver, so it gets this many times its limit for that. */
const PROOF_FACTOR = 3;

function taskOf(
  prepared: PreparedSolver,
  instance: string,
  seed: number,
  seconds: number,
  options: CompareOptions,
): SolveTask {
  const { solver, repeat } = prepared;
  const namesProof = solver.kind === "command" && solver.argv.some((word) => word.includes("{proof}"));
  return {
    kind: "solve",
    solver,
    instance,
    seed,
    limits: limitsFor(seconds, options),
    proof: namesProof || (canProve(prepared) && options.proofs === true),
    // Seeds show the noise, and repeating only the close calls would hide some of it.
    repeatNearLimit: false,
    ticks: isStage(prepared) ? options.ticks : undefined,
    ...(repeat > 0 && { repeat }),
  };
}

/** How long each solver takes when there is nothing to solve. */
export async function startSeconds(
  pipeline: Pipeline,
  solvers: PreparedSolver[],
  options: CompareOptions,
): Promise<number[]> {
  const instance = pipeline.store.put(ONE_CLAUSE);
  const timeOf = async (prepared: PreparedSolver): Promise<number> => {
    const tries = Array.from({ length: START_TRIES }, (_, seed) =>
      pipeline.run(taskOf(prepared, instance, seed, 10, { ...options, ticks: undefined })),
    );
    const answered = (await Promise.all(tries)).flatMap((result) =>
      result.ok && result.outcome.answer ? [result.outcome] : [],
    );
    return median(answered.map((outcome) => (options.wall ? outcome.wallSeconds : outcome.cpuSeconds))) ?? 0;
  };
  return Promise.all(solvers.map(timeOf));
}

/**
 * Has the quickest stage that said UNSAT say it again with a proof, where nothing else vouches for that answer.
 * In a workspace there is no reference to ask, and elsewhere the reference may be the slower.
 */
async function proofFor(
  pipeline: Pipeline,
  { expected }: PlannedInstance,
  timed: TimedRun[],
): Promise<Result[]> {
  const answers = timed.flatMap(({ task, result }) => (result.ok ? [{ task, ...result.outcome }] : []));
  if (expected !== undefined || answers.some(({ verdict }) => verdict === "solved")) return [];
  const [quickest] = answers
    .filter(({ verdict, task }) => verdict === "unproved" && canProve(task))
    .sort((left, right) => left.cpuSeconds - right.cpuSeconds);
  if (quickest === undefined) return [];
  const { limits } = quickest.task;
  const longer = {
    cpuSeconds: PROOF_FACTOR * limits.cpuSeconds,
    wallSeconds: PROOF_FACTOR * limits.wallSeconds,
  };
  return [
    await pipeline.run({ ...quickest.task, proof: true, ticks: undefined, limits: { ...limits, ...longer } }),
  ];
}

function runOf({ task, result }: TimedRun, settlement: Settlement, { wall }: CompareOptions): Run {
  const { statistics, limit, attempts: _, ...judged } = settle(result, settlement);
  const { ticks, decisions, conflicts, propagations } = statistics ?? {};
  const run: Run = { ...judged, ticks, decisions, conflicts, propagations };
  // Dropping an instance that only some could solve would flatter the rest.
  if (result.ok && run.verdict === "grader-error") return { ...run, verdict: "solved", unconfirmed: true };
  if (run.verdict === "unknown" && Number(ticks) >= Number(task.ticks)) {
    return {
      ...run,
      verdict: "timeout",
      stoppedBy: "ticks",
      message: `it used ${task.ticks} ticks`,
      output: undefined,
    };
  }
  if (run.verdict !== "timeout") return run;
  return { ...run, stoppedBy: limit === "wallSeconds" && !wall ? "waiting" : "time", output: undefined };
}

/**
 * Every solver once on one seed. Who goes first changes with the seed and with `place`, the instance's place in the
 * suite, so that a slow spell of the machine falls on all alike.
 */
export function runSeed(
  pipeline: Pipeline,
  solvers: PreparedSolver[],
  { copies, limitSeconds }: PlannedInstance,
  options: CompareOptions,
  seed: number,
  place = 0,
): Promise<TimedRun[]> {
  const order = solvers.map((_, turn) => (turn + seed - 1 + place) % solvers.length);
  return Promise.all(
    order.map(async (solver) => {
      const task = taskOf(solvers[solver], copies[seed - 1], seed, limitSeconds, options);
      return { solver, task, result: await pipeline.run(task) };
    }),
  );
}

export async function runInstance(
  pipeline: Pipeline,
  solvers: PreparedSolver[],
  instance: PlannedInstance,
  options: CompareOptions,
  place: number,
): Promise<Settled> {
  const bySeed = seedsOf(options).map((seed) => runSeed(pipeline, solvers, instance, options, seed, place));
  const timed = (await Promise.all(bySeed)).flat();
  const results = [...timed.map(({ result }) => result), ...(await proofFor(pipeline, instance, timed))];
  const settlement = await findStatus(pipeline, instance, results, defaultLimits(instance.limitSeconds));
  const runs = solvers.map((_, solver) =>
    timed.filter((run) => run.solver === solver).map((run) => runOf(run, settlement, options)),
  );
  return { ...settlement, runs };
}
