// Counts a trace's lines against a page's limits. The two `watch` lines that set up each clause are free: on a big
// formula they would fill the page before its first decision.
import { TRACE_BYTES, TRACE_LINES } from "./limits.ts";

export class Allowance {
  private freeWatches: number;
  private lines = 0;
  private bytes = 0;

  constructor(clauseCount: number) {
    this.freeWatches = 2 * clauseCount;
  }

  /** Whether this line, and all before it, fit. */
  admits(line: string): boolean {
    if (!line.startsWith("watch ") || this.freeWatches-- <= 0) {
      this.lines++;
      this.bytes += line.length + 1;
    }
    return this.lines <= TRACE_LINES && this.bytes <= TRACE_BYTES;
  }
}
