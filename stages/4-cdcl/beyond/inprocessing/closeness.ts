// How closely two variables are related: the number of ways from one to the other through three clauses.
// Variable addition breaks its ties by this, so that in a symmetric formula it groups the same things in each of the
// symmetric parts. Groups that line up are what makes the new variables useful to the search.
import { IntList } from "../../../../shared/int-list.ts";
import { negative, positive, type Variable, variableOf } from "../../../../shared/literal.ts";
import { DELETED } from "../../../1-dpll/clauses.ts";
import type { OccurrenceLists } from "./occurrence-lists.ts";
import type { Simplifier } from "./simplifier.ts";

/** Around a variable with a larger neighbourhood than this, ties are not worth the counting. */
const MOST_STEPS = 20_000;

export class Closeness {
  /** By variable: the ways to it from the origin through two clauses. */
  private readonly ways: Int32Array;
  private readonly reached = new IntList();
  private readonly nearby = new IntList();
  private origin = 0;

  constructor(
    private readonly simplifier: Simplifier,
    private readonly lists: OccurrenceLists,
  ) {
    this.ways = new Int32Array(simplifier.trail.variableCount + 1);
  }

  between(origin: Variable, other: Variable): number {
    const { nearby, ways } = this;
    if (origin !== this.origin) this.spreadFrom(origin);
    if (this.reached.size === 0) return 0;
    nearby.clear();
    this.addNeighbours(other, nearby);
    let total = 0;
    for (let index = 0; index < nearby.size; index++) total += ways[nearby.items[index]];
    return total;
  }

  /** The formula has changed. */
  forget(): void {
    while (this.reached.size > 0) this.ways[this.reached.pop()] = 0;
    this.origin = 0;
  }

  private spreadFrom(origin: Variable): void {
    const { nearby, reached } = this;
    this.forget();
    this.origin = origin;
    nearby.clear();
    this.addNeighbours(origin, nearby);
    for (let index = 0; index < nearby.size && reached.size <= MOST_STEPS; index++) {
      this.addNeighbours(nearby.items[index], reached);
    }
    if (reached.size > MOST_STEPS) reached.clear();
    for (let index = 0; index < reached.size; index++) this.ways[reached.items[index]]++;
  }

  private addNeighbours(variable: Variable, neighbours: IntList): void {
    const { clauses } = this.simplifier;
    const { entries, starts, ends } = this.lists;
    for (let literal = positive(variable); literal <= negative(variable); literal++) {
      this.simplifier.charge(1 + ends[literal] - starts[literal]);
      for (let index = starts[literal]; index < ends[literal]; index++) {
        const clause = entries[index];
        if (clauses.has(clause, DELETED)) continue;
        for (let position = clause; position < clauses.end(clause); position++) {
          if (clauses.words[position] !== literal) neighbours.push(variableOf(clauses.words[position]));
        }
      }
    }
  }
}
