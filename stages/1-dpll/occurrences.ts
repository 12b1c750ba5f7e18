// For each literal, the clauses that hold it. All the lists lie end to end in one array, and never change.
// Invariant: the list of literal l is entries[starts[l] .. starts[l + 1]), and names each clause of l once.
import { literalSlots } from "../../shared/literal.ts";
import { type Clauses, NO_CLAUSE } from "./clauses.ts";

export interface Occurrences {
  /** literalSlots(variableCount) + 1 offsets into `entries`. */
  readonly starts: Int32Array;
  /** Clauses. */
  readonly entries: Int32Array;
}

/** Builds the lists, in time proportional to the size of the formula. */
export function buildOccurrences(clauses: Clauses, variableCount: number): Occurrences {
  // #region exercise occurrences
  const { words } = clauses;
  const slots = literalSlots(variableCount);
  const starts = new Int32Array(slots + 1);
  for (let clause = clauses.first(); clause !== NO_CLAUSE; clause = clauses.next(clause)) {
    for (let position = clause; position < clauses.end(clause); position++) starts[words[position] + 1]++;
  }
  for (let literal = 0; literal < slots; literal++) starts[literal + 1] += starts[literal];

  const entries = new Int32Array(starts[slots]);
  const filled = new Int32Array(slots);
  for (let clause = clauses.first(); clause !== NO_CLAUSE; clause = clauses.next(clause)) {
    for (let position = clause; position < clauses.end(clause); position++) {
      const literal = words[position];
      entries[starts[literal] + filled[literal]++] = clause;
    }
  }
  return { starts, entries };
  // #endregion
}
