// Finds the gates of a circuit again in the clauses that encode them.
// Invariant: the lists of the variable that it is asked about hold no deleted clause.
import { IntList } from "../../../../shared/int-list.ts";
import {
  isNegative,
  type Literal,
  negate,
  positive,
  type Variable,
  variableOf,
} from "../../../../shared/literal.ts";
import { type Clause, NO_CLAUSE } from "../../../1-dpll/clauses.ts";
import { AND, GateList, ITE, XOR } from "./gate-list.ts";
import type { OccurrenceLists } from "./occurrence-lists.ts";
import type { Simplifier } from "./simplifier.ts";

const LONGEST_XOR = 5;
/** Finding an if-then-else looks at pairs of clauses. */
const MOST_ITE_CLAUSES = 40;
const TERNARY_WORDS = 3;
const HALF_WORDS = 4;

export class GateFinder {
  readonly gates = new GateList();
  /** The inputs and the clauses of the gate that was found last. */
  private readonly inputs = new IntList();
  readonly definition = new IntList();
  /** By literal l: the binary clause (¬output ∨ l), during one search. */
  private readonly binaries: Int32Array;
  /** The clauses (output ∨ a ∨ b), and those of ¬output: (a, b, clause) each. */
  private readonly ternaries = new IntList();
  private readonly opposites = new IntList();
  /** Each says "if condition, then output = value": (condition, value, clause, clause). */
  private readonly halves = new IntList();
  private readonly variant = new IntList();

  /** With `justOne`, the search for a variable's gates ends at the first, and `gates` stays empty. */
  constructor(
    private readonly simplifier: Simplifier,
    private readonly lists: OccurrenceLists,
    private readonly justOne: boolean,
  ) {
    this.binaries = new Int32Array(simplifier.values.length);
  }

  /** Looks for the gates that define the variable, the simplest first. Returns true if it stopped at one. */
  find(variable: Variable): boolean {
    const literal = positive(variable);
    if (this.findAnds(literal) || this.findAnds(negate(literal)) || this.findItes(literal)) return true;
    // An exclusive or of two inputs is an if-then-else.
    for (let size = 4; size <= LONGEST_XOR; size++) {
      const fewest = Math.min(this.lists.size(literal), this.lists.size(negate(literal)));
      if (fewest >= 1 << (size - 2) && this.findXors(literal, size)) return true;
    }
    return false;
  }

  private record(kind: number, output: Literal): boolean {
    if (!this.justOne) this.gates.add(kind, output, this.inputs);
    return this.justOne;
  }

  /** output = a ∧ b ∧ …  is  (¬output ∨ a), (¬output ∨ b), …  and  (output ∨ ¬a ∨ ¬b ∨ …). */
  private findAnds(output: Literal): boolean {
    if (!this.noteBinaries(negate(output), true)) return false;
    const { entries, starts, ends } = this.lists;
    let stopped = false;
    for (let index = starts[output]; index < ends[output] && !stopped; index++) {
      stopped = this.isAndBase(entries[index], output) && this.record(AND, output);
    }
    this.simplifier.charge(ends[output] - starts[output]);
    this.noteBinaries(negate(output), false);
    return stopped;
  }

  /** Enters the literal's binary clauses in `binaries`, or takes them out. Returns whether it has any. */
  private noteBinaries(literal: Literal, enter: boolean): boolean {
    const { entries, starts, ends } = this.lists;
    const { clauses } = this.simplifier;
    const { words } = clauses;
    const end = ends[literal];
    let any = false;
    this.simplifier.charge(1 + ((end - starts[literal]) >> 1));
    for (let index = starts[literal]; index < end; index++) {
      const clause = entries[index];
      if (clauses.size(clause) !== 2) continue;
      this.binaries[words[clause] ^ words[clause + 1] ^ literal] = enter ? clause : NO_CLAUSE;
      any = true;
    }
    return any;
  }

  private isAndBase(base: Clause, output: Literal): boolean {
    const { inputs, definition, binaries } = this;
    const { clauses } = this.simplifier;
    inputs.clear();
    definition.clear();
    for (let position = base; position < clauses.end(base); position++) {
      const literal = clauses.words[position];
      const clause = literal === output ? base : binaries[negate(literal)];
      if (clause === NO_CLAUSE) return false;
      definition.push(clause);
      if (literal !== output) inputs.push(negate(literal));
    }
    return true;
  }

