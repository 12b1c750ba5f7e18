// Local search as a solver in its own right. It cannot refute anything, but on random formulas it finds models far
// sooner than a tree search does. Stage 4 has the search itself, which it uses to rephase.
import type { Formula } from "../../../../shared/formula.ts";
import { FALSE, TRUE } from "../../../../shared/literal.ts";
import { type Answer, type Context, conclude } from "../../../../shared/solver.ts";
import { LocalSearch } from "../../../4-cdcl/beyond/local-search.ts";
import { NumberedClauses } from "./numbered-clauses.ts";

const TICKS_BETWEEN_POLLS = 10_000;

/** A local search from a random assignment, or undefined if the formula has an empty clause. */
export function startLocalSearch(formula: Formula, context: Context): LocalSearch | undefined {
  const { random } = context;
  const clauses = new NumberedClauses(formula, context);
  if (clauses.shortest === 0) return undefined;
  const start = new Int8Array(formula.variableCount + 1);
  for (let variable = 1; variable < start.length; variable++)
    start[variable] = random.boolean() ? TRUE : FALSE;
  return new LocalSearch(clauses.literals, clauses.starts, start, random);
}

export function probSat(formula: Formula, context: Context): () => Answer {
  const search = startLocalSearch(formula, context);
  const { statistics } = context;
  return (): Answer => {
    if (search === undefined) {
      context.proof?.add([], 0, 0);
      return { status: "UNSAT" };
    }
    while (search.fewestFalse > 0 && !context.budget.exhausted()) {
      const flipsBefore = search.flips;
      statistics.ticks += search.run(
        Math.min(TICKS_BETWEEN_POLLS, context.budget.tickLimit - statistics.ticks),
      );
      statistics.count("flips", search.flips - flipsBefore);
    }
    return conclude(search.fewestFalse === 0 ? "SAT" : "UNKNOWN", () => search.best, context);
  };
}
