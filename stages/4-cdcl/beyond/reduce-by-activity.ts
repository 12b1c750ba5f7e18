// MiniSat's reduction, for the presets that mirror it: learned clauses gain activity as variables do, and when
// there are too many, the less active half goes. The allowance starts at a third of the formula and grows slowly.
import { type Clause, type Clauses, LEARNED, NO_CLAUSE } from "../../1-dpll/clauses.ts";
import type { Trail } from "../../1-dpll/trail.ts";
import { isReason } from "../reduce.ts";
import type { ClauseActivities, State } from "../state.ts";

const DECAY = 0.999;
/** Activities are whole numbers in the clause's header, so they are kept in this range. */
const FIRST_INCREMENT = 2 ** 10;
const ACTIVITY_LIMIT = 2 ** 30;
const RESCALE_SHIFT = 8;

export class ActivityReduction implements ClauseActivities {
  private increment = FIRST_INCREMENT;
  private learnedCount = 0;
  private allowance: number;
  private growthInterval = 100;
  private untilGrowth = 100;

  constructor(originalCount: number) {
    this.allowance = originalCount / 3;
  }

  bump(clauses: Clauses, clause: Clause): void {
    clauses.setActivity(clause, clauses.activity(clause) + Math.floor(this.increment));
    if (clauses.activity(clause) < ACTIVITY_LIMIT) return;
    for (let other = clauses.first(); other !== NO_CLAUSE; other = clauses.next(other)) {
      if (clauses.has(other, LEARNED)) clauses.setActivity(other, clauses.activity(other) >> RESCALE_SHIFT);
    }
    this.increment /= 2 ** RESCALE_SHIFT;
  }

  noteLearned(clauses: Clauses, clause: Clause): void {
    if (clauses.size(clause) > 2) this.learnedCount++;
    this.bump(clauses, clause);
    this.increment /= DECAY;
    if (--this.untilGrowth > 0) return;
    this.growthInterval *= 1.5;
    this.untilGrowth = this.growthInterval;
    this.allowance *= 1.1;
  }

  /** Any literal on the trail may hold a clause back as its reason. */
  due(trail: Trail): boolean {
    return this.learnedCount - trail.size > this.allowance + 1;
  }

  chooseUseless(state: State): Clause[] {
    const { clauses } = state;
    const learned: Clause[] = [];
    for (let clause = clauses.first(); clause !== NO_CLAUSE; clause = clauses.next(clause)) {
      if (clauses.has(clause, LEARNED) && clauses.size(clause) > 2) learned.push(clause);
    }
    const candidates = learned.filter((clause) => !isReason(state, clause));
    candidates.sort((one, other) => clauses.activity(one) - clauses.activity(other));
    const useless = candidates.slice(0, learned.length >> 1);
    this.learnedCount = learned.length - useless.length;
    return useless;
  }
}
