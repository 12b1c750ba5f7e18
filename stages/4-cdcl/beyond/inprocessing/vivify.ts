// Vivification. Suppose a clause's literals false, one after another. If propagation finds a conflict or makes a
// literal true before they have all been needed, then those that were needed make a shorter clause.
//
// Propagation is the whole cost, so the literals are supposed commonest first and the clauses are taken in
// dictionary order: neighbours then start alike, and share those levels of the trail.
import type { Pausable } from "../../../../shared/budget.ts";
import { IntList } from "../../../../shared/int-list.ts";
import { FREE, type Literal, NO_LITERAL, negate, TRUE, variableOf } from "../../../../shared/literal.ts";
import { type Clause, DELETED, LEARNED, NO_CLAUSE, VIVIFIED } from "../../../1-dpll/clauses.ts";
import type { Simplifier } from "./simplifier.ts";
import { type Candidate, scheduleCandidates } from "./vivify-schedule.ts";

export function* vivify(simplifier: Simplifier): Pausable<number> {
  const { clauses, state } = simplifier;
  const { keptGlue, usedGlue } = state.options;
  const learnedWithGlue = (low: number, high: number) => (clause: Clause) =>
    clauses.has(clause, LEARNED) && clauses.glue(clause) > low && clauses.glue(clause) <= high;
  // What a group leaves of its share goes to those after it.
  const groups = [
    { share: 0.3, includes: learnedWithGlue(-1, keptGlue) },
    { share: 0.75, includes: learnedWithGlue(keptGlue, usedGlue) },
    { share: 1, includes: (clause: Clause) => !clauses.has(clause, LEARNED) },
  ];
  const finalLimit = simplifier.tickLimit;
  const needed = new IntList();
  let found = 0;
  for (const { share, includes } of groups) {
    simplifier.tickLimit = state.statistics.ticks + share * (finalLimit - state.statistics.ticks);
    if (simplifier.mustStop()) continue;
    const { candidates, literals } = scheduleCandidates(simplifier, includes);
    for (const candidate of candidates) {
      if (simplifier.mustStop()) break;
      if (simplifier.mustPause()) yield;
      if (vivifyClause(simplifier, candidate, literals, needed)) found++;
    }
    simplifier.trail.backtrack(0);
  }
  if (found > 0) simplifier.collect();
  return found;
}

function vivifyClause(
  simplifier: Simplifier,
  candidate: Candidate,
  sorted: Int32Array,
  needed: IntList,
): boolean {
  const { clauses, trail, values, state } = simplifier;
  const { clause } = candidate;
  clauses.set(clause, VIVIFIED);
  let level = 0;
  let conflict = NO_CLAUSE;
  let implied = NO_LITERAL;
  for (let index = candidate.start; index < candidate.end && conflict === NO_CLAUSE; index++) {
    const literal = sorted[index];
    if (values[literal] !== FREE && trail.levels[variableOf(literal)] <= level) {
      if (values[literal] !== TRUE) continue;
      implied = literal;
      break;
    }
    if (level === trail.level || trail.decisionAt(level + 1) !== negate(literal)) {
      trail.backtrack(level);
      conflict = simplifier.suppose(negate(literal));
    }
    level++;
  }
  if (implied !== NO_LITERAL && trail.levels[variableOf(implied)] === 0) return false;

  // The clause itself sees to it that there is a conflict or a true literal in the end.
  const cause = implied === NO_LITERAL ? conflict : trail.reasons[variableOf(implied)];
  draftFromDecisions(simplifier, cause, implied, needed);
  if (simplifier.draft.size < clauses.size(clause)) {
    trail.backtrack(0);
    const shorter = simplifier.replace(clause);
    if (shorter !== NO_CLAUSE) clauses.set(shorter, VIVIFIED);
    simplifier.watch(shorter);
    return true;
  }
  if (conflict !== NO_CLAUSE) trail.backtrack(trail.level - 1);
  // Other clauses propagate what this one would, so it adds little.
  const redundant = implied !== NO_LITERAL && cause !== clause && !clauses.has(cause, DELETED);
  if (!redundant || !clauses.has(clause, LEARNED) || clauses.glue(clause) <= state.options.keptGlue)
    return false;
  simplifier.discard(clause);
  return true;
}

/** Drafts the clause of `implied`, if any, and the negations of the decisions that made the rest of `cause` false. */
function draftFromDecisions(simplifier: Simplifier, cause: Clause, implied: Literal, needed: IntList): void {
  const { clauses, trail, draft, marks } = simplifier;
  const { words } = clauses;
  draft.clear();
  if (implied !== NO_LITERAL) draft.push(implied);
  let reason = cause;
  for (let next = 0; ; next++) {
    const end = reason === NO_CLAUSE ? reason : clauses.end(reason);
    for (let position = reason; position < end; position++) {
      const literal = words[position];
      if (marks[literal] || trail.values[literal] === TRUE || trail.levels[variableOf(literal)] === 0)
        continue;
      marks[literal] = 1;
      needed.push(literal);
    }
    if (next === needed.size) break;
    reason = trail.reasons[variableOf(needed.items[next])];
    if (reason === NO_CLAUSE) draft.push(needed.items[next]);
  }
  simplifier.charge(1 + needed.size);
  while (needed.size > 0) marks[needed.pop()] = 0;
}
