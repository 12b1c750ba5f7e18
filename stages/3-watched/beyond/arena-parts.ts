// A pass over a million clauses takes too long for a search that has promised to pause. The exercises cannot pause,
// so they are given the arena a part at a time. The result is the same as from one pass over the whole.
import type { Budget, Pausable } from "../../../shared/budget.ts";
import type { Literal } from "../../../shared/literal.ts";
import { Clauses, NO_CLAUSE } from "../../1-dpll/clauses.ts";
import { attachAll } from "../attach.ts";
import { isBinary, type Watches } from "../watches.ts";

const PART_WORDS = 2 ** 19;
/** Each part of a large arena may need arrays of its own, as long as the list of all literals. */
const MOST_PARTS = 16;

/** An arena that shares the words of another. Its clause c is the other's clause c + offset. */
export interface ArenaPart {
  readonly clauses: Clauses;
  readonly offset: number;
}

export function needsParts(clauses: Clauses, budget: Budget): boolean {
  return clauses.top > 2 * PART_WORDS && budget.mayPause();
}

export function partsOf(whole: Clauses): ArenaPart[] {
  const partWords = Math.max(PART_WORDS, whole.top / MOST_PARTS);
  const parts: ArenaPart[] = [];
  for (let offset = 0, clause = whole.first(); clause !== NO_CLAUSE; ) {
    const clauses = new Clauses(0);
    for (; clause !== NO_CLAUSE && clauses.top < partWords; clause = whole.next(clause)) {
      clauses.top = whole.end(clause) - offset;
      clauses.count++;
    }
    clauses.words = whole.words.subarray(offset, offset + clauses.top);
    parts.push({ clauses, offset });
    offset += clauses.top;
  }
  return parts;
}

export function* attachAllWithPauses(whole: Clauses, watches: Watches, budget: Budget): Pausable<void> {
  if (!needsParts(whole, budget)) return attachAll(whole, watches);
  yield* budget.pauseIfDue();
  const parts = partsOf(whole);
  // One kind of watch at a time gets through, so that the lists come in the usual order.
  for (const binary of [true, false]) {
    for (const { clauses, offset } of parts) {
      yield* budget.pauseIfDue();
      const add = (literal: Literal, blocker: Literal, tag: number): void => {
        if (isBinary(tag) === binary) watches.add(literal, blocker, binary ? tag - offset : tag + offset);
      };
      attachAll(clauses, { add } as Watches);
    }
  }
}
