// Work beside the search: rephasing, simplification, and the upkeep of the watch scheme. The assignment has none.
import { backtrack } from "./decide.ts";
import type { State } from "./state.ts";
import { chargeMode } from "./switch-mode.ts";

export interface Chore {
  /** The number of conflicts at which it is next due. */
  due: number;
  /** Runs at level 0 with everything propagated, and moves `due` on. It may set `state.refuted`. */
  run(state: State): void;
}

export function choresDue(state: State): boolean {
  return state.statistics.conflicts >= state.nextChores;
}

/** Runs the first chore that is due. Returns false if that refuted the formula. */
export function doChores(state: State): boolean {
  const { chores, statistics } = state;
  const chore = chores.find(({ due }) => statistics.conflicts >= due);
  if (chore !== undefined) {
    backtrack(state, 0);
    chargeMode(state);
    chore.run(state);
    state.chargedTicks = statistics.ticks;
  }
  state.nextChores = Math.min(...chores.map(({ due }) => due));
  return !state.refuted;
}
