// When stage 4 restarts, reduces and switches mode. At a fixpoint it does the first of these that is due.
import { SEARCH_EVENTS, type TraceEvent } from "../events.ts";
import { claimsFixpoint, type Replay } from "../replay.ts";
import { givesUp, type Objection, rule } from "../rule.ts";
import type { Due } from "../schedule.ts";

/** Objects if `action` is taken when it is not due, or something of lower priority is taken when it is. */
function untimely(
  replay: Replay,
  event: TraceEvent,
  action: string,
  verb: string,
  { due, why }: Due,
): Objection {
  if (!claimsFixpoint(replay, event)) return false;
  if (event.kind === action) return due === "no" && `It is not yet time to ${verb} (${why}).`;
  return due === "yes" && `It is time to ${verb} (${why}), but the next step is "${event.kind}".`;
}

export const restartsFollowPolicy = rule({
  name: "restarts-follow-policy",
  statement: "The search restarts when its policy says so, and only then.",
  hint: "The search asks `restarting` in every round that has no conflict, before it reduces, switches mode or decides.",
  on: ["restart", "reduce", "mode", "decide"],
  check: (replay, event) => untimely(replay, event, "restart", "restart", replay.learning.schedule.restart()),
});

export const reductionsAreOnTime = rule({
  name: "reductions-are-on-time",
  statement: "Reduction r comes reduceInterval × √r conflicts after the one before.",
  hint: "The search asks `reducing` after `restarting`, and before it switches mode or decides.",
  on: ["reduce", "mode", "decide"],
  check: (replay, event) => untimely(replay, event, "reduce", "reduce", replay.learning.schedule.reduction()),
});

export const modesSwitchByTicks = rule({
  name: "modes-switch-by-ticks",
  statement:
    "The first phase ends by conflicts and costs T ticks. The phases after it last T, 4T, 4T, 9T, 9T, … ticks.",
  hint: "After the first phase only ticks count: not conflicts, and not the clock. The search asks `switchingMode` before it decides.",
  on: ["mode", "decide"],
  check: (replay, event) =>
    untimely(replay, event, "mode", "switch mode", replay.learning.schedule.modeSwitch(replay.knownTicks)),
});

export const backtracksHaveCause = rule({
  name: "backtracks-have-cause",
  statement:
    "A restart or a switch of mode returns to level 0. Otherwise the search backtracks only after learning.",
  hint: "Leave backtracking to `learnFrom`, `restart` and `switchMode`.",
  on: SEARCH_EVENTS,
  check({ owed }, event) {
    if (owed.step === "nothing")
      return event.kind === "backtrack" && "It backtracks with no conflict, restart or switch.";
    const goesOn = event.kind !== "backtrack" && !givesUp(event);
    return owed.step === "root" && goesOn && 'The next step must be "backtrack 0".';
  },
});

export const ticksAreChargedRightly = rule({
  name: "ticks-are-charged-rightly",
  statement: "The solver's ticks are the sum of its steps' costs, by the table in shared/ticks.ts.",
  hint: "The given code charges for each scan, visit, move, assignment, opened clause and bump. Add no ticks of your own, and take none away.",
  on: ["ticks"],
  check: ({ knownTicks }, { total }) =>
    knownTicks !== undefined &&
    total !== knownTicks &&
    `It has counted ${total} ticks, but its steps cost ${knownTicks}.`,
});
