// Makes a formula from named variables, logical operators and counts.
// Invariant: the helpers that operators and counts bring in are functions of the other variables, so each solution is
// exactly one model.
import { isList, wrongValue } from "../describe.ts";
import { IntegerList } from "../dimacs/integer-list.ts";
import { encodeXor } from "../dimacs/xor.ts";
import { UserError } from "../errors.ts";
import { type Formula, MAX_LITERALS, MAX_VARIABLES } from "../formula.ts";
import { atLeast, atMost, exactly } from "./cardinality.ts";

/** A variable's name, or a literal that the builder gave. Minus a literal is its negation. */
export type Term = string | number;
/** Terms, one by one or in arrays. */
type Terms = readonly (Term | readonly Term[])[];

export class FormulaBuilder {
  private readonly named = new Map<string, number>();
  private readonly literals = new IntegerList();
  private readonly clauseStarts = new IntegerList();
  /** The helpers are among them. */
  variableCount = 0;
  clauseCount = 0;
  literalCount = 0;

  /** With `take`, the clauses go there as they are made, and none is kept: for a formula too large to hold. */
  constructor(private readonly take?: (clause: readonly number[]) => void) {
    if (take !== undefined && typeof take !== "function")
      throw wrongValue("a builder's argument", "a function, if any", take);
    this.clauseStarts.push(0);
  }

  /** The variable of this name, which is made on first use. Without a name, a new one. */
  variable(name?: string): number {
    if (name === undefined) return this.reserve(1);
    if (typeof name !== "string") throw wrongValue("a variable's name", "text", name);
    const variable = this.named.get(name) ?? this.reserve(1);
    this.named.set(name, variable);
    return variable;
  }

  /** New variables without names. */
  variables(count: number): number[] {
    const first = this.reserve(requireCount(count)) - count + 1;
    const variables: number[] = [];
    for (let index = 0; index < count; index++) variables.push(first + index);
    return variables;
  }

  /** Demands that at least one of the terms is true. */
  clause(...terms: Terms): void {
    this.add(this.literalsOf(terms));
  }

  /** Demands that every one of the terms is true. */
  require(...terms: Terms): void {
    for (const literal of this.literalsOf(terms)) this.add([literal]);
  }

  atMost(count: number, ...terms: Terms): void {
    atMost(this, requireCount(count), this.literalsOf(terms));
  }

  atLeast(count: number, ...terms: Terms): void {
    atLeast(this, requireCount(count), this.literalsOf(terms));
  }

  exactly(count: number, ...terms: Terms): void {
    exactly(this, requireCount(count), this.literalsOf(terms));
  }

  // The operators demand nothing. Each gives a literal that is true exactly when its expression is.

  not(term: Term, ...more: never[]): number {
    refuseMore("not takes one term", more);
    return -this.literalOf(term);
  }

  and(...terms: Terms): number {
    const inputs = this.literalsOf(terms);
    const output = this.variable();
    for (const input of inputs) this.add([-output, input]);
    this.add([output, ...inputs.map((input) => -input)]);
    return output;
  }

  or(...terms: Terms): number {
    return -this.and(this.literalsOf(terms).map((literal) => -literal));
  }

  /** True if an odd number of the terms are. */
  xor(...terms: Terms): number {
    const inputs = this.literalsOf(terms);
    const output = this.variable();
    encodeXor(
      [...inputs, -output],
      () => this.variable(),
      (clause) => this.add(clause),
    );
    return output;
  }

  implies(premise: Term, conclusion: Term, ...more: never[]): number {
    refuseMore("implies takes two terms", more);
    return this.or(this.not(premise), this.literalOf(conclusion));
  }

  iff(left: Term, right: Term, ...more: never[]): number {
    refuseMore("iff takes two terms", more);
    return -this.xor(this.literalOf(left), this.literalOf(right));
  }

  /** The formula so far. The builder can go on afterwards. */
  build(): Formula {
    if (this.take !== undefined)
      throw new UserError("this builder hands its clauses on, so it has no formula");
    const { variableCount, clauseCount } = this;
    return {
      variableCount,
      ownVariableCount: variableCount,
      clauseCount,
      ownClauseCount: clauseCount,
      literals: this.literals.items.slice(0, this.literalCount),
      clauseStarts: this.clauseStarts.items.slice(0, clauseCount + 1),
      xors: [],
    };
  }

  /** The value of each named variable that the model has. */
  read(model: ArrayLike<number>): Record<string, boolean> {
    if (!isList(model)) throw wrongValue("the model", "that of a SAT answer", model);
    const known = [...this.named].filter(([, variable]) => model[variable]);
    return Object.fromEntries(known.map(([name, variable]) => [name, model[variable] > 0]));
  }

  /** Returns the last of the new variables. */
  private reserve(count: number): number {
    if (this.variableCount + count > MAX_VARIABLES) throw overLimit(`${MAX_VARIABLES} (2^25) variables`);
    this.variableCount += count;
    return this.variableCount;
  }

  private add(clause: readonly number[]): void {
    if (this.literalCount + clause.length > MAX_LITERALS) throw overLimit(`${MAX_LITERALS} (2^29) literals`);
    this.clauseCount++;
    this.literalCount += clause.length;
    if (this.take !== undefined) {
      this.take(clause);
      return;
    }
    for (const literal of clause) this.literals.push(literal);
    this.clauseStarts.push(this.literalCount);
  }

  private literalsOf(terms: Terms): number[] {
    const literals: number[] = [];
    for (const item of terms) {
      if (!isList(item)) literals.push(this.literalOf(item));
      else
        for (let index = 0; index < item.length; index++) literals.push(this.literalOf(item[index] as Term));
    }
    return literals;
  }

  private literalOf(term: Term): number {
    if (typeof term === "string") return this.variable(term);
    if (Number.isInteger(term) && term !== 0 && Math.abs(term) <= this.variableCount) return term;
    const demands = term === undefined ? " (clause, require and the counts give none: they are demands)" : "";
    throw wrongValue("a term", `a name, or a literal that this builder gave${demands}`, term);
  }
}

function refuseMore(rule: string, more: readonly unknown[]): void {
  if (more.length > 0) throw new UserError(`${rule}, and got ${more.length} more`);
}

function requireCount(count: number): number {
  if (Number.isInteger(count) && count >= 0) return count;
  throw wrongValue("the count, which comes first,", "a whole number of 0 or more", count);
}

function overLimit(limit: string): UserError {
  return new UserError(`the formula is over the limit of ${limit}`);
}
