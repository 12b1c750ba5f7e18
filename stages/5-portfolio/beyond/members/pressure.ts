// Looks ahead without assigning anything. A literal's pressure estimates how much trouble its falsity would cause:
// each short clause that holds it would come nearer to forcing its other literals, and forcing a literal hurts as much
// as the pressure on that literal's negation. The definition is circular, so we start from equal pressures and go
// round a few times; each round sees one step of propagation further. (These are the "recursive weights" of Mijnders,
// de Wilde and Heule.) Branching on the largest product of both signs' pressures keeps both subtrees small.
import { FREE, type Literal, NO_LITERAL, negate, positive } from "../../../../shared/literal.ts";
import type { Statistics } from "../../../../shared/statistics.ts";
import type { Brancher } from "../../../1-dpll/parts.ts";
import type { Trail } from "../../../1-dpll/trail.ts";
import type { ShortClauses } from "./short-clauses.ts";

/** A clause counts this many times as much as one with a literal more. */
const LENGTH_FACTOR = 6;
/** The pressure on a literal in no short clause, where the average is 1. It keeps products above 0. */
const BASE_PRESSURE = 0.2;

export class PressureBrancher implements Brancher {
  /** By literal. */
  private readonly pressures: Float64Array;
  private readonly sums: Float64Array;

  constructor(
    private readonly shortClauses: ShortClauses,
    private readonly trail: Trail,
    private readonly rounds: number,
    private readonly statistics: Statistics,
  ) {
    this.pressures = new Float64Array(trail.values.length);
    this.sums = new Float64Array(trail.values.length);
  }

  readonly pick = (): Literal => {
    const size = this.shortClauses.gather();
    this.statistics.ticks += 1 + ((this.rounds * (size + this.sums.length)) >> 3);
    if (size === 0) return NO_LITERAL;
    for (let round = 0; round < this.rounds; round++) {
      const { ends, longest } = this.shortClauses;
      for (let length = 2, weight = 1; length <= longest; length++, weight /= LENGTH_FACTOR) {
        if (round === 0) this.addEqually(ends[length - 1], ends[length], weight);
        else if (length === 2) this.addPairs(ends[2]);
        else if (length === 3) this.addTriples(ends[2], ends[3], weight);
        else this.addLonger(ends[length - 1], ends[length], length, weight);
      }
      this.normalise();
    }
    return this.best();
  };

  /** Each literal gets the weight times the pressures on the negations of its clause's other literals. */
  private readonly addLonger = (start: number, end: number, length: number, weight: number): void => {
    const { sums, pressures } = this;
    const { literals } = this.shortClauses;
    for (let clause = start; clause < end; clause += length) {
      let product = weight;
      for (let index = clause; index < clause + length; index++)
        product *= pressures[negate(literals[index])];
      for (let index = clause; index < clause + length; index++) {
        sums[literals[index]] += product / pressures[negate(literals[index])];
      }
    }
  };

  // The next three are `addLonger` for the cases that take nearly all the time.

  private readonly addEqually = (start: number, end: number, weight: number): void => {
    const { sums } = this;
    const { literals } = this.shortClauses;
    for (let index = start; index < end; index++) sums[literals[index]] += weight;
  };

  private readonly addPairs = (end: number): void => {
    const { sums, pressures } = this;
    const { literals } = this.shortClauses;
    for (let index = 0; index < end; index += 2) {
      sums[literals[index]] += pressures[negate(literals[index + 1])];
      sums[literals[index + 1]] += pressures[negate(literals[index])];
    }
  };

  private readonly addTriples = (start: number, end: number, weight: number): void => {
    const { sums, pressures } = this;
    const { literals } = this.shortClauses;
    for (let index = start; index < end; index += 3) {
      const first = literals[index];
      const second = literals[index + 1];
      const third = literals[index + 2];
      const onFirst = pressures[negate(first)];
      const onSecond = pressures[negate(second)];
      const onThird = pressures[negate(third)];
      sums[first] += weight * onSecond * onThird;
      sums[second] += weight * onFirst * onThird;
      sums[third] += weight * onFirst * onSecond;
    }
  };

  /** Turns the sums into pressures that average 1 over the free literals, and clears them. */
  private readonly normalise = (): void => {
    const { sums, pressures, trail } = this;
    let total = 0;
    for (let literal = 0; literal < sums.length; literal++) total += sums[literal];
    const scale = ((1 - BASE_PRESSURE) * 2 * (trail.variableCount - trail.size)) / total;
    for (let literal = 0; literal < sums.length; literal++) {
      pressures[literal] = BASE_PRESSURE + scale * sums[literal];
      sums[literal] = 0;
    }
  };

  /** Of the best variable's literals, the one under more pressure: that branch is likelier to hold a model. */
  private readonly best = (): Literal => {
    const { pressures } = this;
    const { values } = this.trail;
    let best: Literal = NO_LITERAL;
    let bestProduct = 0;
    for (let literal = positive(1); literal < pressures.length; literal += 2) {
      const product = pressures[literal] * pressures[negate(literal)];
      if (product <= bestProduct || values[literal] !== FREE) continue;
      bestProduct = product;
      best = literal;
    }
    return pressures[best] >= pressures[negate(best)] ? best : negate(best);
  };
}
