// What coordinators and workers say to each other. A "run" is one pipeline, from start to end. It has a random
// id and a BullMQ queue of its own, so it never meets the job ids of a regrade or of another coordinator.
// Invariant: Redis holds nothing that cannot be made again. The journal and the store are the coordinator's.

import type { Containment, Level } from "../../sandbox/sandbox.ts";
import type { Job, JobResult, Solver } from "../job.ts";

export const PREFIX = "satladder";

/** A worker that is silent for this long has lost its jobs to the others. */
export const WORKER_LEASE_SECONDS = 20;
/** A run that is silent for this long is over. It is longer, because reading a suite keeps a coordinator busy. */
export const RUN_LEASE_SECONDS = 60;
export const HEARTBEAT_MILLISECONDS = 1000;
export const POLL_MILLISECONDS = 25;

/** What a run asks of a worker. */
export interface Demands {
  studentCode: boolean;
  /** This level of containment, or a stronger one. */
  level?: Level;
  /** Full containment. */
  strict?: boolean;
  /** Folders that must be there, as absolute paths. */
  toolchains?: string[];
  /** Outside programs that must be there, byte for byte. */
  commands?: Solver[];
}

/** Every version of satladder must be able to read these fields of every other's. */
interface Present {
  id: string;
  host: string;
  version: string;
}

export interface RunNotice extends Present {
  /** Stands for the output folder. A run replaces an earlier one with the same owner, which was killed. */
  owner: string;
  demands: Demands;
}

export interface WorkerNotice extends Present {
  slots: number;
  /** By run id: how it contains that run's jobs, or why it takes none. */
  answers: Record<string, { containment: Containment } | { refusal: string }>;
}

export interface Answer {
  key: Job["key"];
  result: JobResult;
  /** The job must not be tried again, though it failed. */
  final?: boolean;
}

/** What workers put in a run's inbox. */
export type Message = Answer | { wanted: string; piece: number };

/** BullMQ's own keys for the run's queue start in the same way. */
export function runKey(run: string, name: string): string {
  return `${PREFIX}:${run}:${name}`;
}

export function inboxKey(run: string): string {
  return runKey(run, "inbox");
}
