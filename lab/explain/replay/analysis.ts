// The resolutions of a conflict. They come from the trail, not from the trace's `resolve` lines, so the page shows
// the true first-UIP clause beside whatever a solver learned.
import type { Analysis, Assignment, Conflict } from "./types.ts";

function latest(assignments: Iterable<Assignment>): Assignment | undefined {
  let found: Assignment | undefined;
  for (const each of assignments) if (found === undefined || each.position > found.position) found = each;
  return found;
}

/** A false clause is kept as the assignments that make it false. Those of level 0 hold for good, and drop out. */
function addCauses(clause: Set<Assignment>, causes: readonly Assignment[]): void {
  for (const cause of causes) if (cause.level > 0) clause.add(cause);
}

function resolve(clause: Set<Assignment>, pivot: Assignment): void {
  clause.delete(pivot);
  addCauses(clause, pivot.causes);
}

/** The pivots that remove every literal outside `wanted`, or undefined if one of them has no reason. */
function minimise(frontier: readonly Assignment[], wanted: Set<number>): Assignment[] | undefined {
  const clause = new Set(frontier);
  const pivots: Assignment[] = [];
  for (;;) {
    const pivot = latest([...clause].filter(({ literal }) => !wanted.has(-literal)));
    if (pivot === undefined) return clause.size === wanted.size ? pivots : undefined;
    if (pivot.reason === undefined || pivot === frontier[0]) return undefined;
    pivots.push(pivot);
    resolve(clause, pivot);
  }
}

/** `learned` has no literals of level 0. Undefined if no literal of the clause is above level 0. */
export function analyse(
  causes: readonly Assignment[],
  learned: readonly number[] | undefined,
): Analysis | undefined {
  const clause = new Set<Assignment>();
  addCauses(clause, causes);
  const pivots: Assignment[] = [];
  for (let pivot = latest(clause); pivot !== undefined; pivot = latest(clause)) {
    const others = [...clause].filter((each) => each !== pivot);
    if (pivot.reason === undefined || others.every(({ level }) => level < pivot.level)) {
      const frontier = [pivot, ...others.sort((one, other) => other.position - one.position)];
      const minimised = learned && minimise(frontier, new Set(learned));
      return { pivots, uip: pivot, frontier, minimised: minimised ?? [], agrees: minimised !== undefined };
    }
    pivots.push(pivot);
    resolve(clause, pivot);
  }
  return undefined;
}

/** The conflict's clause and then each resolvent, as the assignments that make them false, the latest first. */
export function resolvents({ causes, analysis }: Conflict): Assignment[][] {
  const clause = new Set<Assignment>();
  const inOrder = (): Assignment[] => [...clause].sort((one, other) => other.position - one.position);
  addCauses(clause, causes);
  const rows = [inOrder()];
  for (const pivot of [...(analysis?.pivots ?? []), ...(analysis?.minimised ?? [])]) {
    resolve(clause, pivot);
    rows.push(inOrder());
  }
  return rows;
}
