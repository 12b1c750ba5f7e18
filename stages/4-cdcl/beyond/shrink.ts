// Shrinking does for the learned clause's lower levels what analysis did for the top one: it resolves a level's
// literals down to one implication point. That only pays if it brings in nothing new from further below.
import { type Literal, NO_LITERAL, negate, variableOf } from "../../../shared/literal.ts";
import type { State } from "../state.ts";

/** Marks: analysis met the variable, so the clause's literals force it; and it is waiting to be resolved away. */
const MET = 1;
const OPEN = 2;

export function shrink(state: State): void {
  const { learned, met, marks, levelMarks, marked } = state.analysis;
  const { levels } = state.trail;
  const { items, size } = learned;
  let crowded = false;
  for (let index = 1; index < size; index++) {
    if (levelMarks[levels[variableOf(items[index])]]++ > 0) crowded = true;
  }
  if (crowded) {
    for (let index = 0; index < met.size; index++) marks[met.items[index]] = MET;
    for (let index = 1; index < size; index++) marks[variableOf(items[index])] = MET | OPEN;
  }

  // A level's mark is its number of literals until it has been tried; then 1 if they stay, and -1 if they go.
  learned.size = 1;
  for (let index = 1; index < size; index++) {
    const level = levels[variableOf(items[index])];
    let literal = items[index];
    if (levelMarks[level] > 1) {
      const point = implicationPoint(state, level, levelMarks[level]);
      levelMarks[level] = point === NO_LITERAL ? 1 : -1;
      if (point !== NO_LITERAL) literal = negate(point);
    } else if (levelMarks[level] < 0) continue;
    items[learned.size++] = literal;
  }

  for (let index = 1; index < learned.size; index++) levelMarks[levels[variableOf(items[index])]] = 0;
  if (crowded) for (let index = 0; index < met.size; index++) marks[met.items[index]] = 0;
  while (marked.size > 0) marks[marked.pop()] = 0;
}

/** The latest literal of the level that forces all its OPEN ones, given MET ones from below; or NO_LITERAL. */
function implicationPoint(state: State, level: number, openCount: number): Literal {
  const { clauses, trail, statistics } = state;
  const { marks, marked } = state.analysis;
  const { words } = clauses;
  const { literals, levels } = trail;
  let open = openCount;
  for (let index = trail.levelStarts[level + 1] - 1; ; index--) {
    const variable = variableOf(literals[index]);
    if (marks[variable] < OPEN) continue;
    if (--open === 0) return literals[index];
    const reason = trail.reasons[variable];
    statistics.ticks++;
    for (let position = reason; position < clauses.end(reason); position++) {
      const other = variableOf(words[position]);
      if (levels[other] !== level) {
        if (levels[other] > 0 && (marks[other] & MET) === 0) return NO_LITERAL;
      } else if (marks[other] < OPEN) {
        marks[other] |= OPEN;
        marked.push(other);
        open++;
      }
    }
  }
}
