// What a conflict teaches, by the textbook: clauses as sets, and resolution one step at a time.
import type { Assignment, ClauseRecord, Position } from "./position.ts";

export interface Derivation {
  /** The negation of the first UIP. */
  asserting: number;
  /** The first-UIP clause's other literals, but for those of level 0. */
  others: Set<number>;
  /** The conflict, then each reason that was resolved with. */
  used: ClauseRecord[];
  /** The variables above level 0 in those clauses. */
  met: Set<number>;
}

/** The conflict is false, and has a literal of the current level, which is not 0. */
export function deriveFirstUip(position: Position, conflict: ClauseRecord): Derivation {
  const aboveRoot = (literal: number): boolean => position.levelOf(literal) > 0;
  const resolvent = new Set(conflict.literals.filter(aboveRoot));
  const used = [conflict];
  for (;;) {
    const current = [...resolvent]
      .map((literal) => position.assignmentOf(literal) as Assignment)
      .filter(({ level }) => level === position.level);
    const latest = current.reduce((one, other) => (one.place > other.place ? one : other));
    resolvent.delete(-latest.literal);
    if (current.length === 1) {
      const met = new Set(used.flatMap(({ literals }) => literals.filter(aboveRoot).map(Math.abs)));
      return { asserting: -latest.literal, others: resolvent, used, met };
    }
    const reason = latest.reason as ClauseRecord;
    used.push(reason);
    for (const literal of reason.literals.filter(aboveRoot)) {
      if (literal !== latest.literal) resolvent.add(literal);
    }
  }
}

/** The literals that the reasons on the trail make false, given only that these are. */
export function forcedBy(position: Position, literals: ReadonlySet<number>): Set<number> {
  const forced = new Set<number>();
  const isCovered = (literal: number): boolean =>
    literals.has(literal) || forced.has(literal) || position.levelOf(literal) === 0;
  // One pass is enough, since a reason's other literals are older than the one that it implied.
  for (const { literal, reason } of position.trail) {
    if (reason?.literals.every((other) => other === literal || isCovered(other))) forced.add(-literal);
  }
  return forced;
}

/** The literals of a false clause that its other literals force to be false. */
export function redundantIn(position: Position, literals: ReadonlySet<number>): Set<number> {
  const forced = forcedBy(position, literals);
  return new Set([...literals].filter((literal) => forced.has(literal)));
}

/** The most reasons on any path back from one of these literals. */
export function longestChain(position: Position, literals: Iterable<number>): number {
  const lengths = new Map<number, number>();
  const longestOf = (some: readonly number[]): number =>
    some.reduce((longest, literal) => Math.max(longest, lengths.get(Math.abs(literal)) ?? 0), 0);
  for (const { literal, level, reason } of position.trail) {
    if (reason !== undefined && level > 0) lengths.set(Math.abs(literal), 1 + longestOf(reason.literals));
  }
  return longestOf([...literals]);
}

/** Whether making all the literals false leads to a conflict by unit propagation alone. */
export function followsByPropagation(position: Position, literals: readonly number[]): boolean {
  const roots = position.trail.filter(({ level }) => level === 0).map(({ literal }) => literal);
  const assumed = new Set([...roots, ...literals.map((literal) => -literal)]);
  // A Set's iterator also visits what is added on the way.
  for (const literal of assumed) {
    if (assumed.has(-literal)) return true;
    for (const clause of position.holders(-literal)) {
      const left = clause.literals.filter((each) => !assumed.has(-each));
      if (left.length === 0) return true;
      if (left.length === 1) assumed.add(left[0]);
    }
  }
  return false;
}
