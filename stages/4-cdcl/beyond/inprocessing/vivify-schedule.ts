// The order in which vivification takes clauses, and their literals.
import { IntList } from "../../../../shared/int-list.ts";
import { sortByKey } from "../../../../shared/sort.ts";
import { type Clause, DELETED, NO_CLAUSE, VIVIFIED } from "../../../1-dpll/clauses.ts";
import type { Simplifier } from "./simplifier.ts";

/** A clause, with its literals in sorted order at literals[start .. end). */
export interface Candidate {
  clause: Clause;
  start: number;
  end: number;
}

/** Hardly any clause is vivified for less, so sorting more than the ticks allow at this price would be a waste. */
const LEAST_TICKS_PER_CLAUSE = 200;
const MOST_OCCURRENCES = 2 ** 30;

/** The group's clauses that have not had their turn, in dictionary order. Once all have, a new turn starts. */
export function scheduleCandidates(
  simplifier: Simplifier,
  includes: (clause: Clause) => boolean,
): { candidates: Candidate[]; literals: Int32Array } {
  const { clauses, state } = simplifier;
  const { words } = clauses;
  const all: Clause[] = [];
  for (let clause = clauses.first(); clause !== NO_CLAUSE; clause = clauses.next(clause)) {
    if (clauses.size(clause) > 2 && !clauses.has(clause, DELETED) && includes(clause)) all.push(clause);
  }
  let waiting = all.filter((clause) => !clauses.has(clause, VIVIFIED));
  if (waiting.length === 0) {
    for (const clause of all) clauses.unset(clause, VIVIFIED);
    waiting = all;
  }
  const affordable = Math.ceil((simplifier.tickLimit - state.statistics.ticks) / LEAST_TICKS_PER_CLAUSE);
  waiting = waiting.slice(-affordable);

  // Counting down makes the commonest literal the smallest.
  const rarity = new Int32Array(simplifier.values.length).fill(MOST_OCCURRENCES);
  for (const clause of waiting) {
    for (let position = clause; position < clauses.end(clause); position++) rarity[words[position]]--;
  }
  const sorted = new IntList();
  const own = new IntList();
  const candidates = waiting.map((clause): Candidate => {
    own.clear();
    for (let position = clause; position < clauses.end(clause); position++) own.push(words[position]);
    sortByKey(own, rarity);
    for (let index = 0; index < own.size; index++) sorted.push(own.items[index]);
    return { clause, start: sorted.size - own.size, end: sorted.size };
  });
  const literals = sorted.items;
  candidates.sort((one, other) => {
    for (let left = one.start, right = other.start; left < one.end && right < other.end; left++, right++) {
      if (literals[left] !== literals[right]) {
        return rarity[literals[left]] - rarity[literals[right]] || literals[left] - literals[right];
      }
    }
    return one.end - one.start - (other.end - other.start);
  });
  simplifier.charge(simplifier.passTicks() + 2 * sorted.size + 30 * candidates.length);
  return { candidates, literals };
}
