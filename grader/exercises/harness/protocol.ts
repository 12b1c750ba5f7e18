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
  /** For an input that takes one quantity to a size: which of its check's, how far, and the two in words. */
  sized?: { quantity: number; size: number; about: string };
}

/** The options that are meant for the harness or the judge, and not for the solver. */
const HARNESS_OPTIONS = [
  ...["drill", "decisions", "conflicts", "ticks", "draws", "all", "reasons", "weighAt", "steps"],
  ...["tight", "ample", "levelStride", "unwatched", "rising", "repeats", "traced", "endless"],
];

export function solverOptions({ options }: Trial): Trial["options"] {
  return Object.fromEntries(Object.entries(options).filter(([name]) => !HARNESS_OPTIONS.includes(name)));
}

export interface Limits {
  /** On the steps of all the code. */
  steps: number;
  /** On the steps that are taken in, or on behalf of, the files in focus. */
  work: number;
  /** On calls within calls. DEPTH_LIMIT by default. */
  depth?: number;
  /** On the steps between two signs of progress, for a drill that gives them. */
  stall?: number;
  /** On the characters of the trace or the proof. */
  output?: number;
}

/** What a drill can ask of the process round its realm. */
export interface Host {
  /** Hands over the next piece of the trace or the proof. */
  send(text: string): void;
  /** The search has got further. */
  noteProgress(): void;
  /** Collects the garbage, and weighs what is left. The grader is told the growth from the first time to the second. */
  weighMemory(): void;
}

/** Why the meter stopped a run. */
export const STOP = { none: 0, steps: 1, work: 2, depth: 3, random: 4, arguments: 5, output: 6 } as const;

/** The slots of the meter's readings. The rounds of each line's loop follow them. */
export const READING = {
  steps: 0,
  work: 1,
  bulk: 2,
  stop: 3,
  clock: 4,
  kept: 5,
  grower: 6,
  lines: 7,
} as const;

/** Calls within calls. Well short of any machine's real stack, so that the verdict is the same on all. */
export const DEPTH_LIMIT = 1000;

/** The arguments of one call. They lie on the stack, which has room for about twice as many. */
export const ARGUMENT_LIMIT = 2 ** 16;

/**
 * A script's call ["repeat", times, length] makes the next `length` calls that many times beforehand, and writes
 * nothing down for those. It stands for a long run, so the memory is weighed on the way.
 */
export const REPEAT = "repeat";

/** The given arrays that are replaced when they are full. */
export const GROWING_ARRAYS = ["clauses.words", "watches.entries", "list.items"] as const;

/** What the search of stage 4 can do in a round, in the order of their priority. */
export const ROUNDS = ["restart", "reduce", "switchMode", "doChores", "decide"] as const;

/** What the watcher's drill writes down: the first number of each observation. */
export const ACTION = { first: 1, next: 2, start: 3, stop: 4, timer: 5, cancel: 6, finish: 7 } as const;
export const REPORTS = ["SAT", "UNSAT", "CRASHED"] as const;
export const OUTCOMES = ["SAT", "UNSAT", "UNKNOWN", "FAILED"] as const;

/** The time that the drill's schedule gives to an attempt. It grows unevenly, so that no rule of thumb predicts it. */
export function secondsOf(seed: number, unit: number): number {
  return unit * (2 * seed + (seed % 3) * 3);
}
