// Finds the XOR constraints among the clauses. An XOR of n variables is written as 2^(n-1) clauses over just those
// variables, each of which forbids one assignment of the wrong parity. A file's XOR lines reach us in this form too.
import { isNegative, type Variable, variableOf } from "../../../../shared/literal.ts";
import { type Clause, type Clauses, DELETED, LEARNED, NO_CLAUSE } from "../../../1-dpll/clauses.ts";

const SHORTEST_XOR = 3;
export const LONGEST_XOR = 7;

export interface Xor {
  /** In ascending order. An assignment to them is a number whose bit i is 1 if variables[i] is true. */
  readonly variables: readonly Variable[];
  /** The parity, 0 or 1, of the number of true variables in a forbidden assignment. */
  readonly forbiddenParity: number;
  /** By assignment: the clause that forbids it, or NO_CLAUSE. */
  readonly clauses: Int32Array;
}

/** A hash of the clause's variables and of the parity of its signs, in whatever order they stand. */
function hashOf(clauses: Clauses, clause: Clause): number {
  let hash = 0;
  for (let position = clause; position < clauses.end(clause); position++) {
    const literal = clauses.words[position];
    const mixed = Math.imul(variableOf(literal), 0x9e3779b1);
    hash ^= (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 8) ^ (literal & 1);
  }
  return hash;
}

function forEachCandidate(clauses: Clauses, visit: (clause: Clause) => void): void {
  for (let clause = clauses.first(); clause !== NO_CLAUSE; clause = clauses.next(clause)) {
    const size = clauses.size(clause);
    if (size >= SHORTEST_XOR && size <= LONGEST_XOR && !clauses.has(clause, LEARNED | DELETED)) visit(clause);
  }
}

export function findXors(clauses: Clauses): Xor[] {
  // Counting by hash first spares most clauses the slow, exact grouping.
  const counts = new Uint8ClampedArray(2 * clauses.count + 1);
  forEachCandidate(clauses, (clause) => counts[hashOf(clauses, clause) % counts.length]++);
  const groups = new Map<string, Xor>();
  forEachCandidate(clauses, (clause) => {
    if (counts[hashOf(clauses, clause) % counts.length] < 2 ** (clauses.size(clause) - 1)) return;
    const literals = Array.from(clauses.literals(clause)).sort((one, other) => one - other);
    const variables = literals.map(variableOf);
    const forbiddenParity = literals.filter(isNegative).length % 2;
    const key = `${variables} ${forbiddenParity}`;
    const xor = groups.get(key) ?? {
      variables,
      forbiddenParity,
      clauses: new Int32Array(2 ** variables.length),
    };
    groups.set(key, xor);
    const forbidden = literals.reduce((bits, literal, index) => bits | ((literal & 1) << index), 0);
    xor.clauses[forbidden] = clause;
  });
  const isWhole = (xor: Xor): boolean =>
    2 * xor.clauses.filter((clause) => clause !== NO_CLAUSE).length === xor.clauses.length;
  return [...groups.values()].filter(isWhole);
}
