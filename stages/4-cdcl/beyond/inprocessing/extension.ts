// The clauses that left the formula with their variables. They give those variables their values in a model, and
// come back if a later call needs the variables.
// Invariant: a variable's clauses hold no variable that was removed before it.
import { IntList } from "../../../../shared/int-list.ts";
import {
  FALSE,
  isNegative,
  type Literal,
  TRUE,
  type Variable,
  variableOf,
} from "../../../../shared/literal.ts";
import type { Model } from "../../../../shared/model.ts";

export class Extension {
  /** For each clause, oldest first: its literals, their number, and the literal of the removed variable. */
  private readonly stack = new IntList();

  push(witness: Literal, literals: ArrayLike<Literal>, start: number, end: number): void {
    for (let position = start; position < end; position++) this.stack.push(literals[position]);
    this.stack.push(end - start);
    this.stack.push(witness);
  }

  /** Mends the model, latest removal first: a clause that is false is made true through its removed variable. */
  extend(model: Model): void {
    const { items } = this.stack;
    for (let top = this.stack.size; top > 0; top -= items[top - 2] + 2) {
      let position = top - 2 - items[top - 2];
      while (position < top - 2 && model[variableOf(items[position])] !== signOf(items[position])) position++;
      if (position === top - 2) model[variableOf(items[top - 1])] = signOf(items[top - 1]);
    }
  }

  /** Takes out the clauses of the wanted variables. The set grows by the variables of those clauses, in turn. */
  withdraw(wanted: Set<Variable>): Literal[][] {
    const { items } = this.stack;
    const tops: number[] = [];
    for (let top = this.stack.size; top > 0; top -= items[top - 2] + 2) tops.push(top);
    const withdrawn: Literal[][] = [];
    let start = 0;
    this.stack.clear();
    for (const top of tops.reverse()) {
      if (wanted.has(variableOf(items[top - 1]))) {
        const literals = Array.from(items.subarray(start, top - 2));
        for (const literal of literals) wanted.add(variableOf(literal));
        withdrawn.push(literals);
      } else {
        for (let position = start; position < top; position++) this.stack.push(items[position]);
      }
      start = top;
    }
    return withdrawn;
  }
}

function signOf(literal: Literal): number {
  return isNegative(literal) ? FALSE : TRUE;
}
