// The binary clauses as a graph on literals: (a ∨ b) is the two edges ¬a → b and ¬b → a.
import type { Pausable } from "../../../../shared/budget.ts";
import { IntList } from "../../../../shared/int-list.ts";
import { type Literal, negate, positive } from "../../../../shared/literal.ts";
import { OccurrenceLists } from "./occurrence-lists.ts";
import type { Simplifier } from "./simplifier.ts";

export class Implications {
  private constructor(
    private readonly simplifier: Simplifier,
    private readonly lists: OccurrenceLists,
  ) {}

  static *load(simplifier: Simplifier): Pausable<Implications> {
    return new Implications(simplifier, yield* new OccurrenceLists(simplifier).connectAll(2, true));
  }

  edgeCount(from: Literal): number {
    return this.lists.size(negate(from));
  }

  target(from: Literal, edge: number): Literal {
    const { words } = this.simplifier.clauses;
    const clause = this.lists.entries[this.lists.starts[negate(from)] + edge];
    return words[clause] ^ words[clause + 1] ^ negate(from);
  }

  /** Visits each set of two or more literals that all imply one another. Tarjan's algorithm, without recursion. */
  *visitCycles(visit: (component: Int32Array) => void): Pausable<void> {
    const slots = positive(this.simplifier.state.variables.count + 1);
    const DONE = slots + 1;
    // When each literal was first reached, and the earliest open literal that it leads back to.
    const reached = new Int32Array(slots);
    const earliest = new Int32Array(slots);
    const edgesTaken = new Int32Array(slots);
    const path = new IntList();
    const open = new IntList();
    let clock = 0;
    for (let root = positive(1); root < slots; root++) {
      if (reached[root] === 0 && this.edgeCount(root) > 0) path.push(root);
      while (path.size > 0) {
        const literal = path.items[path.size - 1];
        if (reached[literal] === 0) {
          reached[literal] = earliest[literal] = ++clock;
          open.push(literal);
          this.simplifier.charge(1 + this.edgeCount(literal));
          if (this.simplifier.mustPause()) yield;
        }
        if (edgesTaken[literal] < this.edgeCount(literal)) {
          const next = this.target(literal, edgesTaken[literal]);
          if (reached[next] === 0) path.push(next);
          else {
            earliest[literal] = Math.min(earliest[literal], earliest[next]);
            edgesTaken[literal]++;
          }
          continue;
        }
        path.pop();
        if (earliest[literal] !== reached[literal]) continue;
        const end = open.size;
        do earliest[open.pop()] = DONE;
        while (open.items[open.size] !== literal);
        if (end - open.size > 1) visit(open.items.subarray(open.size, end));
      }
    }
  }
}
