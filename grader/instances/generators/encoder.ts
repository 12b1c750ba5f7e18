// Hands out variables, and turns gates and counting constraints into clauses. Literals are signed, as in DIMACS.
import { encodeXor } from "../../../shared/dimacs/xor.ts";
import { MAX_LITERALS, MAX_VARIABLES } from "../../../shared/formula.ts";
import { demand, times } from "./common.ts";

const MOST_PAIRWISE = 8;
export const TOO_MANY_LITERALS = `these parameters could take the formula over the limit of ${MAX_LITERALS} (2^29) literals`;
export const TOO_MANY_VARIABLES = `these parameters could take the formula over the limit of ${MAX_VARIABLES} (2^25) variables`;

export class Encoder {
  variableCount = 0;
  clauseCount = 0;
  literalCount = 0;

  constructor(private readonly take: (clause: readonly number[]) => void = () => {}) {}

  /** Makes `count` variables and returns the last. */
  variable(count = 1): number {
    this.variableCount += count;
    demand(this.variableCount <= MAX_VARIABLES, TOO_MANY_VARIABLES);
    return this.variableCount;
  }

  variables(count: number): number[] {
    const first = this.variable(count) - count + 1;
    return times(count, (index) => first + index);
  }

  clause(literals: readonly number[]): void {
    this.clauseCount++;
    this.literalCount += literals.length;
    demand(this.literalCount <= MAX_LITERALS, TOO_MANY_LITERALS);
    this.take(literals);
  }

  and(left: number, right: number): number {
    const output = this.variable();
    this.clause([-output, left]);
    this.clause([-output, right]);
    this.clause([output, -left, -right]);
    return output;
  }

  or(left: number, right: number): number {
    return -this.and(-left, -right);
  }

  xor(left: number, right: number): number {
    const output = this.variable();
    encodeXor(
      [left, right, -output],
      () => this.variable(),
      (clause) => this.clause(clause),
    );
    return output;
  }

  noTwo(literals: readonly number[]): void {
    for (let first = 0; first < literals.length; first++) {
      for (let second = first + 1; second < literals.length; second++) {
        this.clause([-literals[first], -literals[second]]);
      }
    }
  }

  /** A long list is cut into short ones, where a new variable is true if any of the earlier literals is. */
  atMostOne(literals: readonly number[]): void {
    let group: number[] = [];
    for (const literal of literals) {
      if (group.length === MOST_PAIRWISE) {
        const earlier = this.variable();
        this.noTwo([...group.slice(0, -1), -earlier]);
        group = [earlier, group[MOST_PAIRWISE - 1]];
      }
      group.push(literal);
    }
    this.noTwo(group);
  }

  exactlyOne(literals: readonly number[]): void {
    this.clause(literals);
    this.atMostOne(literals);
  }

  /** Exactly `count` of the literals are true, for a count from 1 to their number: a sequential counter. */
  exactly(count: number, literals: readonly number[]): void {
    // atLeast[k] is true if and only if more than k of the literals so far are.
    let atLeast: number[] = [];
    for (const literal of literals) {
      const before = atLeast;
      if (before.length === count) this.clause([-before[count - 1], -literal]);
      atLeast = times(Math.min(before.length + 1, count), (k) => {
        const reachedNow = k === 0 ? literal : this.and(before[k - 1], literal);
        return k < before.length ? this.or(before[k], reachedNow) : reachedNow;
      });
    }
    this.clause([atLeast[count - 1]]);
  }
}
