// probSAT local search: take a false clause and flip one of its variables, chosen at random with weight base^-b,
// where b is the number of clauses that the flip would break.
//
// Invariants:
// - tallies[c] is the sum, over clause c's true literals, of (variable << countBits) + 1. So its low bits count them,
//   and when there is just one, its high bits name that one. One addition keeps both up to date.
// - breaks[v] counts the clauses in which v is that one. In a huge formula a variable's highest bits may not fit in a
//   tally; some variables then share a count, which only blurs the odds.
import { type Budget, type Pausable, withoutPauses } from "../../../shared/budget.ts";
import { IntList } from "../../../shared/int-list.ts";
import {
  FALSE,
  isNegative,
  type Literal,
  negate,
  negative,
  positive,
  TRUE,
  type Variable,
  variableOf,
} from "../../../shared/literal.ts";
import type { Random } from "../../../shared/random.ts";
import { HEADER_WORDS } from "../../1-dpll/clauses.ts";
import type { Occurrences } from "../../1-dpll/occurrences.ts";
import { LabelledClauses } from "./labelled-clauses.ts";

const MOST_BREAKS = 63;
/** The base that suits random formulas, by clause length. */
const BASES = [2, 2, 2, 2.5, 2.85, 3.7, 5.1, 5.4];
/** The tallies of this many clauses stay in the cache, where updating them is several times cheaper. */
const CACHED_CLAUSES = 2 ** 14;

/** By break count. On 3-SAT a polynomial does better than any base. */
function weightsFor(meanLength: number): Float64Array {
  const base = BASES[Math.min(Math.round(meanLength), BASES.length - 1)];
  const isThreeSat = Math.abs(meanLength - 3) < 0.1;
  return Float64Array.from({ length: MOST_BREAKS + 1 }, (_, breaks) =>
    isThreeSat ? (0.9 + breaks) ** -2.06 : base ** -breaks,
  );
}

/** For each literal, the numbers of the clauses that hold it. */
export function numbersByLiteral(
  literals: Int32Array,
  starts: Int32Array,
  variableCount: number,
  budget?: Budget,
): Pausable<Occurrences> {
  const clauseCount = starts.length - 1;
  const numbered = new LabelledClauses(starts[clauseCount] + HEADER_WORDS * clauseCount);
  for (let clause = clauseCount - 1; clause >= 0; clause--)
    numbered.add(clause, literals, starts[clause], starts[clause + 1]);
  return numbered.occurrences(variableCount, budget);
}

export class LocalSearch {
  /** The assignment with the fewest false clauses so far, by variable, and that number. */
  readonly best: Int8Array;
  fewestFalse: number;
  flips = 0;
  /** By variable: how many false clauses its flips have made true. */
  readonly repairs: Float64Array;
  private readonly current: Int8Array;
  private readonly listStarts: Int32Array;
  private readonly lists: Int32Array;
  private readonly tallies: Int32Array;
  private readonly countBits: number;
  private readonly breaks: Int32Array;
  private readonly falseClauses: Int32Array;
  private readonly falsePlaces: Int32Array;
  private falseCount = 0;
  /** The variables in which `best` may differ from `current`, each once. */
  private readonly flipped = new IntList();
  private readonly isFlipped: Uint8Array;
  private readonly weights: Float64Array;

  /**
   * Clause c is literals[starts[c] .. starts[c + 1]); none is empty or has a variable twice.
   * `assignment` gives TRUE or FALSE by variable, and is not changed.
   */
  constructor(
    private readonly literals: Int32Array,
    private readonly starts: Int32Array,
    assignment: Int8Array,
    private readonly random: Random,
    occurrences: Occurrences = withoutPauses(numbersByLiteral(literals, starts, assignment.length - 1)),
  ) {
    const clauseCount = starts.length - 1;
    this.current = assignment.slice();
    this.best = assignment.slice();
    this.isFlipped = new Uint8Array(assignment.length);
    this.breaks = new Int32Array(assignment.length);
    this.tallies = new Int32Array(clauseCount);
    let longest = 1;
    for (let clause = 0; clause < clauseCount; clause++)
      longest = Math.max(longest, starts[clause + 1] - starts[clause]);
    this.countBits = 32 - Math.clz32(longest);
    this.repairs = new Float64Array(assignment.length);
    this.falseClauses = new Int32Array(clauseCount);
    this.falsePlaces = new Int32Array(clauseCount);
    this.lists = occurrences.entries;
    this.listStarts = occurrences.starts;
    this.weights = weightsFor(starts[clauseCount] / Math.max(clauseCount, 1));
    this.tally(clauseCount);
    this.fewestFalse = this.falseCount;
  }

