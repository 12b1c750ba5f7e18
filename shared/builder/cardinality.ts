// Clauses that say how many of some literals are true. A literal that is listed twice counts twice.

/** The part of `FormulaBuilder` that these need. */
export interface Target {
  clause(literals: readonly number[]): void;
  variable(): number;
  and(left: number, right: number): number;
  or(left: number, right: number): number;
}

const MOST_PAIRWISE = 8;

const negated = (literals: readonly number[]): number[] => literals.map((literal) => -literal);

export function noTwo(target: Target, literals: readonly number[]): void {
  for (let first = 0; first < literals.length; first++) {
    for (let second = first + 1; second < literals.length; second++) {
      target.clause([-literals[first], -literals[second]]);
    }
  }
}

/**
 * A long list is cut into short ones, where a helper is true if any of the earlier literals is. Unless the helpers are
 * `loose`, it is true only then, so that one solution is one model.
 */
export function atMostOne(target: Target, literals: readonly number[], loose = false): void {
  let group: number[] = [];
  for (const literal of literals) {
    if (group.length === MOST_PAIRWISE) {
      const earlier = target.variable();
      const members = [...group.slice(0, -1), -earlier];
      noTwo(target, members);
      if (!loose) target.clause(members);
      group = [earlier, group[MOST_PAIRWISE - 1]];
    }
    group.push(literal);
  }
  noTwo(target, group);
}

/**
 * A sequential counter up to `count`, which is from 1 to the number of literals. Returns a literal that is true if at
 * least that many are. If it is `bounded`, no more may be.
 */
export function countTo(
  target: Target,
  count: number,
  literals: readonly number[],
  bounded: boolean,
): number {
  // moreThan[k] is true if and only if more than k of the literals so far are.
  let moreThan: number[] = [];
  for (const literal of literals) {
    const before = moreThan;
    if (bounded && before.length === count) target.clause([-before[count - 1], -literal]);
    moreThan = Array.from({ length: Math.min(before.length + 1, count) }, (_, k) => {
      const reachedNow = k === 0 ? literal : target.and(before[k - 1], literal);
      return k < before.length ? target.or(before[k], reachedNow) : reachedNow;
    });
  }
  return moreThan[count - 1];
}

// A counter's size grows with its count, so each of these counts the false literals where those are fewer.

export function atMost(target: Target, count: number, literals: readonly number[]): void {
  if (count >= literals.length) return;
  if (2 * count > literals.length) atLeast(target, literals.length - count, negated(literals));
  else if (count === 0) for (const literal of literals) target.clause([-literal]);
  else if (count === 1) atMostOne(target, literals);
  else countTo(target, count, literals, true);
}

export function atLeast(target: Target, count: number, literals: readonly number[]): void {
  if (count === 0) return;
  if (count > literals.length) target.clause([]);
  else if (count === 1) target.clause(literals);
  else if (2 * count > literals.length) atMost(target, literals.length - count, negated(literals));
  else target.clause([countTo(target, count, literals, false)]);
}

export function exactly(target: Target, count: number, literals: readonly number[]): void {
  if (count <= 1 || count >= literals.length - 1) {
    atLeast(target, count, literals);
    atMost(target, count, literals);
  } else if (2 * count > literals.length) exactly(target, literals.length - count, negated(literals));
  else target.clause([countTo(target, count, literals, true)]);
}
