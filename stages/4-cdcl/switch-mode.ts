import { FREE, positive } from "../../shared/literal.ts";
import { backtrack } from "./decide.ts";
import type { State } from "./state.ts";

/** Charges the current mode with the ticks since the last call. */
export function chargeMode(state: State): void {
  state.modes.charge(state.statistics.ticks - state.chargedTicks);
  state.chargedTicks = state.statistics.ticks;
}

/** From now on, the profile counts work as the current mode's. */
export function profileSearch(state: State): void {
  state.context.profile?.enter(state.modes.stable ? "stable" : "focused");
}

export function switchingMode(state: State): boolean {
  chargeMode(state);
  if (!state.modes.due(state.statistics.conflicts)) return false;
  return !(state.options.favourMode && state.favour.prolongs());
}

export function switchMode(state: State): void {
  const { modes, trace, statistics } = state;
  modes.advance();
  statistics.modeSwitches++;
  profileSearch(state);
  trace?.ticks(statistics.ticks);
  trace?.mode(modes.stable ? "stable" : "focused");
  backtrack(state, 0);
  state.restarts.noteModeSwitch();
  // The order that takes over has heard nothing of the backtracking while it was out of use.
  state.order = state.orderForMode();
  for (let variable = 1; variable <= state.variables.count; variable++) {
    if (state.trail.values[positive(variable)] === FREE) state.order.release(variable);
  }
}
