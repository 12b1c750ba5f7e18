// Occurrence lists for clauses that are not a whole arena. `buildOccurrences` lists every clause that it is given, by
// its place. So it is given copies, and each copy's place is then exchanged for the caller's label.
import type { Budget, Pausable } from "../../../shared/budget.ts";
import { IntList } from "../../../shared/int-list.ts";
import type { Literal } from "../../../shared/literal.ts";
import { Clauses } from "../../1-dpll/clauses.ts";
import type { Occurrences } from "../../1-dpll/occurrences.ts";
import { occurrencesWithPauses } from "./occurrences-with-pauses.ts";

const ENTRIES_BETWEEN_PAUSES = 200_000;

export class LabelledClauses {
  /** A copy has no use for an activity, so that word holds its label. */
  private readonly copies: Clauses;
  private readonly draft = new IntList();

  /** `capacity` is the room for the copies at the start, in words. */
  constructor(capacity: number) {
    this.copies = new Clauses(capacity);
  }

  /** Adds the clause literals[start .. end). No label is negative. */
  add(label: number, literals: ArrayLike<Literal>, start: number, end: number): void {
    const { copies, draft } = this;
    draft.clear();
    for (let position = start; position < end; position++) draft.push(literals[position]);
    copies.setActivity(copies.add(draft.items, draft.size), label);
  }

  /** The lists, with labels for entries. */
  *occurrences(variableCount: number, budget: Budget | undefined): Pausable<Occurrences> {
    const { starts, entries } = yield* occurrencesWithPauses(this.copies, variableCount, budget);
    const end = starts[starts.length - 1];
    for (let first = starts[0]; first < end; first += ENTRIES_BETWEEN_PAUSES) {
      yield* budget?.pauseIfDue() ?? [];
      this.relabel(entries, first, Math.min(first + ENTRIES_BETWEEN_PAUSES, end));
    }
    return { starts, entries };
  }

  private relabel(entries: Int32Array, start: number, end: number): void {
    for (let index = start; index < end; index++) entries[index] = this.copies.activity(entries[index]);
  }
}
