// The one way to write a gate, given what its inputs are known to be, so that equal gates look alike.
// Invariant: a normal form with one input says that the output equals it. Only such an input may be a constant.
import { IntList } from "../../../../shared/int-list.ts";
import {
  isNegative,
  type Literal,
  NO_LITERAL,
  negate,
  positive,
  variableOf,
} from "../../../../shared/literal.ts";
import { AND, ITE, XOR } from "./gate-list.ts";

/** Variable 0 is not in use, so its literals can stand for the constants. */
export const ALWAYS: Literal = 0;
export const NEVER: Literal = 1;

export class NormalForm {
  kind = AND;
  output: Literal = NO_LITERAL;
  readonly inputs = new IntList();

  /** `marks` is by literal, and all 0 between uses. */
  constructor(private readonly marks: Uint8Array) {}

  /** Takes the gate whose inputs the caller has put in `inputs`. */
  normalize(kind: number, output: Literal): void {
    this.kind = kind;
    this.output = output;
    if (kind === ITE) this.normalizeIte();
    if (this.kind === AND) this.normalizeAnd();
    else if (this.kind === XOR) this.normalizeXor();
  }

  /** Equal for equal forms, whatever their outputs. The order of the inputs counts only in an if-then-else. */
  hash(): number {
    const { items, size } = this.inputs;
    let sum = this.kind;
    for (let index = 0; index < size; index++) {
      const mixed = Math.imul(4 * items[index] + (this.kind === ITE ? index : 3), 0x9e3779b1);
      sum = (sum + Math.imul(mixed ^ (mixed >> 15), 0x85ebca6b)) | 0;
    }
    return sum;
  }

  private normalizeAnd(): void {
    const { inputs, marks } = this;
    const { items, size } = inputs;
    let impossible = false;
    inputs.clear();
    for (let index = 0; index < size; index++) {
      const input = items[index];
      if (input === NEVER || marks[negate(input)]) impossible = true;
      if (input === ALWAYS || marks[input]) continue;
      marks[input] = 1;
      items[inputs.size++] = input;
    }
    for (let index = 0; index < inputs.size; index++) marks[items[index]] = 0;
    if (impossible) inputs.clear();
    if (inputs.size === 0) inputs.push(impossible ? NEVER : ALWAYS);
  }

  /** Signs move to the output, and equal inputs cancel. */
  private normalizeXor(): void {
    const { inputs, marks } = this;
    const { items, size } = inputs;
    for (let index = 0; index < size; index++) {
      const input = items[index];
      if (input === ALWAYS || (input !== NEVER && isNegative(input))) this.output = negate(this.output);
      items[index] = positive(variableOf(input));
      marks[items[index]] ^= 1;
    }
    inputs.clear();
    for (let index = 0; index < size; index++) {
      const input = items[index];
      if (marks[input] && input !== ALWAYS) items[inputs.size++] = input;
      marks[input] = 0;
    }
    if (inputs.size === 0) inputs.push(NEVER);
  }

  private normalizeIte(): void {
    const { items } = this.inputs;
    const swapped = isNegative(items[0]);
    const condition = positive(variableOf(items[0]));
    const then = items[swapped ? 2 : 1];
    const otherwise = items[swapped ? 1 : 2];
    if (condition === ALWAYS || then === otherwise) this.become(AND, false, then, then);
    else if (then === negate(otherwise)) this.become(XOR, false, condition, otherwise);
    else if (then === ALWAYS || then === condition)
      this.become(AND, true, negate(condition), negate(otherwise));
    else if (then === NEVER || then === negate(condition))
      this.become(AND, false, negate(condition), otherwise);
    else if (otherwise === ALWAYS || otherwise === negate(condition))
      this.become(AND, true, condition, negate(then));
    else if (otherwise === NEVER || otherwise === condition) this.become(AND, false, condition, then);
    else {
      const negated = isNegative(then);
      this.become(ITE, negated, condition, negated ? negate(then) : then);
      this.inputs.push(negated ? negate(otherwise) : otherwise);
    }
  }

  private become(kind: number, negated: boolean, one: Literal, other: Literal): void {
    this.kind = kind;
    if (negated) this.output = negate(this.output);
    this.inputs.items[0] = one;
    this.inputs.items[1] = other;
    this.inputs.size = 2;
  }
}
