// Failed-literal probing. Suppose a literal; if propagation ends in a conflict, its negation is a unit.
//
// What one literal implies forms a tree, in which a literal's parent is the latest one that implies it alone. Where
// a long clause was needed for that step, hyper binary resolution adds the binary clause (¬parent ∨ literal).
// Unlike the long clause, that also propagates backwards, and it may close a cycle of equivalent literals.
import type { Pausable } from "../../../../shared/budget.ts";
import { FREE, type Literal, NO_LITERAL, negate, positive, variableOf } from "../../../../shared/literal.ts";
import { type Clause, LEARNED, NO_CLAUSE, SHORTCUT, USED } from "../../../1-dpll/clauses.ts";
import { Implications } from "./implications.ts";
import type { Simplifier } from "./simplifier.ts";

interface Shortcut {
  parent: Literal;
  literal: Literal;
  reason: Clause;
}

export class Prober {
  /** Where the last round stopped. */
  private cursor: Literal = positive(1);
  /** By variable, for the current probe: its literal's parent, and its place on the trail. */
  private readonly parents: Int32Array;
  private readonly places: Int32Array;

  constructor(private readonly simplifier: Simplifier) {
    this.parents = new Int32Array(simplifier.trail.variableCount + 1);
    this.places = new Int32Array(simplifier.trail.variableCount + 1);
  }

  *run(): Pausable<number> {
    const { simplifier } = this;
    this.dropShortcuts();
    const graph = yield* Implications.load(simplifier);
    const slots = positive(simplifier.state.variables.count + 1);
    // A literal that an earlier probe implied can only imply less than that probe did.
    const covered = new Uint8Array(slots);
    let found = 0;
    for (let step = 0; step < slots && !simplifier.mustStop(); step++) {
      if (simplifier.mustPause()) yield;
      const literal = this.cursor;
      this.cursor = literal + 1 < slots ? literal + 1 : positive(1);
      const isRoot = graph.edgeCount(literal) > 0 && graph.edgeCount(negate(literal)) === 0;
      if (isRoot && !covered[literal] && simplifier.values[literal] === FREE)
        found += this.probe(literal, covered);
    }
    if (found > 0) simplifier.collect();
    return found;
  }

  /** There can be very many shortcuts, so each lasts only until the next round, unless the search is using it. */
  private dropShortcuts(): void {
    const { clauses } = this.simplifier;
    let dropped = false;
    for (let clause = clauses.first(); clause !== NO_CLAUSE; clause = clauses.next(clause)) {
      if (!clauses.has(clause, SHORTCUT) || !clauses.has(clause, LEARNED) || clauses.has(clause, USED))
        continue;
      this.simplifier.discard(clause);
      dropped = true;
    }
    if (dropped) this.simplifier.collect();
  }

  private probe(root: Literal, covered: Uint8Array): number {
    const { simplifier, parents, places } = this;
    const { trail, clauses } = simplifier;
    const conflict = simplifier.suppose(root);
    const shortcuts: Shortcut[] = [];
    for (let place = trail.levelStarts[1]; place < trail.size; place++) {
      const literal = trail.literals[place];
      const reason = trail.reasons[variableOf(literal)];
      const parent = reason === NO_CLAUSE ? NO_LITERAL : this.commonAncestor(reason, literal);
      places[variableOf(literal)] = place;
      parents[variableOf(literal)] = parent;
      if (conflict !== NO_CLAUSE) continue;
      covered[literal] = 1;
      if (reason !== NO_CLAUSE && clauses.size(reason) > 2) shortcuts.push({ parent, literal, reason });
    }
    const failed = conflict === NO_CLAUSE ? NO_LITERAL : this.commonAncestor(conflict, NO_LITERAL);
    trail.backtrack(0);
    if (failed === NO_LITERAL) return simplifier.state.options.hyperBinary ? this.addShortcuts(shortcuts) : 0;

    // The failed literal's ancestors imply it, so they fail too.
    for (let literal = failed; literal !== NO_LITERAL; literal = parents[variableOf(literal)]) {
      simplifier.deriveUnit(negate(literal));
      simplifier.propagateRoot();
    }
    return 1;
  }

  /** The latest literal that alone makes all of the clause false, but for `implied`. */
  private commonAncestor(clause: Clause, implied: Literal): Literal {
    const { parents, places } = this;
    const { clauses, trail } = this.simplifier;
    let ancestor = NO_LITERAL;
    let steps = 1;
    for (let position = clause; position < clauses.end(clause); position++) {
      let other = negate(clauses.words[position]);
      if (other === negate(implied) || trail.levels[variableOf(other)] === 0) continue;
      if (ancestor === NO_LITERAL) ancestor = other;
      for (; ancestor !== other; steps++) {
        if (places[variableOf(ancestor)] > places[variableOf(other)])
          ancestor = parents[variableOf(ancestor)];
        else other = parents[variableOf(other)];
      }
    }
    this.simplifier.charge(1 + (steps >> 2));
    return ancestor;
  }

  /** Returns how many of them subsumed their reasons. */
  private addShortcuts(shortcuts: Shortcut[]): number {
    const { simplifier } = this;
    const { clauses } = simplifier;
    let subsuming = 0;
    for (const { parent, literal, reason } of shortcuts) {
      simplifier.setDraft([negate(parent), literal]);
      const subsumes = clauses.literals(reason).includes(negate(parent));
      if (subsumes) subsuming++;
      simplifier.charge(10);
      simplifier.watch(subsumes ? simplifier.replace(reason) : simplifier.derive(LEARNED | SHORTCUT, 2));
    }
    return subsuming;
  }
}
