// How a requirement's trials become its mark. The ceilings are those of the TypeScript exercises.
// Invariant: hidden trials lower a mark that the public ones have lowered already only if most of them fail, as they
// do for a program that knows the public ones by heart. So the mark hardly depends on the secret.
import { CEILINGS, shareOf } from "../exercises/credit.ts";
import type { Requirement } from "./requirement.ts";
import type { Tally } from "./trying.ts";

/** Counts on other formulas of one kind differ by far less. */
const HIDDEN_ALLOWANCE = 2;

export function publicCredit({ budget }: Requirement, { failure, passedShare }: Tally): number {
  if (failure === undefined || budget !== undefined) return shareOf(failure?.finding);
  return (failure.finding.isFailure ? CEILINGS.failure : CEILINGS.waste) * passedShare;
}

export function creditWithHidden(requirement: Requirement, shown: Tally, hidden: Tally): number {
  const [own, other] = [shown, hidden].map((tally) => publicCredit(requirement, tally));
  const { budget } = requirement;
  if (budget !== undefined && hidden.count !== undefined)
    return hidden.count > HIDDEN_ALLOWANCE * Math.max(budget.most, shown.count ?? 0) ? 0 : own;
  if (hidden.failure === undefined) return own;
  if (budget !== undefined || (hidden.passedShare < 1 / 2 && hidden.passedShare < shown.passedShare - 1 / 3))
    return Math.min(own, other);
  return shown.failure === undefined ? publicCredit(requirement, { ...hidden, passedShare: 1 }) : own;
}
