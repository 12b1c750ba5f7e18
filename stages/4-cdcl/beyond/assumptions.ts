// Literals that one call takes to be true. They are decided before anything else, so what the solver learns under
// them holds without them too.

import { IntList } from "../../../shared/int-list.ts";
import { type Literal, NO_LITERAL, negate, TRUE, variableOf } from "../../../shared/literal.ts";
import type { Proof } from "../../../shared/proof.ts";
import { type Clauses, NO_CLAUSE } from "../../1-dpll/clauses.ts";
import type { Trail } from "../../1-dpll/trail.ts";
import { rootSize } from "../root.ts";

interface SearchParts {
  trail: Trail;
  clauses: Clauses;
  proof: Proof | undefined;
}

export class Assumptions {
  readonly literals = new IntList();
  /** After a refutation: assumptions that cannot all be true. */
  failed: Literal[] = [];
  /** For each level from 1: the assumptions before this index were true when it was opened. */
  private readonly trueBefore = new IntList();

  /** The first assumption that is not true yet, or NO_LITERAL. Must be asked before every decision. */
  nextOpen(trail: Trail): Literal {
    const { items, size } = this.literals;
    if (size === 0) return NO_LITERAL;
    const { trueBefore } = this;
    trueBefore.size = Math.min(trueBefore.size, trail.level);
    let index = trueBefore.size === 0 ? 0 : trueBefore.items[trueBefore.size - 1];
    while (index < size && trail.values[items[index]] === TRUE) index++;
    if (trueBefore.size === trail.level) trueBefore.push(index);
    return index < size ? items[index] : NO_LITERAL;
  }

  /** Follows the reasons of a false assumption back to the others, and proves the clause that forbids them. */
  explainFailure({ trail, clauses, proof }: SearchParts, falsified: Literal): void {
    const involved = new Set([variableOf(falsified)]);
    this.failed = [falsified];
    const firstDecision = rootSize(trail);
    for (let index = trail.size - 1; index >= firstDecision; index--) {
      const literal = trail.literals[index];
      if (!involved.has(variableOf(literal))) continue;
      const reason = trail.reasons[variableOf(literal)];
      if (reason === NO_CLAUSE) this.failed.push(literal);
      else for (const other of clauses.literals(reason)) involved.add(variableOf(other));
    }
    proof?.add(this.failed.map(negate), 0, this.failed.length);
  }
}
