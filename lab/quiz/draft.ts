// A formula in the making. Clauses that force a planned trail make a good candidate far likelier than chance alone does.
import type { Random } from "../../shared/random.ts";

export class Draft {
  /** Each variable once, in a random order and with a random sign. */
  readonly literals: number[];
  private readonly clauses: number[][] = [];

  constructor(
    private readonly random: Random,
    private readonly variableCount: number,
  ) {
    this.literals = this.randomLiterals(variableCount);
  }

  pick(literals: readonly number[]): number {
    return literals[this.random.below(literals.length)];
  }

  /** Adds a clause by which the causes imply a literal, or without one, a conflict. */
  imply(causes: readonly number[], literal?: number): void {
    const clause = [...new Set(causes)].map((cause) => -cause).concat(literal ?? []);
    this.random.shuffle(clause);
    this.clauses.push(clause);
  }

  /** The clauses so far and a random one of each length, mixed. */
  finish(lengths: readonly number[]): number[][] {
    const clauses = [...this.clauses, ...lengths.map((length) => this.randomLiterals(length))];
    this.random.shuffle(clauses);
    return clauses;
  }

  /** Whether every variable is used, and no clause makes another needless. */
  isTidy(clauses: readonly number[][]): boolean {
    const isNeedless = (clause: number[]): boolean =>
      clauses.some((other) => other !== clause && other.every((literal) => clause.includes(literal)));
    return !clauses.some(isNeedless) && new Set(clauses.flat().map(Math.abs)).size === this.variableCount;
  }

  private randomLiterals(count: number): number[] {
    const literals: number[] = [];
    while (literals.length < count) {
      const variable = 1 + this.random.below(this.variableCount);
      if (literals.includes(variable) || literals.includes(-variable)) continue;
      literals.push(this.random.boolean() ? variable : -variable);
    }
    return literals;
  }
}
