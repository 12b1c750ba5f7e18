import { variableOf } from "../../shared/literal.ts";
import { backtrack } from "./decide.ts";
import type { State } from "./state.ts";

export function restarting(state: State): boolean {
  return state.restarts.due(state.modes.stable);
}

export function restart(state: State): void {
  state.trace?.restart();
  state.statistics.restarts++;
  state.restarts.noteRestart();
  backtrack(state, state.options.reuseTrail ? reusableLevel(state) : 0);
}

/** Decisions that outrank every free variable would be made again, with the same values, so they can stay. */
function reusableLevel(state: State): number {
  const { trail, order } = state;
  if (state.dlis !== undefined || state.variables.freeCount() === 0) return 0;
  const bestFree = order.rank(order.next());
  let level = 0;
  while (level < trail.level && order.rank(variableOf(trail.decisionAt(level + 1))) > bestFree) level++;
  return level;
}
