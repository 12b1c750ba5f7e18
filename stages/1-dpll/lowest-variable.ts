import { FREE, type Literal, NO_LITERAL, positive, variableOf } from "../../shared/literal.ts";
import type { Brancher } from "./parts.ts";
import type { Trail } from "./trail.ts";

/** Stage 1's way to branch: the lowest free variable, true first. */
export class LowestVariable implements Brancher {
  /** `decidesAll` is false if some decisions are made by another. */
  constructor(
    private readonly trail: Trail,
    private readonly decidesAll = true,
  ) {}

  pick(): Literal {
    const { trail } = this;
    // Every variable below the latest decision had a value when that decision was made, and still has.
    const lowest = trail.level === 0 || !this.decidesAll ? 1 : variableOf(trail.decisionAt(trail.level));
    for (let variable = lowest; variable <= trail.variableCount; variable++) {
      if (trail.values[positive(variable)] === FREE) return positive(variable);
    }
    return NO_LITERAL;
  }
}
