// A picker says which literals are worth assuming, from what one worker's search has seen.
import type { Formula } from "../../../../../shared/formula.ts";
import type { Literal } from "../../../../../shared/literal.ts";
import type { State } from "../../../../4-cdcl/state.ts";

export interface Picker {
  /** Hears of each clause that the search derives, as literals[start .. end), with the trail as it was then. */
  noteClause?(literals: ArrayLike<Literal>, start: number, end: number): void;
  /**
   * Scores literals; higher is better. `scores` is by literal, and all 0. The trail holds the task's assumptions, and
   * is propagated without a conflict; it is the same afterwards. Scores of literals that are not free are ignored.
   */
  score(scores: Float64Array): void;
}

export type CreatePicker = (state: State, formula: Formula) => Picker;
