// Finds the gates of a circuit again in the clauses that encode them.
import { FREE, isNegative, type Literal, negate } from "../../../../shared/literal.ts";
import { type Clause, DELETED, NO_CLAUSE } from "../../../1-dpll/clauses.ts";
import type { OccurrenceLists } from "./occurrence-lists.ts";
import type { Simplifier } from "./simplifier.ts";

export interface Gate {
  /** "ite" is if inputs[0] then inputs[1] else inputs[2]. An "and" of one input is an equivalence. */
  kind: "and" | "xor" | "ite";
  output: Literal;
  inputs: Literal[];
  clauses: Clause[];
}

/** Takes a gate, and returns true if it wants no more. */
type GateVisitor = (gate: Gate) => boolean;

const LONGEST_XOR = 5;
/** Finding an if-then-else looks at pairs of clauses. */
const MOST_ITE_CLAUSES = 40;

export class GateFinder {
  /** By literal l: the binary clause (¬output ∨ l), during one search. */
  private readonly binaries: Int32Array;

  constructor(
    private readonly simplifier: Simplifier,
    private readonly lists: OccurrenceLists,
  ) {
    this.binaries = new Int32Array(simplifier.values.length);
  }

  /** Visits the gates that define the variable of this positive literal, the simplest first. */
  visitGates(literal: Literal, visit: GateVisitor): void {
    if (this.visitAnds(literal, visit) || this.visitAnds(negate(literal), visit)) return;
    if (!this.visitItes(literal, visit)) this.visitXors(literal, visit);
  }

  /** output = a ∧ b ∧ …  is  (¬output ∨ a), (¬output ∨ b), …  and  (output ∨ ¬a ∨ ¬b ∨ …). */
  private visitAnds(output: Literal, visit: GateVisitor): boolean {
    const { lists, binaries } = this;
    const { clauses } = this.simplifier;
    const implications = this.clausesOfSize(negate(output), 2);
    if (implications.length === 0) return false;
    const impliedBy = (binary: Clause): Literal =>
      clauses.words[binary] ^ clauses.words[binary + 1] ^ negate(output);
    for (const binary of implications) binaries[impliedBy(binary)] = binary;
    let enough = false;
    this.simplifier.charge(lists.size(output));
    for (let index = lists.starts[output]; index < lists.ends[output] && !enough; index++) {
      const base = lists.entries[index];
      const end = clauses.end(base);
      let position = base;
      while (
        position < end &&
        (clauses.words[position] === output || binaries[negate(clauses.words[position])])
      )
        position++;
      if (position < end || !this.isUsable(base)) continue;
      const inputs = this.othersIn(base, output).map(negate);
      enough = visit({
        kind: "and",
        output,
        inputs,
        clauses: [base, ...inputs.map((input) => binaries[input])],
      });
    }
    for (const binary of implications) binaries[impliedBy(binary)] = NO_CLAUSE;
    return enough;
  }

  /** output = if c then t else e  is  (output ∨ ¬c ∨ ¬t), (output ∨ c ∨ ¬e), (¬output ∨ ¬c ∨ t), (¬output ∨ c ∨ e). */
  private visitItes(output: Literal, visit: GateVisitor): boolean {
    const ternaries = this.clausesOfSize(output, 3);
    if (ternaries.length < 2 || ternaries.length > MOST_ITE_CLAUSES) return false;
    if (this.clausesOfSize(negate(output), 3).length < 2) return false;
    // Each half says "if condition, then output = value".
    const halves: { condition: Literal; value: Literal; clauses: Clause[] }[] = [];
    for (const clause of ternaries) {
      const others = this.othersIn(clause, output);
      for (let side = 0; side < 2; side++) {
        const [condition, value] = [negate(others[side]), negate(others[1 - side])];
        const partner = this.lists.find([negate(output), negate(condition), value], 3);
        if (partner !== NO_CLAUSE) halves.push({ condition, value, clauses: [clause, partner] });
      }
    }
    for (const then of halves) {
      if (isNegative(then.condition)) continue;
      for (const otherwise of halves) {
        // With opposite values it is an exclusive or, and is found as one.
        if (otherwise.condition !== negate(then.condition) || otherwise.value === negate(then.value))
          continue;
        const inputs = [then.condition, then.value, otherwise.value];
        if (visit({ kind: "ite", output, inputs, clauses: [...then.clauses, ...otherwise.clauses] }))
          return true;
      }
    }
    return false;
  }

  /** An exclusive or is one clause together with all that differ from it in an even number of signs. */
  private visitXors(literal: Literal, visit: GateVisitor): boolean {
    for (let size = 3; size <= LONGEST_XOR; size++) {
      const needed = 1 << (size - 2);
      if (this.lists.size(literal) < needed || this.lists.size(negate(literal)) < needed) break;
      const bases = this.clausesOfSize(literal, size);
      if (bases.length < needed) continue;
      const used = new Set<Clause>();
      for (const base of bases) {
        if (used.has(base)) continue;
        const inputs = this.othersIn(base, literal);
        const family = this.evenVariants([literal, ...inputs]);
        if (family === undefined) continue;
        for (const clause of family) used.add(clause);
        // The family forbids an even number of true literals in the base clause.
        if (visit({ kind: "xor", output: negate(literal), inputs, clauses: family })) return true;
      }
    }
    return false;
  }

  private evenVariants(literals: Literal[]): Clause[] | undefined {
    const family: Clause[] = [];
    for (let step = 1; step <= 1 << (literals.length - 1); step++) {
      // A Gray code through the other literals, with the first one keeping the number of changes even.
      const changed = Math.min(32 - Math.clz32(step & -step), literals.length - 1);
      literals[changed] = negate(literals[changed]);
      literals[0] = negate(literals[0]);
      const clause = this.lists.find(literals, literals.length);
      if (clause === NO_CLAUSE) return undefined;
      family.push(clause);
    }
    return family;
  }

  private clausesOfSize(literal: Literal, size: number): Clause[] {
    const { lists } = this;
    const found: Clause[] = [];
    for (let index = lists.starts[literal]; index < lists.ends[literal]; index++) {
      const clause = lists.entries[index];
      if (this.simplifier.clauses.size(clause) === size && this.isUsable(clause)) found.push(clause);
    }
    this.simplifier.charge(2 + (lists.size(literal) >> 2) + found.length);
    return found;
  }

  private isUsable(clause: Clause): boolean {
    const { clauses, values } = this.simplifier;
    for (let position = clause; position < clauses.end(clause); position++) {
      if (values[clauses.words[position]] !== FREE) return false;
    }
    return !clauses.has(clause, DELETED);
  }

  private othersIn(clause: Clause, literal: Literal): Literal[] {
    const { clauses } = this.simplifier;
    const others: Literal[] = [];
    for (let position = clause; position < clauses.end(clause); position++) {
      if (clauses.words[position] !== literal) others.push(clauses.words[position]);
    }
    this.simplifier.charge(2);
    return others;
  }
}
