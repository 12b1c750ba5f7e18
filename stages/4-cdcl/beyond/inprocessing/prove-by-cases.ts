import { FALSE, FREE, type Literal, negate, TRUE } from "../../../../shared/literal.ts";
import { NO_CLAUSE } from "../../../1-dpll/clauses.ts";
import type { Simplifier } from "./simplifier.ts";

/**
 * Tries to prove a clause by a small DPLL search: suppose it false, and split on the given literals until each
 * branch has a conflict. If that works, the clause joins the formula.
 */
export function proveByCases(simplifier: Simplifier, clause: Literal[], cases: Literal[]): boolean {
  const { trail, state } = simplifier;
  if (state.refuted) return false;
  const literals = [...new Set(clause)];
  const lemmas: Literal[][] = [];
  const proven = refutes(simplifier, literals, 0, cases, lemmas);
  trail.backtrack(0);
  if (!proven) return false;

  // The last lemma is the clause itself.
  lemmas.pop();
  for (const lemma of lemmas) state.proof?.add(lemma, 0, lemma.length);
  simplifier.setDraft(literals);
  simplifier.watch(simplifier.derive());
  if (!state.refuted) for (const lemma of lemmas) state.proof?.delete(lemma, 0, lemma.length);
  return true;
}

/** Whether the clause cannot be false. Its literals before `start` are false on the trail already. */
function refutes(
  simplifier: Simplifier,
  clause: Literal[],
  start: number,
  cases: Literal[],
  lemmas: Literal[][],
): boolean {
  const { values, trail } = simplifier;
  const level = trail.level;
  let proven = clause
    .slice(start)
    .some(
      (literal) =>
        values[literal] === TRUE ||
        (values[literal] !== FALSE && simplifier.suppose(negate(literal)) !== NO_CLAUSE),
    );
  const split = proven ? undefined : cases.find((literal) => values[literal] === FREE);
  if (split !== undefined) {
    proven = [split, negate(split)].every((literal) =>
      refutes(simplifier, [...clause, literal], clause.length, cases, lemmas),
    );
  }
  trail.backtrack(level);
  if (proven) lemmas.push(clause);
  return proven;
}