  /** Flips until no clause is false or about this many ticks are spent, and returns the ticks. */
  run(tickLimit: number): number {
    let ticks = 0;
    while (this.falseCount > 0 && ticks < tickLimit) {
      ticks += this.flip(this.pickFrom(this.falseClauses[this.random.below(this.falseCount)]));
      if (this.falseCount < this.fewestFalse) this.saveBest();
    }
    return ticks;
  }

  private tally(clauseCount: number): void {
    const { literals, starts, tallies, countBits } = this;
    for (let clause = 0; clause < clauseCount; clause++) {
      for (let position = starts[clause]; position < starts[clause + 1]; position++) {
        const literal = literals[position];
        if (this.current[variableOf(literal)] !== (isNegative(literal) ? FALSE : TRUE)) continue;
        tallies[clause] += (variableOf(literal) << countBits) + 1;
      }
      const count = tallies[clause] & ((1 << countBits) - 1);
      if (count === 0) this.addFalse(clause);
      else if (count === 1) this.breaks[tallies[clause] >>> countBits]++;
    }
  }

  private pickFrom(clause: number): Literal {
    const last = this.starts[clause + 1] - 1;
    let total = 0;
    for (let position = this.starts[clause]; position <= last; position++) total += this.weightAt(position);
    let rest = total * this.random.fraction();
    for (let position = this.starts[clause]; position < last; position++) {
      rest -= this.weightAt(position);
      if (rest < 0) return this.literals[position];
    }
    return this.literals[last];
  }

  private weightAt(position: number): number {
    const fitting = variableOf(this.literals[position]) & (-1 >>> this.countBits);
    return this.weights[Math.min(this.breaks[fitting], MOST_BREAKS)];
  }

  /** Makes a false literal true, and returns the ticks that this took. */
  private flip(literal: Literal): number {
    const { listStarts } = this;
    const variable = variableOf(literal);
    this.flips++;
    this.current[variable] = -this.current[variable];
    if (!this.isFlipped[variable]) this.flipped.push(variable);
    this.isFlipped[variable] = 1;
    const falseBefore = this.falseCount;
    this.gain(literal);
    this.repairs[variable] += falseBefore - this.falseCount;
    this.lose(negate(literal));
    const updated = listStarts[negative(variable) + 1] - listStarts[positive(variable)];
    return 6 + (updated >> (this.tallies.length <= CACHED_CLAUSES ? 3 : 1));
  }

  // These two are arrow functions, so that V8 compiles the arrays of a process's first search as constants.

  private readonly gain = (literal: Literal): void => {
    const { lists, listStarts, tallies, breaks, countBits } = this;
    const term = (variableOf(literal) << countBits) + 1;
    const countMask = (1 << countBits) - 1;
    for (let index = listStarts[literal], end = listStarts[literal + 1]; index < end; index++) {
      const clause = lists[index];
      const before = tallies[clause];
      tallies[clause] = before + term;
      if ((before & countMask) > 1) continue;
      if (before !== 0) breaks[before >>> countBits]--;
      else {
        this.removeFalse(clause);
        breaks[term >>> countBits]++;
      }
    }
  };

  private readonly lose = (literal: Literal): void => {
    const { lists, listStarts, tallies, breaks, countBits } = this;
    const term = (variableOf(literal) << countBits) + 1;
    const countMask = (1 << countBits) - 1;
    for (let index = listStarts[literal], end = listStarts[literal + 1]; index < end; index++) {
      const clause = lists[index];
      const after = (tallies[clause] - term) | 0;
      tallies[clause] = after;
      if ((after & countMask) > 1) continue;
      if (after !== 0) breaks[after >>> countBits]++;
      else {
        this.addFalse(clause);
        breaks[term >>> countBits]--;
      }
    }
  };

  private addFalse(clause: number): void {
    this.falsePlaces[clause] = this.falseCount;
    this.falseClauses[this.falseCount++] = clause;
  }

  private removeFalse(clause: number): void {
    const last = this.falseClauses[--this.falseCount];
    this.falseClauses[this.falsePlaces[clause]] = last;
    this.falsePlaces[last] = this.falsePlaces[clause];
  }

  private saveBest(): void {
    this.fewestFalse = this.falseCount;
    while (this.flipped.size > 0) {
      const variable: Variable = this.flipped.pop();
      this.best[variable] = this.current[variable];
      this.isFlipped[variable] = 0;
    }
  }
}
