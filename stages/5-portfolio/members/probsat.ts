// probSAT, a local search. It keeps a whole assignment, picks a false clause at random, and flips one of its
// variables. A variable's chance falls steeply with its break count: the number of clauses that only it makes true.
// It cannot refute anything, but on random formulas it finds models far sooner than a tree search does.
//
// Invariants:
// - tallies[c] is the sum, over clause c's true literals, of (variable << countBits) + 1. So its low bits count them,
//   and when there is just one, its high bits name that one. One addition keeps both up to date.
// - falseClauses[0 .. falseCount) are the clauses with no true literal, and places[c] is where c is in that list.
import type { Formula } from "../../../shared/formula.ts";
import {
  FALSE,
  type Literal,
  negate,
  negative,
  positive,
  TRUE,
  variableOf,
} from "../../../shared/literal.ts";
import { type Answer, type Context, conclude } from "../../../shared/solver.ts";
import { NumberedClauses } from "./numbered-clauses.ts";

/** Higher break counts weigh as much as this one. */
const HIGHEST_BREAK = 63;
/** By clause length from 4 up, the published best b for the weight b^-break. */
const BASES = [3, 3.7, 5.1, 5.4];
const FLIPS_BETWEEN_POLLS = 64;
/** Updating this many tallies takes about as long as a tick of the other solvers. */
const TALLIES_PER_TICK = 12;

function weightsFor(clauseLength: number): Float64Array {
  const base = BASES[Math.min(Math.round(clauseLength), 7) - 4];
  // On short clauses a polynomial does better than any exponential.
  const weigh = (breaks: number): number => (base === undefined ? (0.9 + breaks) ** -2.06 : base ** -breaks);
  return Float64Array.from({ length: HIGHEST_BREAK + 1 }, (_, breaks) => weigh(breaks));
}

export class ProbSat {
  /** By variable: how many false clauses its flips have made true. */
  readonly repairs: Float64Array;
  /** By variable: its literal that is true now. */
  readonly trueLiterals: Int32Array;
  private readonly clauses: NumberedClauses;
  private readonly tallies: Int32Array;
  private readonly countBits: number;
  /** By the bits of a variable that fit in a tally. In a huge formula some share a count, which only blurs the odds. */
  private readonly breaks: Int32Array;
  private readonly falseClauses: Int32Array;
  private readonly places: Int32Array;
  private falseCount = 0;
  private readonly weights: Float64Array;
  private readonly runningSums: Float64Array;

  constructor(
    formula: Formula,
    private readonly context: Context,
  ) {
    const clauses = new NumberedClauses(formula, context);
    this.clauses = clauses;
    this.repairs = new Float64Array(formula.variableCount + 1);
    this.trueLiterals = new Int32Array(formula.variableCount + 1);
    this.tallies = new Int32Array(clauses.count);
    this.countBits = 32 - Math.clz32(clauses.longest | 1);
    this.breaks = new Int32Array(formula.variableCount + 1);
    this.falseClauses = new Int32Array(clauses.count);
    this.places = new Int32Array(clauses.count);
    this.weights = weightsFor(clauses.literals.length / clauses.count);
    this.runningSums = new Float64Array(clauses.longest);
    for (let clause = 0; clause < clauses.count; clause++) this.addFalse(clause);
    for (let variable = 1; variable <= formula.variableCount; variable++) {
      this.makeTrue(context.random.boolean() ? positive(variable) : negative(variable));
    }
  }

  solve(): Answer {
    const { context } = this;
    if (this.clauses.shortest === 0) {
      context.proof?.add([], 0, 0);
      return { status: "UNSAT" };
    }
    while (this.falseCount > 0 && !context.budget.exhausted()) this.walk(FLIPS_BETWEEN_POLLS);
    return conclude(this.falseCount === 0 ? "SAT" : "UNKNOWN", () => this.model(), context);
  }

  /** Makes this many flips, or fewer if it comes to a model. No clause is empty. */
  walk(limit: number): void {
    const { random, statistics } = this.context;
    const { listStarts } = this.clauses;
    let flips = 0;
    let updated = 0;
    for (; flips < limit && this.falseCount > 0; flips++) {
      const literal = this.pickIn(this.falseClauses[random.below(this.falseCount)]);
      const variable = variableOf(literal);
      const falseBefore = this.falseCount;
      this.makeTrue(literal);
      this.repairs[variable] += falseBefore - this.falseCount;
      this.makeFalse(negate(literal));
      updated += listStarts[positive(variable + 1)] - listStarts[positive(variable)];
    }
    statistics.count("flips", flips);
    statistics.ticks += 4 * flips + Math.floor(updated / TALLIES_PER_TICK);
  }

  private pickIn(clause: number): Literal {
    const { breaks, weights, runningSums } = this;
    const { literals, starts } = this.clauses;
    const start = starts[clause];
    const last = starts[clause + 1] - start - 1;
    const variableMask = -1 >>> this.countBits;
    let sum = 0;
    for (let offset = 0; offset <= last; offset++) {
      sum += weights[Math.min(breaks[variableOf(literals[start + offset]) & variableMask], HIGHEST_BREAK)];
      runningSums[offset] = sum;
    }
    const drawn = sum * this.context.random.fraction();
    let offset = 0;
    while (offset < last && runningSums[offset] <= drawn) offset++;
    return literals[start + offset];
  }

  private makeTrue(literal: Literal): void {
    const { tallies, breaks, countBits } = this;
    const { lists, listStarts } = this.clauses;
    const term = (variableOf(literal) << countBits) + 1;
    const countMask = (1 << countBits) - 1;
    const end = listStarts[literal + 1];
    this.trueLiterals[variableOf(literal)] = literal;
    for (let index = listStarts[literal]; index < end; index++) {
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
  }

  private makeFalse(literal: Literal): void {
    const { tallies, breaks, countBits } = this;
    const { lists, listStarts } = this.clauses;
    const term = (variableOf(literal) << countBits) + 1;
    const countMask = (1 << countBits) - 1;
    const end = listStarts[literal + 1];
    for (let index = listStarts[literal]; index < end; index++) {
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
  }

  private addFalse(clause: number): void {
    this.places[clause] = this.falseCount;
    this.falseClauses[this.falseCount++] = clause;
  }

  private removeFalse(clause: number): void {
    const last = this.falseClauses[--this.falseCount];
    this.falseClauses[this.places[clause]] = last;
    this.places[last] = this.places[clause];
  }

  private model(): Int8Array {
    const model = new Int8Array(this.trueLiterals.length);
    for (let variable = 1; variable < model.length; variable++) {
      model[variable] = this.trueLiterals[variable] === positive(variable) ? TRUE : FALSE;
    }
    return model;
  }
}
