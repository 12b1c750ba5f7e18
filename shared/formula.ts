// A formula as the file gave it: clauses keep their order, repeated literals and tautologies.
// Invariants: clause i is literals[clauseStarts[i] .. clauseStarts[i + 1]); no literal is 0 or names a variable
// above variableCount; nothing writes to a formula once it is made.
import { describeValue, isList, wrongValue } from "./describe.ts";
import { UserError } from "./errors.ts";

export const MAX_VARIABLES = 2 ** 25;
export const MAX_LITERALS = 2 ** 29;

export interface Formula {
  /** Every variable that a solver sees: the file's own, then the helpers that encode XOR lines. */
  readonly variableCount: number;
  /** The file's own variables, declared or found. A printed model gives exactly these. */
  readonly ownVariableCount: number;
  /** Every clause that a solver sees: the file's own, then those that encode XOR lines. */
  readonly clauseCount: number;
  readonly ownClauseCount: number;
  /** Signed DIMACS literals, clause after clause, with no zeros between. */
  readonly literals: Int32Array;
  /** clauseCount + 1 offsets into `literals`. */
  readonly clauseStarts: Int32Array;
  /** The XOR lines: the exclusive or of each one's literals is true. */
  readonly xors: readonly Int32Array[];
}

/** A view of one clause; the first has index 0. */
export function clauseAt(formula: Formula, index: number): Int32Array {
  return formula.literals.subarray(formula.clauseStarts[index], formula.clauseStarts[index + 1]);
}

/** The clauses as plain arrays. For small formulas only. */
export function clausesOf({ literals, clauseStarts, clauseCount }: Formula): number[][] {
  const all: number[] = [];
  for (let place = 0; place < literals.length; place++) all.push(literals[place]);
  const clauses: number[][] = [];
  for (let index = 0; index < clauseCount; index++)
    clauses.push(all.slice(clauseStarts[index], clauseStarts[index + 1]));
  return clauses;
}

/** Refuses anything but a signed DIMACS literal within the limit. */
export function requireLiteral(literal: number): void {
  if (Number.isInteger(literal) && literal !== 0 && Math.abs(literal) <= MAX_VARIABLES) return;
  throw new UserError(
    `${describeValue(literal)} is not a literal: give a whole number other than 0, up to ±${MAX_VARIABLES}`,
  );
}

/** Makes a formula from clauses of signed literals. It has at least `declaredVariables` variables. */
export function formulaFromClauses(clauses: readonly ArrayLike<number>[], declaredVariables = 0): Formula {
  if (!Number.isInteger(declaredVariables) || declaredVariables < 0 || declaredVariables > MAX_VARIABLES) {
    throw new UserError(`the number of variables must be from 0 to the limit of ${MAX_VARIABLES}`);
  }
  if (!isList(clauses))
    throw wrongValue("the clauses", "an array of arrays, such as [[1, 2], [-1]]", clauses);
  let total = 0;
  for (let index = 0; index < clauses.length; index++) {
    if (!isList(clauses[index]))
      throw wrongValue(`clause ${index + 1}`, "an array of literals, as in [[1, 2], [-1]]", clauses[index]);
    total += clauses[index].length;
  }
  if (total > MAX_LITERALS) throw new UserError(`the formula is over the limit of ${MAX_LITERALS} literals`);
  const literals = new Int32Array(total);
  const clauseStarts = new Int32Array(clauses.length + 1);
  let variableCount = declaredVariables;
  let size = 0;
  for (let index = 0; index < clauses.length; index++) {
    const clause = clauses[index];
    for (let position = 0; position < clause.length; position++) {
      requireLiteral(clause[position]);
      variableCount = Math.max(variableCount, Math.abs(clause[position]));
      literals[size++] = clause[position];
    }
    clauseStarts[index + 1] = size;
  }
  const clauseCount = clauses.length;
  return {
    variableCount,
    ownVariableCount: variableCount,
    clauseCount,
    ownClauseCount: clauseCount,
    literals,
    clauseStarts,
    xors: [],
  };
}

/** The formula with at least this many variables of its own, and with unit clauses after its own. */
export function extendFormula(formula: Formula, variables: number, units: readonly number[] = []): Formula {
  const { ownVariableCount, ownClauseCount } = formula;
  const added = Math.max(0, variables - ownVariableCount);
  if (added === 0 && units.length === 0) return formula;
  const ownEnd = formula.clauseStarts[ownClauseCount];
  const literals = new Int32Array(formula.literals.length + units.length);
  literals.set(formula.literals);
  literals.set(units, ownEnd);
  // The helpers of XOR lines move up, to stay after the formula's own variables.
  for (let position = ownEnd; position < formula.literals.length; position++) {
    const literal = formula.literals[position];
    literals[position + units.length] =
      Math.abs(literal) > ownVariableCount ? literal + Math.sign(literal) * added : literal;
  }
  const clauseStarts = new Int32Array(formula.clauseCount + units.length + 1);
  clauseStarts.set(formula.clauseStarts);
  for (let unit = 0; unit < units.length; unit++) clauseStarts[ownClauseCount + unit] = ownEnd + unit;
  for (let clause = ownClauseCount; clause <= formula.clauseCount; clause++)
    clauseStarts[clause + units.length] = formula.clauseStarts[clause] + units.length;
  return {
    variableCount: formula.variableCount + added,
    ownVariableCount: ownVariableCount + added,
    clauseCount: formula.clauseCount + units.length,
    ownClauseCount: ownClauseCount + units.length,
    literals,
    clauseStarts,
    xors: formula.xors,
  };
}

export function highestVariable(literals: readonly number[]): number {
  return literals.reduce((highest, literal) => Math.max(highest, Math.abs(literal)), 0);
}
