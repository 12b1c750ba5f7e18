// Bounded variable elimination. A variable's clauses can be replaced by all their resolvents on it; we do that where
// the formula does not grow by more than `simplifier.growth` clauses, cheapest variables first.
// If some of the clauses are a gate that defines the variable, only resolvents of a gate clause with another clause
// are needed, which makes many more variables cheap.
import type { Pausable } from "../../../../shared/budget.ts";
import { IntList } from "../../../../shared/int-list.ts";
import { type Literal, negate, negative, positive, type Variable } from "../../../../shared/literal.ts";
import { type Clause, GATE, STAYS_IN_PROOF } from "../../../1-dpll/clauses.ts";
import { Heap } from "../../heap.ts";
import { GateFinder } from "./gates.ts";
import { OccurrenceLists } from "./occurrence-lists.ts";
import type { Simplifier } from "./simplifier.ts";
import { WorkingFormula } from "./working-formula.ts";

const MOST_OCCURRENCES = 1000;

export function* eliminate(simplifier: Simplifier): Pausable<number> {
  const lists = yield* new OccurrenceLists(simplifier).connectAll(Number.POSITIVE_INFINITY);
  const elimination = new Elimination(simplifier, lists);
  const finished = yield* elimination.run();
  const { eliminateGrowth } = simplifier.state.options;
  if (finished && simplifier.growth < eliminateGrowth) {
    simplifier.growth = Math.min(Math.max(1, 2 * simplifier.growth), eliminateGrowth);
    simplifier.tried.fill(0);
  }
  yield* simplifier.rewatch();
  return elimination.count;
}

class Elimination {
  count = 0;
  private readonly formula: WorkingFormula;
  private readonly gates: GateFinder;
  /** By variable: minus its cost, so that the cheapest is on top of the heap. It may be out of date, and too good. */
  private readonly priorities: Float64Array;
  private readonly heap: Heap;
  /** Each resolvent's literals, and then a 0. */
  private readonly resolvents = new IntList();

  constructor(
    private readonly simplifier: Simplifier,
    lists: OccurrenceLists,
  ) {
    this.priorities = new Float64Array(simplifier.state.variables.count + 1);
    this.heap = new Heap(this.priorities);
    this.formula = new WorkingFormula(simplifier, lists, (variable) => this.schedule(variable));
    this.gates = new GateFinder(simplifier, lists, true);
  }

  /** Returns whether it tried every variable that was worth trying. */
  *run(): Pausable<boolean> {
    const { simplifier, heap } = this;
    if (simplifier.mustPause()) yield;
    this.scheduleUntried();
    while (heap.size > 0 && !simplifier.mustStop()) {
      if (simplifier.mustPause()) yield;
      const variable = heap.pop();
      simplifier.charge(4);
      if (this.priorityOf(variable) < this.priorities[variable]) this.schedule(variable);
      else if (simplifier.isFree(variable)) this.attempt(variable);
    }
    return heap.size === 0;
  }

  private scheduleUntried(): void {
    const { tried, state } = this.simplifier;
    for (let variable = 1; variable <= state.variables.count; variable++) {
      if (!tried[variable]) this.schedule(variable);
    }
  }

  private priorityOf(variable: Variable): number {
    const { counts } = this.formula;
    return -(counts[positive(variable)] + 1) * (counts[negative(variable)] + 1);
  }

  private schedule(variable: Variable): void {
    if (!this.simplifier.isFree(variable) || this.simplifier.frozen[variable]) return;
    const priority = this.priorityOf(variable);
    if (!this.heap.has(variable)) {
      this.priorities[variable] = priority;
      this.heap.insert(variable);
    } else if (priority > this.priorities[variable]) {
      this.priorities[variable] = priority;
      this.heap.raise(variable);
    }
  }

  private attempt(variable: Variable): void {
    const { simplifier, formula } = this;
    const literal = positive(variable);
    simplifier.tried[variable] = 1;
    const removed = formula.counts[literal] + formula.counts[negate(literal)];
    const product = formula.counts[literal] * formula.counts[negate(literal)];
    if (product > 0 && removed > MOST_OCCURRENCES) return;
    formula.lists.flush(literal);
    formula.lists.flush(negate(literal));

    const hasGate = simplifier.state.options.gates && product > 1 && this.gates.find(variable);
    const { items } = this.gates.definition;
    const gateSize = hasGate ? this.gates.definition.size : 0;
    for (let index = 0; index < gateSize; index++) simplifier.clauses.set(items[index], GATE);
    const bounded = this.resolveAll(literal, hasGate, removed + simplifier.growth);
    for (let index = 0; index < gateSize; index++) simplifier.clauses.unset(items[index], GATE);
    if (bounded) this.replaceClauses(variable);
  }

  /** Collects the resolvents. Returns false as soon as there are more than `limit`, or one is too long. */
  private resolveAll(pivot: Literal, hasGate: boolean, limit: number): boolean {
    const { clauses, marks } = this.simplifier;
    const { words } = clauses;
    const { entries, starts, ends } = this.formula.lists;
    const { resolvents } = this;
    const longest = this.simplifier.state.options.longestResolvent;
    let allowed = limit;
    resolvents.clear();
    for (let index = starts[pivot]; index < ends[pivot] && allowed >= 0; index++) {
      const one = entries[index];
      for (let position = one; position < clauses.end(one); position++) marks[words[position]] = 1;
      for (let place = starts[negate(pivot)]; place < ends[negate(pivot)] && allowed >= 0; place++) {
        const other = entries[place];
        if (hasGate && clauses.has(one, GATE) === clauses.has(other, GATE)) continue;
        const size = this.resolve(one, other, pivot);
        if (size > longest) allowed = -1;
        else if (size > 0) allowed--;
      }
      for (let position = one; position < clauses.end(one); position++) marks[words[position]] = 0;
    }
    return allowed >= 0;
  }

  /** Appends the resolvent and returns its size, or 0 for a tautology. The first clause's literals are marked. */
  private resolve(one: Clause, other: Clause, pivot: Literal): number {
    const { clauses, marks } = this.simplifier;
    const { words } = clauses;
    const { resolvents } = this;
    const start = resolvents.size;
    this.simplifier.charge(1 + (clauses.size(one) >> 2));
    for (let position = other; position < clauses.end(other); position++) {
      const literal = words[position];
      if (literal === negate(pivot) || marks[literal]) continue;
      if (marks[negate(literal)]) {
        resolvents.size = start;
        return 0;
      }
      resolvents.push(literal);
    }
    for (let position = one; position < clauses.end(one); position++) {
      if (words[position] !== pivot) resolvents.push(words[position]);
    }
    resolvents.push(0);
    return resolvents.size - start - 1;
  }

  private replaceClauses(variable: Variable): void {
    const { simplifier, formula, resolvents } = this;
    const { clauses, draft } = simplifier;
    const { lists } = formula;
    draft.clear();
    for (let index = 0; index < resolvents.size; index++) {
      if (resolvents.items[index] !== 0) draft.push(resolvents.items[index]);
      else {
        formula.addDraft();
        draft.clear();
      }
    }
    simplifier.state.variables.remove(variable);
    for (let literal = positive(variable); literal <= negative(variable); literal++) {
      for (let index = lists.starts[literal]; index < lists.ends[literal]; index++) {
        const clause = lists.entries[index];
        simplifier.extension.push(literal, clauses.words, clause, clauses.end(clause));
        if (simplifier.incremental) clauses.set(clause, STAYS_IN_PROOF);
        formula.discard(clause);
      }
    }
    this.count++;
    formula.settle();
  }
}
