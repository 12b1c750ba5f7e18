// Starting a process takes longer than most formulas do. So the watcher's own process first gives the likeliest
// members a short try. The tries are measured in ticks, so an answer from here repeats exactly.
import { Budget } from "../../../shared/budget.ts";
import type { Formula } from "../../../shared/formula.ts";
import type { Answer, Context } from "../../../shared/solver.ts";
import { HeldProof } from "./held-proof.ts";
import { MEMBERS, type MemberName, type Search } from "./members/members.ts";
import type { Turns } from "./plan.ts";

/** A large formula is easy if a few passes over it are enough, and it is dear to send to a worker. */
const TICKS_PER_LITERAL = 3;

/** What a turn of weight 1 may use. With no ticks there is no opening. */
interface OpeningLimits {
  readonly ticks: number;
  readonly conflicts?: number;
}

type ResumableSearch = (budget: Budget) => Answer;

/** A member that searches on at each call, and writes to the run's proof only if it wins. */
function resumableSearch(member: MemberName, formula: Formula, context: Context): ResumableSearch {
  const held = new HeldProof();
  const own: Context = { ...context, proof: context.proof && held };
  let search: Search | undefined;
  return (budget: Budget): Answer => {
    own.budget = budget;
    search ??= MEMBERS[member](formula, own);
    const answer = search();
    if (answer.status === "UNSAT" && context.proof !== undefined) held.copyTo(context.proof);
    return answer;
  };
}

/** A part of the run's budget. */
function budgetWithin({ budget, statistics }: Context, ticks: number, conflicts: number): Budget {
  return new Budget(statistics, {
    ticks: Math.min(budget.tickLimit, statistics.ticks + ticks),
    conflicts: Math.min(budget.conflictLimit, statistics.conflicts + conflicts),
    interrupted: (): boolean => budget.poll() !== undefined,
  });
}

/** Returns undefined if workers are needed. */
export function runOpening(
  formula: Formula,
  turns: Turns,
  limits: OpeningLimits,
  context: Context,
): Answer | undefined {
  if (limits.ticks === 0) return undefined;
  const forSize = TICKS_PER_LITERAL * formula.literals.length;
  const searches: Partial<Record<MemberName, ResumableSearch>> = {};
  for (const { member, weight } of turns) {
    searches[member] ??= resumableSearch(member, formula, context);
    const answer = searches[member](
      budgetWithin(context, weight * limits.ticks + forSize, limits.conflicts ?? Number.POSITIVE_INFINITY),
    );
    if (answer.status !== "UNKNOWN") {
      context.statistics.count(`won-by-${member}`);
      return answer;
    }
    if (context.budget.exhausted())
      return { status: "UNKNOWN", reason: context.budget.reason ?? answer.reason };
  }
  return undefined;
}
