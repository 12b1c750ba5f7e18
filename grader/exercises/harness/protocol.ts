// What passes between the grader and the harness, which runs beside a student's code. The harness judges nothing:
// it calls the exercise and writes down what happened.
import type { OptionValue } from "../../../shared/options.ts";

/** A step of a script: a name and its numbers. */
export type Call = [string, ...number[]];

/** One input of a drill. Literals are signed DIMACS numbers. */
export interface Trial {
  variables: number;
  clauses: number[][];
  /** The literals that are true from the start. */
  assigned: number[];
  calls: Call[];
  options: Record<string, OptionValue>;
  seed: number;
}

export interface Limits {
  /** On the steps of all the code. */
  steps: number;
  /** On the steps that are taken in, or on behalf of, the files in focus. */
  work: number;
}

/** Why the meter stopped a run. */
export const STOP = { none: 0, steps: 1, work: 2, depth: 3, random: 4 } as const;

/** The slots of the meter's readings. The rounds of each line's loop follow them. */
export const READING = { steps: 0, work: 1, bulk: 2, stop: 3, clock: 4, lines: 5 } as const;

/** Calls within calls. Well short of any machine's real stack, so that the verdict is the same on all. */
export const DEPTH_LIMIT = 1000;

/** What the watcher's drill writes down: the first number of each observation. */
export const ACTION = { first: 1, next: 2, start: 3, stop: 4, timer: 5, cancel: 6, finish: 7 } as const;
export const REPORTS = ["SAT", "UNSAT", "CRASHED"] as const;
export const OUTCOMES = ["SAT", "UNSAT", "UNKNOWN", "FAILED"] as const;

/** The time that the drill's schedule gives to an attempt. It grows unevenly, so that no rule of thumb predicts it. */
export function secondsOf(seed: number, unit: number): number {
  return unit * (2 * seed + (seed % 3) * 3);
}
