// A literal of the learned clause is redundant if the clause's other literals already force it to be false: each
// other literal of its reason is at level 0, or in the clause, or redundant in turn.
import { type Variable, variableOf } from "../../shared/literal.ts";
import { NO_CLAUSE } from "../1-dpll/clauses.ts";
import { openClause } from "./analysis.ts";
import type { State } from "./state.ts";

/** A chain of reasons longer than this may be given up on, so that recursion is safe here. */
export const MAX_DEPTH = 200;

/**
 * Drops the redundant literals of `analysis.learned`. The first literal stays first. Calls `openClause` on each
 * reason that it reads, and remembers its verdicts so that it reads none twice. All marks are 0 again at the end,
 * and `marked` is empty. Its time depends on the reasons that it reads, not on the number of variables.
 */
export function minimize(state: State): void {
  // #region exercise minimize
  const { learned, marks, levelMarks, marked } = state.analysis;
  const { levels } = state.trail;
  const { items } = learned;
  for (let index = 0; index < learned.size; index++) {
    const variable = variableOf(items[index]);
    marks[variable] = IN_CLAUSE;
    levelMarks[levels[variable]]++;
    marked.push(variable);
  }

  let kept = 1;
  for (let index = 1; index < learned.size; index++) {
    const variable = variableOf(items[index]);
    // A literal's reason has another literal of the same level, so one that is alone on its level is needed.
    if (levelMarks[levels[variable]] === 1 || !reasonIsCovered(state, variable, 0))
      items[kept++] = items[index];
  }
  learned.size = kept;

  while (marked.size > 0) {
    const variable = marked.pop();
    marks[variable] = 0;
    levelMarks[levels[variable]] = 0;
  }
  // #endregion
}

// #region solution
const IN_CLAUSE = 1;
const COVERED = 2;
const NOT_COVERED = 3;

/** Whether the variable has a reason, and the clause's literals force all the rest of that reason. */
function reasonIsCovered(state: State, variable: Variable, depth: number): boolean {
  const { clauses, trail } = state;
  const reason = trail.reasons[variable];
  if (reason === NO_CLAUSE || depth > MAX_DEPTH) return false;
  openClause(state, reason);
  const { marks, levelMarks, marked } = state.analysis;
  const { words } = clauses;
  const end = clauses.end(reason);
  for (let position = reason; position < end; position++) {
    const other = variableOf(words[position]);
    if (other === variable) continue;
    if (marks[other] === 0) {
      const level = trail.levels[other];
      if (level === 0) continue;
      // On a level that the clause does not touch, the reasons lead back to a decision outside the clause.
      if (levelMarks[level] === 0) return false;
      marks[other] = reasonIsCovered(state, other, depth + 1) ? COVERED : NOT_COVERED;
      marked.push(other);
    }
    if (marks[other] === NOT_COVERED) return false;
  }
  return true;
}
// #endregion
