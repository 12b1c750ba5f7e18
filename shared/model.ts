import { clauseAt, type Formula } from "./formula.ts";

/** model[v] is 1 if variable v is true, -1 if it is false, and 0 if the model leaves it out. Slot 0 is unused. */
export type Model = Int8Array;

export type ModelCheck = { ok: true } | { ok: false; reason: string };

const LITERALS_SHOWN = 12;

function show(literals: Int32Array): string {
  return literals.subarray(0, LITERALS_SHOWN).join(" ") + (literals.length > LITERALS_SHOWN ? " …" : "");
}

function valueIn(model: ArrayLike<number>, literal: number): number {
  const variable = Math.abs(literal);
  if (variable >= model.length) return 0;
  return literal < 0 ? -model[variable] : model[variable];
}

/**
 * Checks a model against the file's own clauses and XOR lines; helper variables play no part.
 * A partial model passes if each clause has a true literal and each XOR line has all its variables.
 */
export function checkModel(formula: Formula, model: ArrayLike<number>): ModelCheck {
  const { literals, clauseStarts } = formula;
  for (let clause = 0; clause < formula.ownClauseCount; clause++) {
    const end = clauseStarts[clause + 1];
    let position = clauseStarts[clause];
    while (position < end && valueIn(model, literals[position]) !== 1) position++;
    if (position === end) {
      return {
        ok: false,
        reason: `clause ${clause + 1} (${show(clauseAt(formula, clause))}) has no true literal`,
      };
    }
  }
  for (const [index, xor] of formula.xors.entries()) {
    const values = xor.map((literal) => valueIn(model, literal));
    const name = `XOR line ${index + 1} (${show(xor)})`;
    if (values.includes(0)) return { ok: false, reason: `${name} has a variable without a value` };
    if (values.filter((value) => value === 1).length % 2 === 0)
      return { ok: false, reason: `${name} is false` };
  }
  return { ok: true };
}
