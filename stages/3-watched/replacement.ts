import { FALSE } from "../../shared/literal.ts";
import type { Clause, Clauses } from "../1-dpll/clauses.ts";

export const NOT_FOUND = -1;

/**
 * Looks for a literal that could take over a watch: one after the clause's first two that is not false. Returns its
 * position in `clauses.words`, or NOT_FOUND. The clause has three or more literals, and they stay where they are.
 *
 * The search starts at `clauses.resumeOffset(clause)`, wraps round to offset 2, and saves the offset of what it
 * finds. Always starting from the front would read a long clause's false literals again and again.
 */
export function findReplacement(clauses: Clauses, values: Int8Array, clause: Clause): number {
  // #region exercise replacement
  const { words } = clauses;
  const end = clauses.end(clause);
  const resume = clause + clauses.resumeOffset(clause);
  let position = resume;
  while (position < end && values[words[position]] === FALSE) position++;
  if (position === end) {
    position = clause + 2;
    while (position < resume && values[words[position]] === FALSE) position++;
    if (position === resume) return NOT_FOUND;
  }
  clauses.setResumeOffset(clause, position - clause);
  return position;
  // #endregion
}
