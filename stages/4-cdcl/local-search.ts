// probSAT local search: take a false clause and flip one of its variables, chosen at random with weight base^-b,
// where b is the number of clauses that the flip would break.
//
// Invariants: for clause c, tallies[2c] is its number of true literals and tallies[2c + 1] the exclusive or of their
// variables, which names the variable when there is just one; breaks[v] counts the clauses in which v is that one.
import { IntList } from "../../shared/int-list.ts";
import {
  FALSE,
  isNegative,
  type Literal,
  literalSlots,
  negate,
  negative,
  positive,
  TRUE,
  type Variable,
  variableOf,
} from "../../shared/literal.ts";
import type { Random } from "../../shared/random.ts";

const MOST_BREAKS = 63;
/** The base that suits random formulas, by clause length. */
const BASES = [2, 2, 2, 2.5, 2.85, 3.7, 5.1, 5.4];

export class LocalSearch {
  /** The assignment with the fewest false clauses so far, by variable, and that number. */
  readonly best: Int8Array;
  fewestFalse: number;
  flips = 0;
  private readonly current: Int8Array;
  private readonly listStarts: Int32Array;
  private readonly lists: Int32Array;
  private readonly tallies: Int32Array;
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
  ) {
    const clauseCount = starts.length - 1;
    this.current = assignment.slice();
    this.best = assignment.slice();
    this.isFlipped = new Uint8Array(assignment.length);
    this.breaks = new Int32Array(assignment.length);
    this.tallies = new Int32Array(2 * clauseCount);
    this.falseClauses = new Int32Array(clauseCount);
    this.falsePlaces = new Int32Array(clauseCount);
    this.lists = new Int32Array(starts[clauseCount]);
    this.listStarts = new Int32Array(literalSlots(assignment.length) + 1);
    const length = Math.round(starts[clauseCount] / Math.max(clauseCount, 1));
    const base = BASES[Math.min(length, BASES.length - 1)];
    this.weights = Float64Array.from({ length: MOST_BREAKS + 1 }, (_, breaks) => base ** -breaks);
    this.connect(clauseCount);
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

  private connect(clauseCount: number): void {
    const { literals, starts, listStarts, tallies } = this;
    // First each list's end; filling it from the back then leaves its start.
    for (let position = 0; position < starts[clauseCount]; position++) listStarts[literals[position]]++;
    for (let literal = 1; literal < listStarts.length; literal++)
      listStarts[literal] += listStarts[literal - 1];
    for (let clause = 0; clause < clauseCount; clause++) {
      for (let position = starts[clause]; position < starts[clause + 1]; position++) {
        const literal = literals[position];
        this.lists[--listStarts[literal]] = clause;
        if (this.current[variableOf(literal)] !== (isNegative(literal) ? FALSE : TRUE)) continue;
        tallies[2 * clause]++;
        tallies[2 * clause + 1] ^= variableOf(literal);
      }
      if (tallies[2 * clause] === 0) this.addFalse(clause);
      else if (tallies[2 * clause] === 1) this.breaks[tallies[2 * clause + 1]]++;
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
    return this.weights[Math.min(this.breaks[variableOf(this.literals[position])], MOST_BREAKS)];
  }

  /** Makes a false literal true, and returns the ticks that this took. */
  private flip(literal: Literal): number {
    const { lists, listStarts, tallies, breaks } = this;
    const variable = variableOf(literal);
    this.flips++;
    this.current[variable] = -this.current[variable];
    if (!this.isFlipped[variable]) this.flipped.push(variable);
    this.isFlipped[variable] = 1;
    for (let index = listStarts[literal], end = listStarts[literal + 1]; index < end; index++) {
      const clause = lists[index];
      const before = tallies[2 * clause]++;
      if (before === 0) {
        this.removeFalse(clause);
        breaks[variable]++;
      } else if (before === 1) breaks[tallies[2 * clause + 1]]--;
      tallies[2 * clause + 1] ^= variable;
    }
    const lost = negate(literal);
    for (let index = listStarts[lost], end = listStarts[lost + 1]; index < end; index++) {
      const clause = lists[index];
      const after = --tallies[2 * clause];
      tallies[2 * clause + 1] ^= variable;
      if (after === 0) {
        this.addFalse(clause);
        breaks[variable]--;
      } else if (after === 1) breaks[tallies[2 * clause + 1]]++;
    }
    return 6 + ((listStarts[negative(variable) + 1] - listStarts[positive(variable)]) >> 1);
  }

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
