// Inside a solver, variable v (from 1) has the literals 2v (v is true) and 2v + 1 (v is false), so that a
// literal can index an array. Files, formulas and messages use DIMACS's signed numbers: v and -v.

export type Variable = number;
export type Literal = number;

export const NO_VARIABLE = 0;
export const NO_LITERAL = 0;

/** The values of literals and variables. A literal's value is minus that of its negation. */
export const TRUE = 1;
export const FALSE = -1;
export const FREE = 0;

export function positive(variable: Variable): Literal {
  return variable << 1;
}

export function negative(variable: Variable): Literal {
  return (variable << 1) | 1;
}

export function negate(literal: Literal): Literal {
  return literal ^ 1;
}

export function variableOf(literal: Literal): Variable {
  return literal >> 1;
}

export function isNegative(literal: Literal): boolean {
  return (literal & 1) === 1;
}

/** The length of an array that has a slot for every literal. */
export function literalSlots(variableCount: number): number {
  return 2 * variableCount + 2;
}

export function fromDimacs(signed: number): Literal {
  return signed < 0 ? negative(-signed) : positive(signed);
}

export function toDimacs(literal: Literal): number {
  return isNegative(literal) ? -variableOf(literal) : variableOf(literal);
}
