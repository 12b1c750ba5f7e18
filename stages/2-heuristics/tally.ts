// What all scored heuristics share. They see the formula as the assignment leaves it: satisfied clauses are gone,
// and false literals are gone from the rest.
import { FREE, negate, positive, TRUE } from "../../shared/literal.ts";
import type { Clause } from "../1-dpll/clauses.ts";
import type { Scoring } from "./scoring.ts";

/** The number of free literals in the clause, or 0 if it is satisfied. */
export function liveLength(scoring: Scoring, clause: Clause): number {
  // #region exercise tally
  const { clauses, values } = scoring;
  const end = clauses.end(clause);
  let length = 0;
  for (let position = clause; position < end; position++) {
    const value = values[clauses.words[position]];
    if (value === TRUE) return 0;
    if (value === FREE) length++;
  }
  return length;
  // #endregion
}

/** Adds `weight` to the score of each free literal of the clause. */
export function addToFreeLiterals(scoring: Scoring, clause: Clause, weight: number): void {
  // #region exercise tally
  const { clauses, values, scores } = scoring;
  const end = clauses.end(clause);
  for (let position = clause; position < end; position++) {
    const literal = clauses.words[position];
    if (values[literal] === FREE) scores[literal] += weight;
  }
  // #endregion
}

/**
 * Turns scores of literals into scores of variables. Of each variable's two literals, the one with the higher score
 * (either, if they tie) gets `combine` of the two scores, in either order, and the other gets 0.
 */
export function scoreVariables(scores: Float64Array, combine: (one: number, other: number) => number): void {
  // #region exercise tally
  for (let literal = positive(1); literal < scores.length; literal += 2) {
    const better = scores[literal] >= scores[negate(literal)] ? literal : negate(literal);
    scores[better] = combine(scores[literal], scores[negate(literal)]);
    scores[negate(better)] = 0;
  }
  // #endregion
}