  /** output = if c then t else e  is  (output ∨ ¬c ∨ ¬t), (output ∨ c ∨ ¬e), (¬output ∨ ¬c ∨ t), (¬output ∨ c ∨ e). */
  private findItes(output: Literal): boolean {
    const { halves } = this;
    if (!this.listTernaries(output, this.ternaries) || !this.listTernaries(negate(output), this.opposites))
      return false;
    halves.clear();
    const { items, size } = this.ternaries;
    for (let index = 0; index < size; index += TERNARY_WORDS) {
      for (let side = 0; side < 2; side++) {
        this.addHalf(negate(items[index + side]), negate(items[index + 1 - side]), items[index + 2]);
      }
    }
    for (let then = 0; then < halves.size; then += HALF_WORDS) {
      for (let otherwise = 0; otherwise < halves.size; otherwise += HALF_WORDS) {
        if (this.joinHalves(then, otherwise) && this.record(ITE, output)) return true;
      }
    }
    return false;
  }

  /** Returns whether there are enough of them for a gate, and not too many to pair up. */
  private listTernaries(literal: Literal, found: IntList): boolean {
    const { entries, starts, ends } = this.lists;
    const { clauses } = this.simplifier;
    const end = ends[literal];
    found.clear();
    this.simplifier.charge(1 + ((end - starts[literal]) >> 1));
    for (let index = starts[literal]; index < end; index++) {
      const clause = entries[index];
      if (clauses.size(clause) !== 3) continue;
      if (found.size === TERNARY_WORDS * MOST_ITE_CLAUSES) return false;
      for (let position = clause; position < clause + 3; position++) {
        if (clauses.words[position] !== literal) found.push(clauses.words[position]);
      }
      found.push(clause);
    }
    return found.size >= 2 * TERNARY_WORDS;
  }

  /** `clause` is (output ∨ ¬condition ∨ ¬value). With (¬output ∨ ¬condition ∨ value) it makes a half. */
  private addHalf(condition: Literal, value: Literal, clause: Clause): void {
    const { items, size } = this.opposites;
    this.simplifier.charge(1 + (size >> 4));
    for (let index = 0; index < size; index += TERNARY_WORDS) {
      const one = items[index];
      const other = items[index + 1];
      if ((one !== value && other !== value) || (one ^ other ^ value) !== negate(condition)) continue;
      for (const word of [condition, value, clause, items[index + 2]]) this.halves.push(word);
      return;
    }
  }

  private joinHalves(then: number, otherwise: number): boolean {
    const { inputs, definition } = this;
    const { items } = this.halves;
    const condition = items[then];
    const value = items[then + 1];
    if (isNegative(condition) || items[otherwise] !== negate(condition)) return false;
    // With opposite values it is an exclusive or, in which either input could be the condition.
    if (items[otherwise + 1] === negate(value) && value < condition) return false;
    inputs.clear();
    for (const input of [condition, value, items[otherwise + 1]]) inputs.push(input);
    definition.clear();
    for (const place of [then + 2, then + 3, otherwise + 2, otherwise + 3]) definition.push(items[place]);
    return true;
  }

  /** An exclusive or is one clause together with all that differ from it in an even number of signs. */
  private findXors(literal: Literal, size: number): boolean {
    const { entries, starts, ends } = this.lists;
    this.simplifier.charge(1 + (this.lists.size(literal) >> 1));
    for (let index = starts[literal]; index < ends[literal]; index++) {
      const base = entries[index];
      if (this.simplifier.clauses.size(base) !== size || !this.isXorBase(base, literal)) continue;
      // The family forbids an even number of true literals in the base clause.
      if (this.hasEvenVariants(literal) && this.record(XOR, negate(literal))) return true;
    }
    return false;
  }

  /** Of a family's clauses with this literal, just one negates no input, or only the lowest. That one is its base. */
  private isXorBase(base: Clause, literal: Literal): boolean {
    const { inputs } = this;
    const { clauses } = this.simplifier;
    let lowest = this.binaries.length;
    let highestNegated = 0;
    inputs.clear();
    for (let position = base; position < clauses.end(base); position++) {
      const input = clauses.words[position];
      if (input === literal) continue;
      inputs.push(input);
      lowest = Math.min(lowest, variableOf(input));
      if (isNegative(input)) highestNegated = Math.max(highestNegated, variableOf(input));
    }
    return highestNegated <= lowest;
  }

  private hasEvenVariants(literal: Literal): boolean {
    const { inputs, definition, variant } = this;
    definition.clear();
    // Each bit of `changes` flips one input, and the last literal keeps the number of changes even.
    for (let changes = (1 << inputs.size) - 1; changes >= 0; changes--) {
      let last = literal;
      variant.clear();
      for (let index = 0; index < inputs.size; index++) {
        const change = (changes >> index) & 1;
        variant.push(inputs.items[index] ^ change);
        last ^= change;
      }
      variant.push(last);
      const clause = this.lists.find(variant.items, variant.size);
      if (clause === NO_CLAUSE) return false;
      definition.push(clause);
    }
    return true;
  }
}
