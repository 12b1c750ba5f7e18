// Reason-side bumping: the variables that forced the learned clause's literals were close to the conflict too.
import { variableOf } from "../../../shared/literal.ts";
import { NO_CLAUSE } from "../../1-dpll/clauses.ts";
import type { State } from "../state.ts";

/** Where reasons are long, bumping them all would drown the variables that really took part. */
const MOST_GROWTH = 10;

/** Adds those variables to `analysis.met`. */
export function meetReasons(state: State): void {
  const { clauses, trail } = state;
  const { learned, met, marks } = state.analysis;
  const metBefore = met.size;
  for (let index = 0; index < metBefore; index++) marks[met.items[index]] = 1;
  for (let index = 0; index < learned.size && met.size <= MOST_GROWTH * metBefore; index++) {
    const reason = trail.reasons[variableOf(learned.items[index])];
    if (reason === NO_CLAUSE) continue;
    state.statistics.ticks++;
    for (let position = reason; position < clauses.end(reason); position++) {
      const variable = variableOf(clauses.words[position]);
      if (marks[variable] || trail.levels[variable] === 0) continue;
      marks[variable] = 1;
      met.push(variable);
    }
  }
  for (let index = 0; index < met.size; index++) marks[met.items[index]] = 0;
  if (met.size > MOST_GROWTH * metBefore) met.size = metBefore;
}
