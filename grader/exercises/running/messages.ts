// The lines of JSON between the grader and drill.child.ts.

export const METER_FILE = "meter.js";
export const PROGRAM_FILE = "program.js";

export interface Request {
  /** Whether to start a new realm first. */
  isFresh: boolean;
  /** The lines of the program that are in focus from now on. A new realm has none. */
  focus?: number[];
  drill: string;
  /** These two are JSON. */
  trial: string;
  limits: string;
}

/** Before it come the pieces of the trace or the proof, each a line with a JSON string. */
export interface Reply {
  /** The meter's slots before READING.lines. */
  readings: number[];
  /** Lines of the program, with the rounds of their loops. */
  rounds: [number, number][];
  /** JSON from inside the realm: anything at all, if the student's code wished. */
  result: string;
}
