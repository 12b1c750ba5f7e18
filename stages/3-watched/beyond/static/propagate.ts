// Propagation that never writes to a clause, so that many threads can read one copy of it.
//
// Invariants: each watched clause is in the lists of the two literals that `pairs` names, wherever they stand in it;
// the second invariant of ../../propagate.ts holds as it is.
import { FALSE, type Literal, NO_LITERAL, negate, TRUE } from "../../../../shared/literal.ts";
import { type Clause, type Clauses, NO_CLAUSE } from "../../../1-dpll/clauses.ts";
import type { Trail } from "../../../1-dpll/trail.ts";
import { clauseOf, isBinary, WATCH_WORDS, type Watches } from "../../watches.ts";
import type { WatchedPairs } from "./pairs.ts";

export interface StaticWatching {
  readonly clauses: Clauses;
  readonly trail: Trail;
  readonly watches: Watches;
  readonly pairs: WatchedPairs;
  /** Read on past a free literal, in the hope of a true one: that watch will not have to move again soon. */
  readonly preferTrue: boolean;
}

/**
 * Takes the next literal that the trail has not propagated, and goes through the watch list of its negation as
 * `propagateWatched` does. Returns a false clause, or NO_CLAUSE. The differences:
 *
 * - Nothing in `clauses` is written, not even a resume offset. `pairs` tells the other watched literal of a clause of
 *   three or more, and must hear of each move.
 * - The replacement is the clause's first literal that is not false and not watched. With `preferTrue` it is the
 *   first true literal, if there is one.
 */
export function propagateNext(watching: StaticWatching): Clause {
  // #region exercise stretch-static
  const { trail, watches, pairs } = watching;
  const { values } = trail;
  const falsified = negate(trail.literals[trail.propagated++]);
  watches.beginScan(falsified);
  const { entries } = watches;
  const end = watches.end(falsified);
  let conflict: Clause = NO_CLAUSE;
  let write = watches.start(falsified);
  for (let read = write; read < end; read += WATCH_WORDS) {
    let other = entries[read];
    const tag = entries[read + 1];
    if (values[other] !== TRUE && conflict === NO_CLAUSE) {
      const clause = clauseOf(tag);
      if (!isBinary(tag)) {
        watches.visit(clause);
        other = pairs.other(clause, falsified);
        const replacement = values[other] === TRUE ? NO_LITERAL : replacementIn(watching, clause, other);
        if (replacement !== NO_LITERAL) {
          pairs.set(clause, other, replacement);
          watches.move(clause, replacement, other);
          continue;
        }
      }
      if (values[other] === FALSE) conflict = clause;
      else if (values[other] !== TRUE) trail.imply(other, clause);
    }
    entries[write++] = other;
    entries[write++] = tag;
  }
  watches.endScan(write);
  return conflict;
  // #endregion
}

// #region solution
/** `other` is the watched literal that stays, and is not true. Returns NO_LITERAL if all the rest are false. */
function replacementIn(
  { clauses, trail, preferTrue }: StaticWatching,
  clause: Clause,
  other: Literal,
): Literal {
  const { words } = clauses;
  const { values } = trail;
  const end = clauses.end(clause);
  let position = clause;
  while (position < end && (values[words[position]] === FALSE || words[position] === other)) position++;
  if (position === end) return NO_LITERAL;
  for (let later = position; preferTrue && later < end; later++) {
    if (values[words[later]] === TRUE) return words[later];
  }
  return words[position];
}
// #endregion
