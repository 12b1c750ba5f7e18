// Disguises a formula without changing its answer, so that a remembered answer or model earns nothing.
import type { Formula } from "../../../shared/formula.ts";
import { Random } from "../../../shared/random.ts";

interface Shuffled {
  /** Plain clauses only: XOR lines appear as their encoding, and helper variables as ordinary ones. */
  formula: Formula;
  /** renamed[v] is the signed literal that stands for the original's variable v. Slot 0 is unused. */
  renamed: Int32Array;
}

/** Renames variables, flips signs, and reorders the clauses and the literals in each. */
export function shuffleFormula(original: Formula, seed: number): Shuffled {
  const random = new Random(seed);
  const { variableCount, clauseCount } = original;
  const renamed = new Int32Array(variableCount + 1).map((_, variable) => variable);
  random.shuffle(renamed.subarray(1));
  for (let variable = 1; variable <= variableCount; variable++) if (random.boolean()) renamed[variable] *= -1;
  const order = new Int32Array(clauseCount).map((_, clause) => clause);
  random.shuffle(order);

  const literals = new Int32Array(original.clauseStarts[clauseCount]);
  const clauseStarts = new Int32Array(clauseCount + 1);
  let size = 0;
  for (let place = 0; place < clauseCount; place++) {
    const clause = order[place];
    const end = original.clauseStarts[clause + 1];
    for (let position = original.clauseStarts[clause]; position < end; position++) {
      const literal = original.literals[position];
      // The new literal takes a random place in its clause, and sends the one that was there to the end.
      const other = clauseStarts[place] + random.below(size - clauseStarts[place] + 1);
      literals[size++] = literals[other];
      literals[other] = literal > 0 ? renamed[literal] : -renamed[-literal];
    }
    clauseStarts[place + 1] = size;
  }
  const own = { ownVariableCount: variableCount, ownClauseCount: clauseCount };
  return { formula: { variableCount, clauseCount, ...own, literals, clauseStarts, xors: [] }, renamed };
}
