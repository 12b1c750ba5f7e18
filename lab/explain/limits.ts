// What keeps a page small and quick. The page says so wherever one of these leaves something out.

/** A trace is cut after this many lines or bytes, whichever comes first. */
export const TRACE_LINES = 200_000;
export const TRACE_BYTES = 8 * 2 ** 20;

/**
 * Counts a trace's lines against those limits. The two `watch` lines that set up each clause are free: on a big
 * formula they would fill the page before its first decision.
 */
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

/** If a rule is broken past the cut, the page shows this many lines before that step instead. */
export const LINES_BEFORE_FAILURE = 20_000;

/** No more of a trace file is read, and the referee gets no more CPU time with it. */
export const READ_BYTES = 64 * 2 ** 20;
export const REFEREE_SECONDS = 10;

/** Of a formula with more clauses or literals than this, a page holds only the clauses that its steps use. */
export const FORMULA_CLAUSES = 20_000;
export const FORMULA_LITERALS = 200_000;

/** VSIDS and VMTF are replayed only for formulas with at most this many variables. */
export const SCORED_VARIABLES = 5000;

/** The most that a panel draws at one step. */
export const SHOWN = {
  clauses: 300,
  /** Of more clauses than that. */
  urgentClauses: 60,
  literals: 30,
  trail: 300,
  graphNodes: 40,
  treeNodes: 120,
  resolutions: 60,
  scores: 8,
};

/** A stage that takes no step for this long is taken to be in an endless loop. */
export const SILENT_SECONDS = 5;
/** However busy it is, a stage is stopped after this long. */
export const RUN_SECONDS = 60;
