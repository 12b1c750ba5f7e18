// A little chance in the choice makes runs differ by seed, which stage 5 turns to its advantage.
import { type Literal, NO_LITERAL } from "../../shared/literal.ts";
import type { Random } from "../../shared/random.ts";

/**
 * Picks, with equal chances, one of the `top` literals that have the highest scores; ties for the last place go
 * either way. Only scores above 0 count, so there may be fewer; if there is none, returns NO_LITERAL.
 * `scores` is indexed by literal. All chance comes from `random`, so that a seed repeats its run.
 */
export function chooseAmongBest(scores: Float64Array, top: number, random: Random): Literal {
  // #region exercise best-k
  // The best so far, highest first. It is short, so inserting beats sorting all the literals.
  const best: Literal[] = [];
  let toBeat = 0;
  for (let literal = 0; literal < scores.length; literal++) {
    if (scores[literal] <= toBeat) continue;
    let place = Math.min(best.length, top - 1);
    for (; place > 0 && scores[best[place - 1]] < scores[literal]; place--) best[place] = best[place - 1];
    best[place] = literal;
    if (best.length === top) toBeat = scores[best[top - 1]];
  }
  return best.length === 0 ? NO_LITERAL : best[random.below(best.length)];
  // #endregion
}
