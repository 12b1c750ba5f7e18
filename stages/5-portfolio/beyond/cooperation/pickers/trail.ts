// A variable that has the same value on nearly every trail may well have it in every model. Assuming the opposite
// puts that to the test, and a refutation gives a unit.
import { negate } from "../../../../../shared/literal.ts";
import type { State } from "../../../../4-cdcl/state.ts";
import type { Picker } from "./picker.ts";

/** Reading the trail at every clause would cost as much as the search does. */
export const CLAUSES_PER_SAMPLE = 16;

export class TrailPicker implements Picker {
  /** By literal: the samples in which it was true. */
  private readonly counts: Float64Array;
  private clausesSeen = 0;

  constructor(private readonly state: State) {
    this.counts = new Float64Array(state.trail.values.length);
  }

  /** At the first clause, and every CLAUSES_PER_SAMPLE clauses after it, counts each literal on the trail. */
  noteClause(): void {
    // #region exercise stretch-pickers
    if (this.clausesSeen++ % CLAUSES_PER_SAMPLE !== 0) return;
    const { literals, size } = this.state.trail;
    for (let index = 0; index < size; index++) this.counts[literals[index]]++;
    // #endregion
  }

  /** Each literal scores how many more samples had it false than true, if any. Then the counts start afresh. */
  score(scores: Float64Array): void {
    // #region exercise stretch-pickers
    const { counts } = this;
    for (let literal = 0; literal < scores.length; literal++) {
      scores[literal] = Math.max(0, counts[negate(literal)] - counts[literal]);
    }
    counts.fill(0);
    // #endregion
  }
}
