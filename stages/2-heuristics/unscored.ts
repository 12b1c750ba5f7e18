// The baselines. They never read a clause, so their decisions are poor but nearly free.
// `values` is the assignment by literal. All chance comes from `random`, so that a seed repeats its run.
import { FREE, type Literal, NO_LITERAL, negate, positive } from "../../shared/literal.ts";
import type { Random } from "../../shared/random.ts";

/** The lowest free variable, with either sign equally likely; NO_LITERAL if none is free. */
export function firstFree(values: Int8Array, random: Random): Literal {
  // #region exercise unscored
  for (let literal = positive(1); literal < values.length; literal += 2) {
    if (values[literal] === FREE) return random.boolean() ? literal : negate(literal);
  }
  return NO_LITERAL;
  // #endregion
}

/** Any free literal, each equally likely; NO_LITERAL if none is free. */
export function randomFree(values: Int8Array, random: Random): Literal {
  // #region exercise unscored
  let freeCount = 0;
  for (let literal = positive(1); literal < values.length; literal++) {
    if (values[literal] === FREE) freeCount++;
  }
  let toSkip = random.below(freeCount);
  for (let literal = positive(1); literal < values.length; literal++) {
    if (values[literal] === FREE && toSkip-- === 0) return literal;
  }
  return NO_LITERAL;
  // #endregion
}
