// The start of a proof foretells the rest: literals that keep turning up in short learned clauses are the ones that
// the refutation is about. Making one false shortens all those clauses.
import { type Literal, negate } from "../../../../../shared/literal.ts";
import type { State } from "../../../../4-cdcl/state.ts";
import type { Picker } from "./picker.ts";

/** What the clauses seen so far are still worth after each pick. */
export const DECAY = 0.5;

export class ProofPrefixPicker implements Picker {
  /** By literal. */
  private readonly weights: Float64Array;

  constructor(state: State) {
    this.weights = new Float64Array(state.trail.values.length);
  }

  /** Each literal of a clause of n gains the weight 1/n². */
  noteClause(literals: ArrayLike<Literal>, start: number, end: number): void {
    // #region exercise stretch-pickers
    const weight = 1 / (end - start) ** 2;
    for (let position = start; position < end; position++) this.weights[literals[position]] += weight;
    // #endregion
  }

  /** Each literal scores the weight of its negation. Then all weights are multiplied by DECAY. */
  score(scores: Float64Array): void {
    // #region exercise stretch-pickers
    for (let literal = 0; literal < scores.length; literal++) {
      scores[negate(literal)] = this.weights[literal];
      this.weights[literal] *= DECAY;
    }
    // #endregion
  }
}
