// Propagation for small, dense formulas, 32 clauses at a time. Watches would tell us only of unit clauses; lookahead
// needs the live length of every clause: its number of free literals, or 0 once it is satisfied.
//
// A length has three bits, and each bit has a word of its own: bit c of the words `ones`, `twos` and `fours` spells
// the length of clause c. A few bitwise operations then subtract 1 from all the clauses that lost a literal.
//
// Invariant: frame i holds the lengths under the trail's first i literals, for each i up to `trail.propagated`.
// Each literal writes a new frame, so backtracking has nothing to undo.
import { FALSE, FREE, type Literal, literalSlots, negate } from "../../../../shared/literal.ts";
import type { Statistics } from "../../../../shared/statistics.ts";
import { type Clause, NO_CLAUSE } from "../../../1-dpll/clauses.ts";
import type { Propagator } from "../../../1-dpll/parts.ts";
import type { Trail } from "../../../1-dpll/trail.ts";
import type { NumberedClauses } from "./numbered-clauses.ts";

/** What three bits can count. */
export const LONGEST_CLAUSE = 7;
/** The words for each group of 32 clauses: ones, twos, fours. */
export const GROUP_WORDS = 3;

/** The position of the lowest bit that is set. */
export function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}

export class ClauseLengths implements Propagator {
  readonly groups: number;
  readonly frames: Int32Array;
  /** Bit c of holders[l · groups + g] says that clause 32g + c holds literal l. */
  private readonly holders: Int32Array;

  constructor(
    private readonly clauses: NumberedClauses,
    private readonly trail: Trail,
    private readonly statistics: Statistics,
  ) {
    const groups = Math.ceil(clauses.count / 32) | 0;
    this.groups = groups;
    this.frames = new Int32Array((trail.variableCount + 1) * groups * GROUP_WORDS);
    this.holders = new Int32Array(literalSlots(trail.variableCount) * groups);
    const { starts, literals } = clauses;
    for (let clause = 0; clause < clauses.count; clause++) {
      const group = clause >> 5;
      const length = starts[clause + 1] - starts[clause];
      for (let bit = 0; bit < GROUP_WORDS; bit++) {
        this.frames[GROUP_WORDS * group + bit] |= ((length >> bit) & 1) << (clause & 31);
      }
      for (let position = starts[clause]; position < starts[clause + 1]; position++) {
        this.holders[literals[position] * groups + group] |= 1 << (clause & 31);
      }
    }
  }

  /** Where the frame for the trail's first `size` literals starts. */
  frameAt(size: number): number {
    return size * this.groups * GROUP_WORDS;
  }

  readonly propagate = (): Clause => {
    const { trail, statistics } = this;
    let conflict: Clause = NO_CLAUSE;
    while (conflict === NO_CLAUSE && trail.propagated < trail.size) {
      statistics.propagations++;
      statistics.ticks += 1 + (this.groups >> 2);
      conflict = this.writeFrame(trail.literals[trail.propagated], this.frameAt(trail.propagated));
      trail.propagated++;
    }
    return conflict;
  };

  /** Writes the frame after the one at `frame`, with one more literal true. Stops short at a false clause. */
  private readonly writeFrame = (literal: Literal, frame: number): Clause => {
    const { frames, holders, groups } = this;
    const satisfying = literal * groups;
    const shortening = negate(literal) * groups;
    let from = frame;
    let to = frame + groups * GROUP_WORDS;
    for (let group = 0; group < groups; group++, from += GROUP_WORDS, to += GROUP_WORDS) {
      const unsatisfied = ~holders[satisfying + group];
      let ones = frames[from] & unsatisfied;
      let twos = frames[from + 1] & unsatisfied;
      let fours = frames[from + 2] & unsatisfied;
      const shortened = holders[shortening + group] & (ones | twos | fours);
      // Subtraction as on paper: a digit that goes from 0 to 1 has borrowed from the next one.
      ones ^= shortened;
      const borrowed = shortened & ones;
      twos ^= borrowed;
      fours ^= borrowed & twos;
      frames[to] = ones;
      frames[to + 1] = twos;
      frames[to + 2] = fours;
      for (let units = shortened & ~(twos | fours); units !== 0; units &= units - 1) {
        const clause = 32 * group + lowestBit(units);
        if (!this.implyLastLiteral(clause)) return this.clauses.placeOf(clause);
      }
    }
    return NO_CLAUSE;
  };

  /** The frames lag behind the trail, so the clause's last literal may have a value. Returns false if it is false. */
  private readonly implyLastLiteral = (clause: number): boolean => {
    const { literals, starts } = this.clauses;
    const { values } = this.trail;
    const end = starts[clause + 1];
    let position = starts[clause];
    while (position < end && values[literals[position]] === FALSE) position++;
    if (position === end) return false;
    if (values[literals[position]] === FREE)
      this.trail.imply(literals[position], this.clauses.placeOf(clause));
    return true;
  };
}
