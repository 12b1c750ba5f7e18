// The lines of JSON between the grader and drill.child.ts.
import type { Limits } from "../harness/protocol.ts";

export const METER_FILE = "meter.js";
export const PROGRAM_FILE = "program.js";

export interface Request {
  /** Starts a new realm first, with these lines of the program in focus. */
  focus?: number[];
  drill: string;
  /** JSON. */
  trial: string;
  limits: Limits;
}

export interface Reply {
  /** The meter's slots before READING.lines. */
  readings: number[];
  /** Lines of the program, with the rounds of their loops. */
  rounds: [number, number][];
  /** JSON from inside the realm: anything at all, if the student's code wished. */
  result: string;
}
