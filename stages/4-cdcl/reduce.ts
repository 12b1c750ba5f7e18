// Every learned clause slows propagation down, and few are ever useful again, so now and then the worst ones go.
// A clause of low glue ties few levels together, and is the likeliest to become unit again.
import { TRUE, variableOf } from "../../shared/literal.ts";
import { type Clause, LEARNED, NO_CLAUSE, USED } from "../1-dpll/clauses.ts";
import { collectGarbage, deleteLearned } from "./garbage.ts";
import type { State } from "./state.ts";

export function reducing(state: State): boolean {
  const { reduce: policy } = state.options;
  if (policy === "activity") return state.activityReduction.due(state.trail);
  return policy === "tiers" && state.statistics.conflicts >= state.nextReduction;
}

export function reduce(state: State): void {
  const { statistics, options } = state;
  state.trace?.reduce();
  statistics.reductions++;
  const doomed =
    options.reduce === "tiers" ? chooseUseless(state) : state.activityReduction.chooseUseless(state);
  for (const clause of doomed) deleteLearned(state, clause);
  collectGarbage(state);
  state.nextReduction =
    statistics.conflicts + Math.floor(options.reduceInterval * Math.sqrt(statistics.reductions + 1));
}

/** Whether the clause is the reason of a literal on the trail, which may be in any position of it. */
export function isReason(state: State, clause: Clause): boolean {
  // #region exercise reduce
  const { clauses, trail } = state;
  const end = clauses.end(clause);
  for (let position = clause; position < end; position++) {
    const literal = clauses.words[position];
    // A reason has just one true literal. `reasons` is stale for free variables, so the value comes first.
    if (trail.values[literal] === TRUE) return trail.reasons[variableOf(literal)] === clause;
  }
  return false;
  // #endregion
}

/**
 * Returns the clauses to delete, and clears USED on every learned clause.
 *
 * The candidates are the LEARNED clauses, except: units and binary clauses; reasons; those of glue up to
 * `options.keptGlue`; and those of glue up to `options.usedGlue` that are USED. Of n candidates, the worst
 * floor(n · `options.reduceFraction`) go. Higher glue is worse, and at equal glue the longer clause is.
 */
export function chooseUseless(state: State): Clause[] {
  // #region exercise reduce
  const { clauses } = state;
  const { keptGlue, usedGlue, reduceFraction } = state.options;
  const candidates: Clause[] = [];
  for (let clause = clauses.first(); clause !== NO_CLAUSE; clause = clauses.next(clause)) {
    if (!clauses.has(clause, LEARNED)) continue;
    const glueLimit = clauses.has(clause, USED) ? Math.max(usedGlue, keptGlue) : keptGlue;
    clauses.unset(clause, USED);
    if (clauses.size(clause) > 2 && clauses.glue(clause) > glueLimit && !isReason(state, clause))
      candidates.push(clause);
  }
  candidates.sort(
    (one, other) => clauses.glue(other) - clauses.glue(one) || clauses.size(other) - clauses.size(one),
  );
  return candidates.slice(0, Math.floor(candidates.length * reduceFraction));
  // #endregion
}
