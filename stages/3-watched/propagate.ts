// Propagation with two watched literals. While two literals of a clause are not false it can be neither unit nor
// false, so only a change to one of those two needs a look.
//
// Invariants:
// - Each clause of two or more literals is in the watch lists of its first two, and in no others.
// - Once propagation has ended without a conflict, a clause with a false watch is satisfied, by a literal from the
//   same level as that watch or a lower one. Backtracking cannot break this, so it leaves the watches alone.
import { FALSE, type Literal, negate, TRUE } from "../../shared/literal.ts";
import { type Clause, type Clauses, NO_CLAUSE } from "../1-dpll/clauses.ts";
import type { Trail } from "../1-dpll/trail.ts";
import { findReplacement, NOT_FOUND } from "./replacement.ts";
import { clauseOf, isBinary, WATCH_WORDS, type Watches } from "./watches.ts";

/**
 * The contract is that of stage 1's `Propagator`. For each literal that has become false, it goes through the watch
 * list between `watches.beginScan` and `watches.endScan`:
 *
 * - A watch whose blocker is true stays, and its clause is not opened.
 * - A binary clause stays and is not opened either: its blocker is implied, or else the clause is false.
 * - Any other clause is opened, with `watches.visit`. If its other watched literal is true, the watch stays.
 *   Otherwise the watch goes to a replacement, with `watches.move`; if there is none, the clause is unit or false.
 *
 * Every watch that did not move is still in the list afterwards, after a conflict too.
 */
export function propagateWatched(clauses: Clauses, watches: Watches, trail: Trail): Clause {
  // #region exercise watched-propagate
  const { words } = clauses;
  const { values } = trail;
  let conflict: Clause = NO_CLAUSE;
  while (conflict === NO_CLAUSE && trail.propagated < trail.size) {
    const falsified: Literal = negate(trail.literals[trail.propagated++]);
    watches.beginScan(falsified);
    const { entries } = watches;
    const end = watches.end(falsified);
    // Watches that stay are copied down from `read` to `write`, over those that left.
    let read = watches.start(falsified);
    let write = read;
    while (read < end) {
      const blocker = entries[read];
      const tag = entries[read + 1];
      entries[write] = blocker;
      entries[write + 1] = tag;
      read += WATCH_WORDS;
      write += WATCH_WORDS;
      if (values[blocker] === TRUE) continue;

      // The literal on which the clause now depends, unless a replacement turns up.
      let other = blocker;
      const clause = clauseOf(tag);
      if (!isBinary(tag)) {
        watches.visit(clause);
        // One of the first two literals is `falsified`, so this leaves the other one, without a branch.
        other = words[clause] ^ words[clause + 1] ^ falsified;
        if (values[other] === TRUE) {
          entries[write - WATCH_WORDS] = other;
          continue;
        }
        const position = findReplacement(clauses, values, clause);
        if (position !== NOT_FOUND) {
          const replacement = words[position];
          words[clause] = other;
          words[clause + 1] = replacement;
          words[position] = falsified;
          watches.move(clause, replacement, other);
          write -= WATCH_WORDS;
          continue;
        }
      }
      if (values[other] === FALSE) {
        conflict = clause;
        break;
      }
      trail.imply(other, clause);
    }
    while (read < end) entries[write++] = entries[read++];
    watches.endScan(write);
  }
  return conflict;
  // #endregion
}
