// Equivalent-literal substitution. Literals on a cycle of binary clauses are equal in every model, so one of them
// can stand for all. Congruence, sweeping and probing find equivalences; this is what puts them to use.
import type { Pausable } from "../../../../shared/budget.ts";
import { type Literal, NO_LITERAL, negate, positive, variableOf } from "../../../../shared/literal.ts";
import { type Clause, NO_CLAUSE } from "../../../1-dpll/clauses.ts";
import { Implications } from "./implications.ts";
import type { Simplifier } from "./simplifier.ts";

export function* substitute(simplifier: Simplifier): Pausable<number> {
  const { frozen, state } = simplifier;
  // By literal: the literal that replaces it, or NO_LITERAL.
  const replacements = new Int32Array(simplifier.values.length);
  const replaced: Literal[] = [];
  let contradictory: Literal = NO_LITERAL;
  const graph = yield* Implications.load(simplifier);
  yield* graph.visitCycles((component) => {
    const sorted = component.slice().sort();
    const leader = sorted.find((literal) => frozen[variableOf(literal)] === 1) ?? sorted[0];
    for (const [index, literal] of sorted.entries()) {
      if (index > 0 && sorted[index - 1] === negate(literal)) contradictory = literal;
      if (literal === leader || frozen[variableOf(literal)]) continue;
      replacements[literal] = leader;
      if (literal === positive(variableOf(literal))) replaced.push(literal);
    }
  });
  if (contradictory !== NO_LITERAL) {
    // It implies its own negation, and the other way round.
    simplifier.deriveUnit(contradictory);
    simplifier.propagateRoot();
    return 1;
  }
  if (replaced.length === 0) return 0;

  for (const literal of replaced) rememberEquivalence(simplifier, literal, replacements[literal]);
  if (simplifier.mustPause()) yield;
  rewriteAll(simplifier, replacements);
  simplifier.charge(2 * simplifier.passTicks());
  for (const literal of replaced) state.variables.remove(variableOf(literal));
  yield* simplifier.rewatch();
  return replaced.length;
}

function rememberEquivalence(simplifier: Simplifier, literal: Literal, leader: Literal): void {
  for (const clause of [
    [literal, negate(leader)],
    [negate(literal), leader],
  ]) {
    simplifier.extension.push(clause[0], clause, 0, 2);
    // If the variable is ever brought back, so are these.
    if (simplifier.incremental) simplifier.state.proof?.add(clause, 0, 2);
  }
}

function rewriteAll(simplifier: Simplifier, replacements: Int32Array): void {
  const { clauses } = simplifier;
  const top = clauses.top;
  for (let clause = clauses.first(); clause !== NO_CLAUSE && clause < top; clause = clauses.next(clause)) {
    rewrite(simplifier, clause, replacements);
  }
}

function rewrite(simplifier: Simplifier, clause: Clause, replacements: Int32Array): void {
  const { clauses, draft, marks } = simplifier;
  const { words } = clauses;
  const end = clauses.end(clause);
  let position = clause;
  while (position < end && replacements[words[position]] === NO_LITERAL) position++;
  if (position === end) return;

  let tautology = false;
  draft.clear();
  for (position = clause; position < end; position++) {
    const literal = replacements[words[position]] || words[position];
    if (marks[negate(literal)]) tautology = true;
    if (!marks[literal]) draft.push(literal);
    marks[literal] = 1;
  }
  for (let index = 0; index < draft.size; index++) marks[draft.items[index]] = 0;
  simplifier.charge(end - clause);
  if (tautology) simplifier.discard(clause);
  else simplifier.replace(clause);
}
