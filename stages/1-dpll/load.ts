import { type Pausable, withoutPauses } from "../../shared/budget.ts";
import type { Formula } from "../../shared/formula.ts";
import { IntList } from "../../shared/int-list.ts";
import { fromDimacs, literalSlots, negate } from "../../shared/literal.ts";
import type { Context } from "../../shared/solver.ts";
import { Clauses, HEADER_WORDS } from "./clauses.ts";

const CLAUSES_BETWEEN_PAUSES = 10_000;

/**
 * Copies the formula into a new arena, once, at the start. Repeated literals are merged and tautologies are left
 * out; unit clauses and empty clauses are kept.
 */
export function loadClauses(formula: Formula, context: Context): Clauses {
  return withoutPauses(loadWithPauses(formula, context));
}

export function* loadWithPauses(formula: Formula, context: Context): Pausable<Clauses> {
  const { clauseStarts, clauseCount } = formula;
  // Memory that is never touched costs nothing, so room for learned clauses is free, and saves a copy later.
  const words = clauseStarts[clauseCount] + HEADER_WORDS * clauseCount;
  const clauses = new Clauses(Math.min(Math.ceil(1.5 * words), 2 ** 31 - 1));
  const present = new Uint8Array(literalSlots(formula.variableCount));
  for (let first = 0; first < clauseCount; first += CLAUSES_BETWEEN_PAUSES) {
    if (first > 0) yield* context.budget.pauseIfDue();
    loadSome(formula, first, clauses, present, context);
  }
  return clauses;
}

/** `present` is by literal, and all 0 before and after. */
function loadSome(
  formula: Formula,
  first: number,
  clauses: Clauses,
  present: Uint8Array,
  { trace }: Context,
): void {
  const { literals, clauseStarts } = formula;
  const end = Math.min(first + CLAUSES_BETWEEN_PAUSES, formula.clauseCount);
  const distinct = new IntList();
  for (let index = first; index < end; index++) {
    let tautology = false;
    distinct.clear();
    for (let position = clauseStarts[index]; position < clauseStarts[index + 1]; position++) {
      const literal = fromDimacs(literals[position]);
      if (present[negate(literal)]) tautology = true;
      if (!present[literal]) distinct.push(literal);
      present[literal] = 1;
    }
    for (let position = 0; position < distinct.size; position++) present[distinct.items[position]] = 0;
    if (tautology) continue;
    const clause = clauses.add(distinct.items, distinct.size);
    trace?.nameClause(clause, index + 1);
  }
}
