// Shrinking does for the learned clause's lower levels what analysis did for the top one: it resolves a level's
// literals down to one implication point. That only pays if it brings in nothing new from further below.
import {
  type Literal,
  NO_LITERAL,
  negative,
  positive,
  TRUE,
  type Variable,
  variableOf,
} from "../../../shared/literal.ts";
import type { State } from "../state.ts";
import { NewestFirst } from "./newest-first.ts";

/** Made once for each solver, so that a conflict allocates nothing. */
interface Memory {
  /** The variables that are waiting to be resolved away. Empty between levels. */
  readonly waiting: NewestFirst;
  /** The clause's variables, chained by level: the first one by level, and the next one by variable. */
  readonly firsts: Int32Array;
  readonly nexts: Int32Array;
}

const memories = new WeakMap<State, Memory>();

function memoryOf(state: State): Memory {
  const known = memories.get(state);
  if (known !== undefined) return known;
  const slots = state.trail.variableCount + 1;
  const memory = {
    waiting: new NewestFirst(state.trail),
    firsts: new Int32Array(slots),
    nexts: new Int32Array(slots),
  };
  memories.set(state, memory);
  return memory;
}

export function shrink(state: State): void {
  const { learned, met, marks, levelMarks } = state.analysis;
  const { levels } = state.trail;
  const { items, size } = learned;
  const memory = memoryOf(state);
  const { firsts, nexts } = memory;
  let crowded = false;
  for (let index = 1; index < size; index++) {
    const variable = variableOf(items[index]);
    const level = levels[variable];
    nexts[variable] = firsts[level];
    firsts[level] = variable;
    if (levelMarks[level]++ > 0) crowded = true;
  }
  // The clause's literals force every variable that analysis met on a lower level, so those are not new.
  if (crowded) for (let index = 0; index < met.size; index++) marks[met.items[index]] = 1;

  // A level's mark is its number of literals until it has been tried; then 1 if they stay, and -1 if they go.
  learned.size = 1;
  for (let index = 1; index < size; index++) {
    const level = levels[variableOf(items[index])];
    let literal = items[index];
    if (levelMarks[level] > 1) {
      const single = singleLiteral(state, memory, level, levelMarks[level]);
      levelMarks[level] = single === NO_LITERAL ? 1 : -1;
      if (single !== NO_LITERAL) literal = single;
    } else if (levelMarks[level] < 0) continue;
    items[learned.size++] = literal;
  }

  for (let index = 1; index < learned.size; index++) levelMarks[levels[variableOf(items[index])]] = 0;
  if (crowded) for (let index = 0; index < met.size; index++) marks[met.items[index]] = 0;
}

/** The latest false literal of the level that can stand for the clause's `count` literals there; or NO_LITERAL. */
function singleLiteral(
  state: State,
  { waiting, firsts, nexts }: Memory,
  level: number,
  count: number,
): Literal {
  for (let variable = firsts[level]; waiting.size < count; variable = nexts[variable]) waiting.add(variable);
  while (waiting.size > 1) {
    if (replaceByCauses(state, waiting.takeLatest(), waiting)) continue;
    waiting.clear();
    return NO_LITERAL;
  }
  const point = waiting.takeLatest();
  return state.trail.values[positive(point)] === TRUE ? negative(point) : positive(point);
}

/** Lets the causes on the variable's own level wait in its stead. Returns false if one from below is new. */
function replaceByCauses(state: State, variable: Variable, waiting: NewestFirst): boolean {
  const { clauses, trail, statistics, analysis } = state;
  const { levels } = trail;
  const reason = trail.reasons[variable];
  statistics.ticks++;
  for (let position = reason; position < clauses.end(reason); position++) {
    const cause = variableOf(clauses.words[position]);
    if (levels[cause] === levels[variable]) {
      if (cause !== variable) waiting.add(cause);
    } else if (levels[cause] > 0 && analysis.marks[cause] === 0) return false;
  }
  return true;
}
