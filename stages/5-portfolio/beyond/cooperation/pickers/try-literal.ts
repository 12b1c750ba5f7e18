import type { Literal } from "../../../../../shared/literal.ts";
import { NO_CLAUSE } from "../../../../1-dpll/clauses.ts";
import type { State } from "../../../../4-cdcl/state.ts";

/**
 * Makes a free literal true on a new level, and propagates it. Returns false at a conflict. The search hears nothing
 * of this, so undo it with `trail.backtrack`, which leaves the saved phases alone.
 */
export function tryLiteral({ trail, scheme }: State, literal: Literal): boolean {
  trail.openLevel();
  trail.assign(literal, NO_CLAUSE);
  return scheme.propagate() === NO_CLAUSE;
}
