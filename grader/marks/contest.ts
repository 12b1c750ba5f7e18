// Timed grading: every entrant on every instance of the suites.

import { basename } from "node:path";
import pMap from "p-map";
import { type Instance, loadSuite } from "../instances/suites/load.ts";
import { lacksSomething } from "../jobs/failures.ts";
import { type StoredInstance, storeInstance } from "../jobs/instances.ts";
import type { JobResult, Lacking, SolveOutcome, Solver } from "../jobs/job.ts";
import { findStatus, type KnownStatus, settle } from "../jobs/statuses.ts";
import { NO_USAGE } from "../sandbox/total-usage.ts";
import type { Contest } from "./contest-file.ts";
import type { GradingContext } from "./context.ts";
import { publicFiles } from "./public-files.ts";
import type { Results, RunResult } from "./results.ts";
import { assignRanks, type Standing, standingOf } from "./scoring.ts";

/** About so many runs wait at a time, which bounds the memory. */
const RUNS_AT_ONCE = 10_000;

export type ContestInstance = Instance & { hidden: boolean };

/** A solver, or the verdict for every instance where there is nothing to run. */
export type Entrant = Solver | { kind: "absent"; verdict: "build-failed" | "grader-error"; message: string };

export type ContestMarks = Omit<Standing, "balance"> & { runs: RunResult[]; buildLog?: string };

export interface ContestResult extends Pick<Results, "instances" | "suiteErrors"> {
  /** In the entrants' order. */
  marks: ContestMarks[];
  /** In the same order. */
  lacking: Lacking[];
}

type Prepared = StoredInstance & { name: string; hidden: boolean; expected?: KnownStatus };

interface Attempts {
  results: JobResult<SolveOutcome>[];
  /** Stands for every run, when there were none. */
  instead?: Pick<RunResult, "verdict" | "message">;
  buildLog?: string;
  lacking?: Lacking;
}

/** The instances of all the suites, each under a name of its own. */
export function loadInstances(
  suites: Contest["suites"],
  onWarning: (message: string) => void,
): ContestInstance[] {
  const taken = new Set<string>();
  return suites.flatMap(({ path, hidden }) =>
    loadSuite(path, { onWarning }).map((instance) => {
      let { name } = instance;
      while (taken.has(name)) name = `${basename(path)}/${name}`;
      taken.add(name);
      return { ...instance, name, hidden };
    }),
  );
}

async function attemptAll(
  entrant: Entrant,
  instances: Prepared[],
  contest: Contest,
  { run }: GradingContext,
): Promise<Attempts> {
  if (entrant.kind === "absent")
    return { results: [], instead: { verdict: entrant.verdict, message: entrant.message } };
  const build = entrant.kind === "program" ? await run(entrant.build) : undefined;
  if (build?.ok === false) return { results: [], instead: { verdict: "grader-error", message: build.error } };
  const { built = true, log, ...lacking } = build?.outcome ?? {};
  const buildLog = log || undefined;
  if (!built) return { results: [], instead: { verdict: "build-failed" }, buildLog, lacking };
  const { limits, proof } = contest;
  const modelOptional = contest.model === "optional" || undefined;
  const repeatNearLimit = entrant.kind !== "stage";
  const results = await Promise.all(
    instances.map(({ hash }) =>
      run({
        kind: "solve",
        solver: entrant,
        instance: hash,
        seed: 0,
        limits,
        proof,
        modelOptional,
        repeatNearLimit,
      }),
    ),
  );
  const outcomes = results.flatMap((result) => (result.ok ? result.outcome : []));
  const { missing, downloader } = outcomes.find(lacksSomething) ?? {};
  return { results, buildLog, lacking: { missing, downloader } };
}

export async function runContest(
  contest: Contest,
  suite: ContestInstance[],
  entrants: Entrant[],
  context: GradingContext,
  onWarning: (message: string) => void,
): Promise<ContestResult> {
  const shuffleSeed = contest.shuffle ? context.secretSeed : undefined;
  const instances: Prepared[] = [];
  for (const { name, hidden, expected, path } of suite) {
    instances.push({
      name,
      hidden,
      expected,
      ...(await storeInstance(context.store, path, { shuffleSeed, onWarning })),
    });
  }
  const attempts = await pMap(entrants, (entrant) => attemptAll(entrant, instances, contest, context), {
    concurrency: Math.ceil(RUNS_AT_ONCE / instances.length),
  });
  const resultsOn = (index: number): JobResult<SolveOutcome>[] =>
    attempts.flatMap(({ results }) => results[index] ?? []);
  const settlements = await Promise.all(
    instances.map((instance, index) => findStatus(context, instance, resultsOn(index), contest.limits)),
  );

  const runs = attempts.map(({ results, instead }) =>
    instances.map(({ name, hidden }, index): RunResult => {
      const run = instead ? { ...instead, ...NO_USAGE } : settle(results[index], settlements[index]);
      return { instance: name, ...run, hidden };
    }),
  );
  const standings = runs.map((own) => standingOf(own, contest));
  assignRanks(standings.filter((_, index) => runs[index].every(({ verdict }) => verdict !== "grader-error")));
  const files = entrants.some(({ kind }) => kind !== "stage") ? publicFiles(instances, context.store) : [];
  return {
    marks: standings.map(({ balance: _, ...standing }, index) => ({
      ...standing,
      buildLog: attempts[index].buildLog,
      runs: runs[index],
    })),
    instances: instances.map(({ name, hidden, variables, clauses }, index) => ({
      name,
      hidden,
      status: settlements[index].status,
      variables,
      clauses,
      file: files[index],
    })),
    suiteErrors: settlements.flatMap(({ suiteError }, index) =>
      suiteError ? [{ instance: instances[index].name, message: suiteError }] : [],
    ),
    lacking: attempts.map(({ lacking = {} }) => lacking),
  };
}
