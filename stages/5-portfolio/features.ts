// What a quick look at a formula tells about the solver that it needs. None of it rests on names or on order.
import type { Formula } from "../../shared/formula.ts";

/** Longer clauses are counted as if they had this length. */
const LONGEST_TOLD_APART = 32;
const PAIR_BITS = 16;

export interface Features {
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

/** Encodings of real problems mix clause lengths, use their variables very unevenly or very evenly, or repeat pairs. */
export function looksRandom(formula: Formula, features: Features): boolean {
  const { width, widthShare, dispersion } = features;
  const isUniform = width >= 3 && widthShare >= 0.9 && dispersion > 0.25 && dispersion < 3;
  return isUniform && pairRepeats(formula, features) < 0.2;
}

/** Roughly log2 of the decisions that lookahead needs to refute a random formula at the threshold. */
export function treeBits({ variables, width }: Features): number {
  return 0.7 * variables * (1 - 2.8 / width);
}

/**
 * How often two variables of a clause meet again in another, beyond what chance accounts for, as a share of all the
 * meetings. The clauses of a gate or a constraint have variables in common, so an encoding scores well above 0.
 */
function pairRepeats({ clauseCount, clauseStarts, literals }: Formula, features: Features): number {
  const possible = (features.variables * (features.variables - 1)) / 2;
  // In so dense a formula all variables meet by chance, and there is nothing to tell.
  if ((clauseCount * features.width * (features.width - 1)) / 2 > possible) return 0;
  // Pairs are counted by their hashes. That makes more of them alike, but by a known amount.
  const seen = new Int32Array(2 ** PAIR_BITS);
  let pairs = 0;
  let repeats = 0;
  for (let clause = 0; clause < clauseCount; clause++) {
    const start = clauseStarts[clause];
    const end = Math.min(clauseStarts[clause + 1], start + features.width);
    for (let one = start + 1; one < end; one++) {
      for (let other = start; other < one; other++, pairs++) {
        repeats += seen[hashOfPair(Math.abs(literals[one]), Math.abs(literals[other]))]++;
      }
    }
  }
  return repeats / pairs - (pairs / 2) * (1 / possible + 1 / seen.length);
}

function hashOfPair(one: number, other: number): number {
  const mixed = Math.imul(Math.min(one, other), 0x9e3779b1) ^ Math.imul(Math.max(one, other), 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35) >>> (32 - PAIR_BITS);
}
