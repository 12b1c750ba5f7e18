// What happens at a conflict, step by step.
import { type Clause, LEARNED, USED } from "../1-dpll/clauses.ts";
import { analyze } from "./analyze.ts";
import { backjump } from "./backjump.ts";
import { meetReasons } from "./beyond/bump-reasons.ts";
import { shrink } from "./beyond/shrink.ts";
import { minimize } from "./minimize.ts";
import type { State } from "./state.ts";

/** Reports a false clause to the statistics and the trace. At level 0 it also ends the proof. */
export function recordConflict(state: State, conflict: Clause): void {
  state.statistics.conflicts++;
  state.trace?.conflict(conflict);
  if (state.trail.level === 0) refute(state);
}

/** Ends the proof. Unit propagation alone must lead to a conflict. */
export function refute(state: State): void {
  if (!state.refuted) state.proof?.add([], 0, 0);
  state.refuted = true;
}

/** Learns a clause from a conflict above level 0, jumps back, and implies the clause's first literal. */
export function learnFrom(state: State, conflict: Clause): void {
  const { analysis, options, trail } = state;
  const { learned, met } = analysis;
  if (options.target && state.modes.stable) state.phases.noteProgress(trail);
  learned.clear();
  met.clear();
  analyze(state, conflict);
  if (options.minimize) minimize(state);
  if (options.shrink) shrink(state);
  if (options.bumpReasons && state.modes.stable) meetReasons(state);

  state.trace?.bump(met.view());
  state.statistics.ticks += met.size;
  state.order.bump(met);

  const glue = analysis.glueOf(learned.items, 0, learned.size, trail.levels);
  state.restarts.noteConflict(glue, state.modes.stable);
  state.favour.noteConflict(glue);
  backjump(state, storeLearned(state, glue));
}

function storeLearned(state: State, glue: number): Clause {
  const { clauses } = state;
  const { learned } = state.analysis;
  const clause = clauses.add(learned.items, learned.size, LEARNED | USED);
  clauses.setGlue(clause, glue);
  if (state.options.reduce === "activity") state.activityReduction.noteLearned(clauses, clause);
  state.statistics.learnedClauses++;
  state.proof?.add(learned.items, 0, learned.size);
  state.trace?.learn(clause, learned.view());
  return clause;
}
