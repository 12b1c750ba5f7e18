// Occurrence lists of a large arena: those of each part, put end to end for each literal.
import type { Budget, Pausable } from "../../../shared/budget.ts";
import type { Clauses } from "../../1-dpll/clauses.ts";
import { buildOccurrences, type Occurrences } from "../../1-dpll/occurrences.ts";
import { needsParts, partsOf } from "../../3-watched/beyond/arena-parts.ts";

const LITERALS_BETWEEN_PAUSES = 20_000;

type PartLists = Occurrences & { readonly offset: number };

export function* occurrencesWithPauses(
  whole: Clauses,
  variableCount: number,
  budget: Budget | undefined,
): Pausable<Occurrences> {
  if (budget === undefined || !needsParts(whole, budget)) return buildOccurrences(whole, variableCount);
  const parts: PartLists[] = [];
  for (const { clauses, offset } of partsOf(whole)) {
    yield* budget.pauseIfDue();
    parts.push({ ...buildOccurrences(clauses, variableCount), offset });
  }
  const starts = new Int32Array(parts[0].starts.length);
  const entries = new Int32Array(parts.reduce((total, part) => total + part.entries.length, 0));
  for (let first = 0; first < starts.length; first += LITERALS_BETWEEN_PAUSES) {
    yield* budget.pauseIfDue();
    joinSome(parts, first, { starts, entries });
  }
  return { starts, entries };
}

function joinSome(parts: readonly PartLists[], first: number, joined: Occurrences): void {
  const end = Math.min(first + LITERALS_BETWEEN_PAUSES, joined.starts.length - 1);
  let size = joined.starts[first];
  for (let literal = first; literal < end; literal++) {
    for (const { starts, entries, offset } of parts) {
      for (let index = starts[literal]; index < starts[literal + 1]; index++)
        joined.entries[size++] = entries[index] + offset;
    }
    joined.starts[literal + 1] = size;
  }
}
