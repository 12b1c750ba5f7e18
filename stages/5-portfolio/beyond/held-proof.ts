import { IntList } from "../../../shared/int-list.ts";
import type { Literal } from "../../../shared/literal.ts";
import type { Proof } from "../../../shared/proof.ts";

/** Holds a proof back. The steps of a try that fails must not reach the run's proof: they may delete clauses. */
export class HeldProof implements Proof {
  /** Each step is its size, inverted for a deletion, and then its literals. */
  private readonly steps = new IntList();

  add(literals: ArrayLike<Literal>, start: number, end: number): void {
    this.hold(end - start, literals, start, end);
  }

  delete(literals: ArrayLike<Literal>, start: number, end: number): void {
    this.hold(~(end - start), literals, start, end);
  }

  copyTo(proof: Proof): void {
    const { items, size } = this.steps;
    for (let start = 1; start <= size; ) {
      const header = items[start - 1];
      const end = start + (header < 0 ? ~header : header);
      if (header < 0) proof.delete(items, start, end);
      else proof.add(items, start, end);
      start = end + 1;
    }
  }

  private hold(header: number, literals: ArrayLike<Literal>, start: number, end: number): void {
    this.steps.push(header);
    for (let position = start; position < end; position++) this.steps.push(literals[position]);
  }
}
