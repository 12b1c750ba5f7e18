// Puts a comparison's jobs on the pipeline, and settles every answer.
import type { JobResult, SolveOutcome, SolveTask } from "../../grader/jobs/job.ts";
import type { Pipeline } from "../../grader/jobs/pipeline.ts";
import { findStatus, type Settlement, settle } from "../../grader/jobs/statuses.ts";
import { defaultLimits } from "../../grader/sandbox/contained.ts";
import type { Run } from "./comparison.ts";
import type { CompareOptions } from "./options.ts";
import { limitsFor, type PlannedInstance, seedsOf } from "./plan.ts";
import { type Entrant, isLadder } from "./solvers/entrants.ts";
import { median } from "./statistics/averages.ts";

type Result = JobResult<SolveOutcome>;
type Running = Pick<Pipeline, "run" | "store">;

/** What became of one instance. */
export interface Settled extends Settlement {
  /** By solver, then by seed. */
  runs: Run[][];
}

const ONE_CLAUSE = "p cnf 1 1\n1 0\n";
const START_TRIES = 3;
/** Writing a proof slows a solver, so it gets this many times its limit for that. */
const PROOF_FACTOR = 3;

function taskOf(
  entrant: Entrant,
  instance: string,
  seed: number,
  seconds: number,
  options: CompareOptions,
): SolveTask {
  const { solver, repeat } = entrant;
  const namesProof = solver.kind === "command" && solver.argv.some((word) => word.includes("{proof}"));
  return {
    kind: "solve",
    solver,
    instance,
    seed,
    limits: limitsFor(seconds, options),
    proof: namesProof || (isLadder(entrant) && options.proofs === true),
    // Seeds show the noise, and repeating only the close calls would hide some of it.
    repeatNearLimit: false,
    ticks: isLadder(entrant) ? options.ticks : undefined,
    ...(repeat > 0 && { repeat }),
  };
}

/** How long each solver takes when there is nothing to solve. */
export async function startSeconds(
  pipeline: Running,
  entrants: Entrant[],
  options: CompareOptions,
): Promise<number[]> {
  const instance = pipeline.store.put(ONE_CLAUSE);
  const timeOf = async (entrant: Entrant): Promise<number> => {
    const tries = Array.from({ length: START_TRIES }, (_, seed) =>
      pipeline.run(taskOf(entrant, instance, seed, 10, { ...options, ticks: undefined })),
    );
    const answered = (await Promise.all(tries)).flatMap((result) =>
      result.ok && result.outcome.answer ? [result.outcome] : [],
    );
    return median(answered.map((outcome) => (options.wall ? outcome.wallSeconds : outcome.cpuSeconds))) ?? 0;
  };
  return Promise.all(entrants.map(timeOf));
}

/**
 * Has the quickest stage that said UNSAT say it again with a proof, where nothing else vouches for that answer.
 * In a workspace there is no reference to ask, and elsewhere the reference may be the slower.
 */
async function proofFor(
  pipeline: Running,
  { expected }: PlannedInstance,
  attempts: { task: SolveTask; result: Result }[],
): Promise<Result[]> {
  const answers = attempts.flatMap(({ task, result }) => (result.ok ? [{ task, ...result.outcome }] : []));
  if (expected !== undefined || answers.some(({ verdict }) => verdict === "solved")) return [];
  const [quickest] = answers
    .filter(({ verdict, task }) => verdict === "unproved" && ["stage", "script"].includes(task.solver.kind))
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

function runOf(task: SolveTask, result: Result, settlement: Settlement, { wall }: CompareOptions): Run {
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

/** Only the timed runs of one seed, by its place among the seeds. */
export function runSeed(
  pipeline: Running,
  entrants: Entrant[],
  { copies, limitSeconds }: PlannedInstance,
  options: CompareOptions,
  index: number,
): Promise<Result[]> {
  const seed = seedsOf(options)[index];
  const turns = entrants.map((_, turn) => entrants[(turn + index) % entrants.length]);
  return Promise.all(
    turns.map((entrant) => pipeline.run(taskOf(entrant, copies[index], seed, limitSeconds, options))),
  );
}

export async function runInstance(
  pipeline: Running,
  entrants: Entrant[],
  instance: PlannedInstance,
  options: CompareOptions,
  /** Its place in the suite. */
  place: number,
): Promise<Settled> {
  const seeds = seedsOf(options);
  const tasks = entrants.map((entrant) =>
    seeds.map((seed, index) => taskOf(entrant, instance.copies[index], seed, instance.limitSeconds, options)),
  );
  // The solvers take turns, and so does who goes first, so that a slow spell of the machine falls on all alike.
  const order = seeds.flatMap((_, index) =>
    tasks.map((_, turn) => tasks[(turn + index + place) % tasks.length][index]),
  );
  const results = await Promise.all(order.map((task) => pipeline.run(task)));
  const resultOf = new Map(order.map((task, index) => [task, results[index]]));
  const proved = await proofFor(
    pipeline,
    instance,
    order.map((task, index) => ({ task, result: results[index] })),
  );
  const settlement = await findStatus(
    pipeline,
    instance,
    [...results, ...proved],
    defaultLimits(instance.limitSeconds),
  );
  const runs = tasks.map((own) =>
    own.map((task) => runOf(task, resultOf.get(task) as Result, settlement, options)),
  );
  return { ...settlement, runs };
}
