import type { IntList } from "../../../../shared/int-list.ts";
import { FREE, type Literal, negate, TRUE } from "../../../../shared/literal.ts";
import { NO_CLAUSE } from "../../../1-dpll/clauses.ts";
import type { Simplifier } from "./simplifier.ts";

/**
 * Tries to prove the simplifier's draft by a small DPLL search: suppose it false, and split on the given literals
 * until each branch has a conflict. If that works, the clause joins the formula.
 */
export function proveByCases(simplifier: Simplifier, cases: IntList): boolean {
  const { state } = simplifier;
  const lemmas: Literal[][] = [];
  if (state.refuted || !refutes(simplifier, 0, cases, lemmas)) return false;
  for (const lemma of lemmas) state.proof?.add(lemma, 0, lemma.length);
  simplifier.watch(simplifier.derive());
  if (!state.refuted) for (const lemma of lemmas) state.proof?.delete(lemma, 0, lemma.length);
  return true;
}

/** Whether the draft cannot be false. Its literals before `start` are false on the trail already. */
function refutes(simplifier: Simplifier, start: number, cases: IntList, lemmas: Literal[][]): boolean {
  const { values, trail, draft } = simplifier;
  const { level } = trail;
  let proven = false;
  for (let index = start; index < draft.size && !proven; index++) {
    const literal = draft.items[index];
    proven =
      values[literal] === FREE ? simplifier.suppose(negate(literal)) !== NO_CLAUSE : values[literal] === TRUE;
  }
  let next = 0;
  while (next < cases.size && values[cases.items[next]] !== FREE) next++;
  if (!proven && next < cases.size) {
    proven = true;
    for (let sign = 0; sign < 2 && proven; sign++) {
      draft.push(cases.items[next] ^ sign);
      proven = refutes(simplifier, draft.size - 1, cases, lemmas);
      draft.pop();
    }
  }
  trail.backtrack(level);
  if (proven && start > 0 && simplifier.state.proof !== undefined) lemmas.push(Array.from(draft.view()));
  return proven;
}
