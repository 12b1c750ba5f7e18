// A DPLL for small, dense formulas. Clauses learned from a random formula are long and seldom of use again, so this
// learns nothing, and spends its time on good decisions instead. It is stage 1's search, and so writes stage 1's
// proofs, with another propagator and another brancher.
//
// Their busiest methods are arrow functions. While a class has had only one object, V8 then compiles `this` and its
// arrays as constants, and drops most of the checks on them.
import type { Formula } from "../../../../shared/formula.ts";
import { type Answer, type Context, conclude } from "../../../../shared/solver.ts";
import { Refutation } from "../../../1-dpll/refutation.ts";
import { search } from "../../../1-dpll/search.ts";
import { Trail } from "../../../1-dpll/trail.ts";
import { ClauseLengths, LONGEST_CLAUSE } from "./clause-lengths.ts";
import { NumberedClauses } from "./numbered-clauses.ts";
import { PressureBrancher } from "./pressure.ts";
import { ShortClauses } from "./short-clauses.ts";

/** Its tables take five bits for each pair of a variable and a clause: 20 MiB at this limit. */
const MAX_PAIRS = 2 ** 25;

export function fitsLookahead({ variableCount, clauseCount, clauseStarts }: Formula): boolean {
  if (variableCount * Math.max(clauseCount, 32) > MAX_PAIRS) return false;
  for (let clause = 0; clause < clauseCount; clause++) {
    if (clauseStarts[clause + 1] - clauseStarts[clause] > LONGEST_CLAUSE) return false;
  }
  return true;
}

/** The formula fits. The trail is the search's only memory, so each call goes on where the last one stopped. */
export function lookahead(formula: Formula, context: Context): () => Answer {
  const { statistics } = context;
  const clauses = new NumberedClauses(formula, context);
  const trail = new Trail(formula.variableCount, context);
  const propagator = new ClauseLengths(clauses, trail, statistics);
  // Chains of propagation are longest among short clauses, so only there does a third round repay its cost.
  const rounds = clauses.longest <= 3 ? 3 : 2;
  const brancher = new PressureBrancher(
    new ShortClauses(clauses, propagator, trail),
    trail,
    rounds,
    statistics,
  );
  const refutation = new Refutation(trail, context);
  const parts = { clauses: clauses.arena, trail, propagator, brancher, pureLiterals: undefined, refutation };
  return (): Answer => conclude(search({ ...parts, budget: context.budget }), () => trail.model(), context);
}
