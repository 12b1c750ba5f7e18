// What the watcher works with. It knows time and processes only through these interfaces, so the same watcher runs
// real processes by the real clock, and scripted workers by a virtual one.
import type { Model } from "../../shared/model.ts";

/** One run of one worker. */
export interface Attempt {
  /** The place that it fills, from 0 to jobs − 1. A slot holds one attempt at a time. */
  readonly slot: number;
  /** The name of the solver to run. */
  readonly member: string;
  readonly seed: number;
  /** How long after its start its deadline comes. */
  readonly seconds: number;
}

/** Why an attempt gave no answer: its time ran out, or it crashed or sent a bad model. */
export type Ending = "deadline" | "failure";

/** Says what each slot runs. */
export interface Schedule {
  first(slot: number): Attempt;
  /** What follows `previous` in its slot. */
  next(previous: Attempt, ending: Ending): Attempt;
}

/** What a worker says at its end. Nobody has checked the model. */
export type Report =
  { status: "SAT"; model: Model } | { status: "UNSAT" } | { status: "CRASHED"; cause: string };

export interface Worker {
  /** Ends the worker. Harmless if it has ended already. */
  stop(): void;
}

export interface Workers {
  /**
   * Starts a worker. `onReport` is called later, never during `start`; for a worker that hangs it is never called.
   * A worker lives until it is stopped, even after it has reported. Stopping takes a moment, so a stopped worker may
   * still deliver an answer that was on its way, and its death may be reported as a crash.
   */
  start(attempt: Attempt, onReport: (report: Report) => void): Worker;
}

export interface Timer {
  /** The action will not run. Harmless if it has run already. */
  cancel(): void;
}

export interface Clock {
  /** Runs the action once, this many seconds from now. A pending timer keeps the program alive. */
  after(seconds: number, action: () => void): Timer;
}
