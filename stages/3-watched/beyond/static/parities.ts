// Propagates each XOR as a whole, instead of watching its many clauses. Its running parity lives here, outside the
// clauses. They stay in the arena and serve as reasons, so conflict analysis and proofs need know nothing of XORs.
//
// An XOR's state is one word: which of its variables are open, which are true, and whether the parity so far is the
// forbidden one. A literal changes the state by an exclusive or, and the same operation takes the change back.
// Invariant: the states reflect exactly the literals in `applied`, which are the first ones of the trail, but for
// any that backtracking has freed since the last `rewind`.
import { IntList } from "../../../../shared/int-list.ts";
import { FALSE, FREE, type Literal, literalSlots, negative, positive } from "../../../../shared/literal.ts";
import type { Statistics } from "../../../../shared/statistics.ts";
import { listTicks } from "../../../../shared/ticks.ts";
import { type Clause, NO_CLAUSE } from "../../../1-dpll/clauses.ts";
import type { Trail } from "../../../1-dpll/trail.ts";
import { LONGEST_XOR, type Xor } from "./find-xors.ts";

const OPEN = (1 << LONGEST_XOR) - 1;
const TRUE_SHIFT = LONGEST_XOR;
const FORBIDDEN = 1 << (2 * LONGEST_XOR);
/** A change takes three words: the XOR's index, what the literal does to its state, and the next change. */
const CHANGE_WORDS = 3;
const NO_CHANGE = -1;

export class Parities {
  private readonly states: Int32Array;
  /** By literal: where its chain of changes starts. */
  private readonly firstChanges: Int32Array;
  private readonly changes = new IntList();
  private readonly applied = new IntList();

  constructor(
    private readonly xors: readonly Xor[],
    private readonly trail: Trail,
    private readonly statistics: Statistics,
  ) {
    this.states = new Int32Array(xors.length);
    this.firstChanges = new Int32Array(literalSlots(trail.variableCount)).fill(NO_CHANGE);
    xors.forEach(({ variables, forbiddenParity }, xor) => {
      this.states[xor] = ((1 << variables.length) - 1) | (forbiddenParity === 0 ? FORBIDDEN : 0);
      variables.forEach((variable, index) => {
        this.addChange(negative(variable), xor, 1 << index);
        this.addChange(positive(variable), xor, (1 << index) | (1 << (TRUE_SHIFT + index)) | FORBIDDEN);
      });
    });
  }

  /** Takes back the literals that are no longer propagated. Call it before propagation starts. */
  rewind(): void {
    const { applied, states } = this;
    const { items } = this.changes;
    while (applied.size > this.trail.propagated) {
      for (let change = this.firstChanges[applied.pop()]; change !== NO_CHANGE; change = items[change + 2]) {
        states[items[change]] ^= items[change + 1];
      }
    }
  }

  /** Applies the literals that the watches have propagated. Returns a false clause, or NO_CLAUSE. */
  catchUp(): Clause {
    const { applied, states, trail } = this;
    const { items } = this.changes;
    let conflict: Clause = NO_CLAUSE;
    while (conflict === NO_CLAUSE && applied.size < trail.propagated) {
      const literal = trail.literals[applied.size];
      applied.push(literal);
      let words = 0;
      for (let change = this.firstChanges[literal]; change !== NO_CHANGE; change = items[change + 2]) {
        const xor = items[change];
        states[xor] ^= items[change + 1];
        words += CHANGE_WORDS;
        const open = states[xor] & OPEN;
        const oneIsOpen = open !== 0 && (open & (open - 1)) === 0;
        if (oneIsOpen && conflict === NO_CLAUSE) conflict = this.forceLast(xor, open);
      }
      if (words > 0) this.statistics.ticks += listTicks(words);
    }
    return conflict;
  }

  /** Follows a compaction. A deleted clause no longer forbids its assignment. */
  relocate(placeOf: (clause: Clause) => Clause): void {
    for (const { clauses } of this.xors) {
      for (let assignment = 0; assignment < clauses.length; assignment++) {
        if (clauses[assignment] !== NO_CLAUSE) clauses[assignment] = placeOf(clauses[assignment]);
      }
    }
  }

  /** `open` is the bit of the one variable that is left. It may have a value that is not propagated yet. */
  private forceLast(xor: number, open: number): Clause {
    const { variables, clauses } = this.xors[xor];
    const state = this.states[xor];
    const variable = variables[31 - Math.clz32(open)];
    const mustBeTrue = (state & FORBIDDEN) !== 0;
    const reason = clauses[((state >> TRUE_SHIFT) & OPEN) | (mustBeTrue ? 0 : open)];
    const literal = mustBeTrue ? positive(variable) : negative(variable);
    this.statistics.ticks++;
    if (this.trail.values[literal] === FALSE) return reason;
    if (this.trail.values[literal] === FREE && reason !== NO_CLAUSE) this.trail.imply(literal, reason);
    return NO_CLAUSE;
  }

  private addChange(literal: Literal, xor: number, change: number): void {
    const place = this.changes.size;
    for (const word of [xor, change, this.firstChanges[literal]]) this.changes.push(word);
    this.firstChanges[literal] = place;
  }
}
