// Gates, kept in a clause arena: each as the clause of its inputs, with its kind and output in the header.
import type { IntList } from "../../../../shared/int-list.ts";
import type { Literal } from "../../../../shared/literal.ts";
import { type Clause, Clauses } from "../../../1-dpll/clauses.ts";

/** An AND of one input is an equivalence. */
export const AND = 0;
export const XOR = 1;
/** If the first input, then the second, else the third. */
export const ITE = 2;

export type Gate = Clause;

export class GateList {
  readonly inputs = new Clauses(0);

  add(kind: number, output: Literal, inputs: IntList): void {
    const gate = this.inputs.add(inputs.items, inputs.size);
    this.inputs.setGlue(gate, kind);
    this.inputs.setActivity(gate, output);
  }

  kind(gate: Gate): number {
    return this.inputs.glue(gate);
  }

  output(gate: Gate): Literal {
    return this.inputs.activity(gate);
  }
}
