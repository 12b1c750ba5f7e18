// Occurrence lists for clauses that are not a whole arena. `buildOccurrences` lists every clause that it is given, by
// its place. So it is given copies, and each copy's place is then exchanged for the caller's label.
import { IntList } from "../../../shared/int-list.ts";
import type { Literal } from "../../../shared/literal.ts";
import { Clauses } from "../../1-dpll/clauses.ts";
import { buildOccurrences, type Occurrences } from "../../1-dpll/occurrences.ts";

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
  occurrences(variableCount: number): Occurrences {
    const { copies } = this;
    const { starts, entries } = buildOccurrences(copies, variableCount);
    const end = starts[starts.length - 1];
    for (let index = starts[0]; index < end; index++) entries[index] = copies.activity(entries[index]);
    return { starts, entries };
  }
}
