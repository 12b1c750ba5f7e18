// What one pass over a formula tells about the solver that it needs. Renaming and reordering change none of it.
import type { Formula } from "../../../shared/formula.ts";

/** Longer clauses are counted as if they had this length. */
const LONGEST_TOLD_APART = 32;

interface Features {
  /** The variables that occur at all. */
  readonly variables: number;
  /** The commonest clause length, and the share of the clauses that have it. */
  readonly width: number;
  readonly widthShare: number;
  /** The variance of the variables' occurrence counts, over their mean. Chance alone makes it about 1. */
  readonly dispersion: number;
}

export function featuresOf({ variableCount, clauseCount, clauseStarts, literals }: Formula): Features {
  const byLength = new Int32Array(LONGEST_TOLD_APART + 1);
  for (let clause = 0; clause < clauseCount; clause++) {
    byLength[Math.min(clauseStarts[clause + 1] - clauseStarts[clause], LONGEST_TOLD_APART)]++;
  }
  const width = byLength.indexOf(Math.max(...byLength));

  const literalCount = clauseStarts[clauseCount];
  const occurrences = new Int32Array(variableCount + 1);
  for (let position = 0; position < literalCount; position++) occurrences[Math.abs(literals[position])]++;
  let variables = 0;
  let squares = 0;
  for (let variable = 1; variable <= variableCount; variable++) {
    if (occurrences[variable] > 0) variables++;
    squares += occurrences[variable] ** 2;
  }
  const dispersion = literalCount === 0 ? 0 : squares / literalCount - literalCount / variables;
  return { variables, width, widthShare: byLength[width] / Math.max(clauseCount, 1), dispersion };
}

/** Encodings of real problems mix clause lengths, or use their variables more unevenly or more evenly than chance. */
export function looksRandom({ variables, width, widthShare, dispersion }: Features): boolean {
  // Five standard errors of a variance that is taken from so many counts.
  const noise = 5 * Math.sqrt(2 / variables);
  return width >= 3 && widthShare >= 0.9 && dispersion > 0.25 && dispersion < 1.2 + noise;
}

/** Roughly log2 of the decisions that lookahead needs to refute a random formula at the threshold. */
export function treeBits({ variables, width }: Features): number {
  return 0.7 * variables * (1 - 2.8 / width);
}
