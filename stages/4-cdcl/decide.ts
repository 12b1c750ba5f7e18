// Decisions, and their undoing. A variable is decided with the value that it had last, so that the work that went
// into one part of the formula is not lost when a backjump or a restart passes over it.
import {
  FALSE,
  type Literal,
  NO_LITERAL,
  negative,
  positive,
  TRUE,
  variableOf,
} from "../../shared/literal.ts";
import type { State } from "./state.ts";

/**
 * Makes the next decision: an assumption while one is left, and otherwise the heuristic's choice.
 * Returns false if an assumption is false, so that there is no model under the assumptions.
 */
export function decide(state: State): boolean {
  const { trail, assumptions } = state;
  let literal = assumptions.nextOpen(trail);
  if (literal !== NO_LITERAL && trail.values[literal] === FALSE) {
    assumptions.explainFailure(state, literal);
    return false;
  }
  if (literal === NO_LITERAL && state.dlis !== undefined) literal = state.dlis.pick();
  if (literal === NO_LITERAL) literal = chooseLiteral(state, state.options.target && state.modes.stable);
  trail.decide(literal);
  return true;
}

/** The variable that `state.order` ranks first among the free ones, with the sign that `state.phases` prefers. */
export function chooseLiteral(state: State, useTarget: boolean): Literal {
  // #region exercise phase-saving
  const variable = state.order.next();
  return state.phases.preferred(variable, useTarget) === TRUE ? positive(variable) : negative(variable);
  // #endregion
}

/**
 * Returns to the end of `level`, which may be the current one. For each variable that this frees, it saves the value
 * in `state.phases.saved` and tells `state.order`. Takes time in proportion to the number of variables freed.
 */
export function backtrack(state: State, level: number): void {
  // #region exercise phase-saving
  const { trail, order } = state;
  if (level === trail.level) return;
  const { saved } = state.phases;
  const { literals, values, size } = trail;
  for (let index = trail.levelStarts[level + 1]; index < size; index++) {
    const variable = variableOf(literals[index]);
    saved[variable] = values[positive(variable)];
    order.release(variable);
  }
  trail.backtrack(level);
  // #endregion
}
