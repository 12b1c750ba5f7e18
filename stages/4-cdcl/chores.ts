// Work beside the search: rephasing, simplification, and the upkeep of the watch scheme. The assignment has none.

import type { Pausable } from "../../shared/budget.ts";
import { backtrack } from "./decide.ts";
import type { Chore, State } from "./state.ts";
import { chargeMode } from "./switch-mode.ts";

export function choresDue(state: State): boolean {
  return state.statistics.conflicts >= state.nextChores;
}

/** Runs the first chore that is due. Returns false if that refuted the formula. */
export function doChores(state: State): boolean {
  state.pausedChore = firstDueChore(state);
  return continueChore(state);
}

/** Goes on with a paused chore, if there is one, to its end or its next pause. Returns the same as `doChores`. */
export function continueChore(state: State): boolean {
  if (state.pausedChore?.next().done) state.pausedChore = undefined;
  return state.pausedChore !== undefined || !state.refuted;
}

function* firstDueChore(state: State): Pausable<void> {
  const { chores, statistics } = state;
  const chore = chores.find(({ due }) => statistics.conflicts >= due);
  if (chore !== undefined && !chore.needless?.(state)) {
    backtrack(state, 0);
    chargeMode(state);
    yield* chore.run(state) ?? [];
    state.chargedTicks = statistics.ticks;
  }
  state.nextChores = Math.min(...chores.map(({ due }) => due));
}

/** Saved phases mean something after this many conflicts, so the first upkeep need not wait a whole interval. */
const FIRST_UPKEEP = 1000;

/** Lets a watch scheme sort its clauses by the saved phases. */
export function schemeUpkeep(interval: number): Chore {
  return {
    due: Math.min(interval, FIRST_UPKEEP),
    run(state: State): undefined {
      state.scheme.maintain?.(state.phases.saved);
      this.due = state.statistics.conflicts + interval;
    },
  };
}
