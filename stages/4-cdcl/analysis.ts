// What analysis and minimisation call for each clause that they read.
import { type Clause, LEARNED, USED } from "../1-dpll/clauses.ts";
import type { State } from "./state.ts";

/** Reports that minimisation opens a clause. */
export function openClause(state: State, clause: Clause): void {
  state.trace?.resolve(clause);
  state.statistics.ticks++;
}

/** Reports that analysis opens a clause to resolve with it, which also counts in the clause's favour. */
export function useClause(state: State, clause: Clause): void {
  const { clauses, options } = state;
  openClause(state, clause);
  if (!clauses.has(clause, LEARNED)) return;
  clauses.set(clause, USED);
  if (options.reduce === "activity") state.activityReduction.bump(clauses, clause);
  const updatesGlue = options.updateGlue && state.statistics.conflicts >= options.updateGlueDelay;
  if (updatesGlue && clauses.glue(clause) > options.keptGlue) {
    const glue = state.analysis.glueOf(clauses.words, clause, clauses.end(clause), state.trail.levels);
    if (glue < clauses.glue(clause)) clauses.setGlue(clause, glue);
  }
}
