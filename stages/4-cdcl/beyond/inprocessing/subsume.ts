// Subsumption and strengthening. If C is a subset of D, then D is useless. If C is a subset of D but for one literal
// that D has negated, then resolving the two takes that literal out of D.
//
// Clauses are taken shortest first, and each is compared with those before it. A clause that could subsume another
// shares all its variables with it, so it is enough to list it under one literal, its rarest.
import type { Pausable } from "../../../../shared/budget.ts";
import { IntList } from "../../../../shared/int-list.ts";
import { type Literal, literalSlots, NO_LITERAL, negate, variableOf } from "../../../../shared/literal.ts";
import { type Clause, type Clauses, COMPARED, DELETED, LEARNED, NO_CLAUSE } from "../../../1-dpll/clauses.ts";
import { OccurrenceLists } from "./occurrence-lists.ts";
import type { Simplifier } from "./simplifier.ts";

const LONGEST_CLAUSE = 100;
const LONGEST_LIST = 100;

export function* subsume(simplifier: Simplifier): Pausable<number> {
  const { clauses, state } = simplifier;
  const counts = new Int32Array(literalSlots(state.variables.count));
  const lists = new OccurrenceLists(simplifier);
  let found = 0;
  for (const clause of schedule(simplifier, counts)) {
    if (simplifier.mustStop()) break;
    if (simplifier.mustPause()) yield;
    if (simplifyWithEarlier(simplifier, lists, clause)) found++;
    if (clauses.has(clause, DELETED)) continue;
    clauses.set(clause, COMPARED);
    let rarest = clauses.words[clause];
    for (let position = clause + 1; position < clauses.end(clause); position++) {
      if (counts[clauses.words[position]] < counts[rarest]) rarest = clauses.words[position];
    }
    if (lists.size(rarest) < LONGEST_LIST) lists.push(rarest, clause);
  }
  if (found > 0) yield* simplifier.rewatch();
  return found;
}

/** The clauses worth comparing, shortest first: those that will last, and share two variables with new ones. */
function schedule(simplifier: Simplifier, counts: Int32Array): Int32Array {
  const { clauses, state } = simplifier;
  const { words } = clauses;
  const lasts = (clause: Clause): boolean =>
    clauses.size(clause) <= LONGEST_CLAUSE &&
    (!clauses.has(clause, LEARNED) || clauses.glue(clause) <= state.options.usedGlue);
  const inNewClause = new Uint8Array(state.variables.count + 1);
  for (let clause = clauses.first(); clause !== NO_CLAUSE; clause = clauses.next(clause)) {
    if (clauses.has(clause, COMPARED) || !lasts(clause)) continue;
    for (let position = clause; position < clauses.end(clause); position++)
      inNewClause[variableOf(words[position])] = 1;
  }
  const bySize = Array.from({ length: LONGEST_CLAUSE + 1 }, () => new IntList());
  for (let clause = clauses.first(); clause !== NO_CLAUSE; clause = clauses.next(clause)) {
    if (!lasts(clause)) continue;
    let shared = 0;
    for (let position = clause; position < clauses.end(clause); position++) {
      shared += inNewClause[variableOf(words[position])];
      counts[words[position]]++;
    }
    if (shared >= 2) bySize[clauses.size(clause)].push(clause);
  }
  simplifier.charge(4 * simplifier.passTicks());
  const all = new IntList();
  for (const { items, size } of bySize) for (let index = 0; index < size; index++) all.push(items[index]);
  return all.view();
}

/** Returns whether some listed clause subsumed or strengthened this one. */
function simplifyWithEarlier(simplifier: Simplifier, lists: OccurrenceLists, clause: Clause): boolean {
  const { clauses, marks } = simplifier;
  const { words } = clauses;
  const end = clauses.end(clause);
  for (let position = clause; position < end; position++) marks[words[position]] = 1;
  let other = NO_CLAUSE;
  let clash = UNRELATED;
  for (let step = 0; step < 2 * (end - clause) && clash === UNRELATED; step++) {
    // Each literal of the clause, and then its negation.
    const literal = words[clause + (step >> 1)] ^ (step & 1);
    simplifier.charge(1 + lists.size(literal));
    for (let index = lists.starts[literal]; index < lists.ends[literal] && clash === UNRELATED; index++) {
      other = lists.entries[index];
      clash = compareWithMarked(clauses, marks, other);
    }
  }
  for (let position = clause; position < end; position++) marks[words[position]] = 0;

  if (clash === UNRELATED) return false;
  if (clash !== NO_LITERAL) simplifier.strengthen(clause, negate(clash));
  else {
    // The formula now depends on the subsuming clause, so reduction must not take it.
    if (!clauses.has(clause, LEARNED)) clauses.unset(other, LEARNED);
    clauses.setGlue(other, Math.min(clauses.glue(other), clauses.glue(clause)));
    simplifier.discard(clause);
  }
  return true;
}

const UNRELATED = -1;

/** NO_LITERAL if all the clause's literals are marked; a literal if only that one is marked negated instead. */
function compareWithMarked(clauses: Clauses, marks: Uint8Array, clause: Clause): Literal {
  const end = clauses.end(clause);
  let clash = NO_LITERAL;
  for (let position = clause; position < end; position++) {
    const literal = clauses.words[position];
    if (marks[literal]) continue;
    if (clash !== NO_LITERAL || !marks[negate(literal)]) return UNRELATED;
    clash = literal;
  }
  return clash;
}
