// What passes between `explain` and the process that runs a stage. The request goes to its standard input, and
// its standard output stays free for console.log.
import type { Formula } from "../../shared/formula.ts";

export const TRACE_CHANNEL = 3;
/** Carries one Report a line, as JSON. */
export const REPORT_CHANNEL = 4;

export interface Request {
  formula: Formula;
  /** A stage with options, such as "cdcl:mode=stable". */
  spec: string;
  heuristic: string | undefined;
  seed: number | undefined;
}

export interface Report {
  /** The spec is good, and the stage is about to run. */
  started?: boolean;
  /** What is wrong with the spec. */
  refused?: string;
  /** What the stage threw. */
  thrown?: string;
}
