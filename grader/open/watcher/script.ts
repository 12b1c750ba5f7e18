// What the grader and its scripted workers tell each other, through files in one folder. Files need no network, which
// a contained program may not have.

/** "patient" answers SAT after half its time if it is given enough, and otherwise hangs. */
export type Behaviour = "hang" | "crash" | "unknown" | "wrong-model" | "sat" | "unsat" | "patient";

export interface Script {
  /** What each worker does, in the order of their arrival. The last goes for all later ones. */
  behaviours: Behaviour[];
  /** The least deadline with which a patient worker answers. */
  enoughSeconds: number;
  model: number[];
}

/** One line of the log. Workers are numbered from 1, by their arrival. */
export type Entry =
  | { kind: "start"; worker: number; seed: string | undefined; seconds: number; behaviour: Behaviour }
  | { kind: "end"; worker: number }
  /** It was still alive when a later one had started, or once the watcher had ended. */
  | { kind: "saw"; worker: number; other: number | "end" }
  /** It was still alive long after its deadline. */
  | { kind: "overdue"; worker: number }
  /** The watcher was stopped, since nothing more could come of it. */
  | { kind: "stuck"; why: "idle" | "workers" | "overdue" };

export const SCRIPT_FILE = "script.json";
export const LOG_FILE = "log";
export const WORKER_FILE = "worker.cjs";
export const MOST_WORKERS = 30;
