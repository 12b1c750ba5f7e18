// A job is plain JSON that names its files by content hash, so any machine with those files can run it.
// Invariant: a job's key is the hash of everything that can change its outcome, and of nothing else.
import type { Containment, LimitName, ProcessLimits, Sandbox } from "../sandbox/sandbox.ts";
import type { Machine } from "./machine.ts";
import { type ContentStore, hashOf } from "./store.ts";
import type { Cause, Verdict } from "./verdicts.ts";

/** How run.sh is called: "course" is `run.sh INSTANCE`, and "competition" is `run.sh INSTANCE PROOF_FOLDER`. */
export type Convention = "course" | "competition";

/** Builds a program. Each machine does so once, and keeps what was built. */
export interface BuildTask {
  kind: "build";
  /** The hash of the submission's folder. */
  source: string;
  limits: ProcessLimits;
  /** The program and its arguments, in place of the submission's compile.sh or build.sh. Empty for no build. */
  command?: string[];
  /** Environment variables for the build, and for the runs of what it built. */
  variables?: Record<string, string>;
}

export type Solver =
  /** A reference stage with its options, such as "heuristics:heuristic=moms". `code` is a hash of the stages. */
  | { kind: "stage"; spec: string; code: string }
  /** A submission with a run.sh, or one that `run` starts: see run-command.ts. */
  | { kind: "program"; build: BuildTask; convention: Convention; run?: string; instanceFolder?: string }
  /** An open workspace. The words {instance} and {seed} of `argv` are filled in, and --proof goes before the first. */
  | { kind: "open"; build: BuildTask; argv: string[] }
  /** The hash of a student's one-file Node.js program that takes the arguments of `satladder solve`. */
  | { kind: "script"; script: string; spec: string }
  /** An outside program. In `argv`, {} is the instance; {seed}, {proof} and {result} are filled in too. */
  | { kind: "command"; argv: string[]; code?: string };

/** Runs one solver on one instance, and checks its certificate. */
export interface SolveTask {
  kind: "solve";
  solver: Solver;
  /** The hash of a plain DIMACS file. */
  instance: string;
  seed: number;
  limits: ProcessLimits;
  /** Whether an UNSAT answer must come with a proof. */
  proof: boolean;
  /** Lets a SAT answer come without a model. One that does come is checked all the same. */
  modelOptional?: true;
  /** Whether a run that ends near its time limit is repeated. */
  repeatNearLimit: boolean;
  /** Tells apart runs that are otherwise the same, so that each is really made. */
  repeat?: number;
  /** A limit on counted work, for stages and scripts. */
  ticks?: number;
}

/** Any other work. The layer that asks for it also supplies the job process that can do it: see `serveJobs`. */
export interface CustomTask {
  kind: "custom";
  /** The hashes of the stored files and folders that the payload names. */
  needs: string[];
  payload: unknown;
}

export type Task = BuildTask | SolveTask | CustomTask;

/** What the grading machine did not provide. Such an outcome is not journalled, because that may change. */
export interface Lacking {
  /** A program that was called, and is not installed. */
  missing?: string;
  /** A tool that wanted the network. */
  downloader?: string;
}

export interface BuildOutcome extends Lacking {
  built: boolean;
  log: string;
}

/** What a run shows by itself. `settle` in statuses.ts compares it with the instance's status. */
export interface SolveOutcome extends Lacking {
  /** "unproved" is an answer that came with no certificate and needed none. */
  verdict: Verdict | "unproved";
  answer?: "SAT" | "UNSAT";
  message?: string;
  output?: string;
  limit?: LimitName;
  cause?: Cause;
  attempts?: number;
  statistics?: Record<string, number>;
  cpuSeconds: number;
  wallSeconds: number;
  memoryBytes: number;
}

export type OutcomeOf<Given extends Task> = Given extends BuildTask
  ? BuildOutcome
  : Given extends SolveTask
    ? SolveOutcome
    : unknown;

export interface Job {
  /** 64 hexadecimal digits. */
  key: string;
  /** The hashes that must be in the store of whoever runs it. */
  needs: string[];
  task: Task;
}

export type JobResult<Outcome = unknown> =
  | { ok: true; outcome: Outcome; machine: Machine; containment: Containment }
  /** A fault of the grader. It is never journalled, so the next run tries again. */
  | { ok: false; error: string };

/** Where jobs run: the local pool, or a queue. */
export interface Runner {
  /** How many jobs it ran at once, where that is not the `jobs` option. */
  readonly slots?: number;
  /** Any number of jobs may be waiting at once. It rejects only when the whole run must stop. */
  execute(job: Job): Promise<JobResult>;
  /** Stops whatever still runs. */
  close(): Promise<void>;
}

/** What a job is given on the machine that runs it. */
export interface JobSite {
  store: ContentStore;
  sandbox: Sandbox;
}

/** Raised when outcomes of the same task may differ from those in older journals. */
const JUDGING_VERSION = 1;

function needsOf(task: Task): string[] {
  if (task.kind === "custom") return task.needs;
  if (task.kind === "build") return [task.source];
  const { solver, instance } = task;
  if ("build" in solver) return [instance, solver.build.source];
  return solver.kind === "script" ? [instance, solver.script] : [instance];
}

function withSortedKeys(_name: string, value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([left], [right]) => (left < right ? -1 : 1)));
}

export function makeJob(task: Task): Job {
  return { key: hashOf(JSON.stringify([JUDGING_VERSION, task], withSortedKeys)), needs: needsOf(task), task };
}
