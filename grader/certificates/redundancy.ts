// The two rules by which a DRAT proof may add a clause. Every clause that a check rests on joins the core.
//   RUP: with the clause's literals false, unit propagation finds a conflict.
//   RAT: the same holds for its resolvent with each clause that has the opposite of its first literal.
import { IntegerList } from "../../shared/dimacs/integer-list.ts";
import { FREE, NO_LITERAL, negate, TRUE, variableOf } from "../../shared/literal.ts";
import { CORE, LITERALS, NO_CLAUSE, PRESENT, SIZE, STATE } from "./clause-store.ts";
import type { Propagator } from "./propagator.ts";

const NO_LINK = 0;

/** For each literal, a chain of the clauses that hold it, oldest first. */
interface Occurrences {
  firstLinks: Int32Array;
  /** By link. */
  clauses: Int32Array;
  nextLinks: Int32Array;
}

/** A link is the position that the literal had when it was indexed, so no two are the same. */
function indexOccurrences(arena: Int32Array, end: number, literalSlots: number): Occurrences {
  const firstLinks = new Int32Array(literalSlots);
  const lastLinks = new Int32Array(literalSlots);
  const clauses = new Int32Array(end);
  const nextLinks = new Int32Array(end);
  for (let clause = 1; clause < end; clause += LITERALS + arena[clause + SIZE]) {
    for (let link = clause + LITERALS; link < clause + LITERALS + arena[clause + SIZE]; link++) {
      const literal = arena[link];
      if (lastLinks[literal] === NO_LINK) firstLinks[literal] = link;
      else nextLinks[lastLinks[literal]] = link;
      lastLinks[literal] = link;
      clauses[link] = clause;
    }
  }
  return { firstLinks, clauses, nextLinks };
}

export class Redundancy {
  /** How many clauses have moved to the core's watch lists. */
  promoted = 0;
  /** By variable: its reason, and that reason's reasons, are in the core. Kept while the variable is assigned. */
  private readonly justified: Uint8Array;
  private readonly pending = new IntegerList();
  /** Made when the first lemma needs RAT. Lemmas come latest first, so it serves all the others too. */
  private occurrences: Occurrences | undefined = undefined;

  constructor(
    private readonly arena: Int32Array,
    private readonly propagator: Propagator,
    private readonly poll: () => void,
  ) {
    this.justified = new Uint8Array(propagator.reasons.length);
  }

  /** The rule by which the lemma follows from the present clauses, if any. */
  check(lemma: number, pivot: number): "RUP" | "RAT" | undefined {
    const size = this.propagator.trailSize;
    let rule: "RUP" | "RAT" | undefined;
    if (this.refutes(lemma, NO_LITERAL)) rule = "RUP";
    else if (pivot !== NO_LITERAL && this.resolventsFollow(lemma, negate(pivot))) rule = "RAT";
    this.undo(size);
    return rule;
  }

  /** Puts a false clause in the core, with the reasons that made it false. */
  addToCore(conflict: number): void {
    const { arena, pending, justified } = this;
    pending.push(conflict);
    while (pending.size > 0) {
      const clause = pending.items[--pending.size];
      if (arena[clause + STATE] === PRESENT) {
        arena[clause + STATE] |= CORE;
        this.propagator.watch(clause);
        this.promoted++;
      }
      const end = clause + LITERALS + arena[clause + SIZE];
      for (let position = clause + LITERALS; position < end; position++) {
        const variable = variableOf(arena[position]);
        if (justified[variable] === 1) continue;
        justified[variable] = 1;
        const reason = this.propagator.reasons[variable];
        if (reason !== NO_CLAUSE) pending.push(reason);
      }
    }
  }

  undo(size: number): void {
    const { trail, trailSize } = this.propagator;
    for (let index = size; index < trailSize; index++) this.justified[variableOf(trail[index])] = 0;
    this.propagator.undo(size);
  }

  /** Makes the clause's literals false, but for one, and says whether that leads to a conflict. */
  private refutes(clause: number, except: number): boolean {
    const { arena, propagator } = this;
    this.poll();
    const end = clause + LITERALS + arena[clause + SIZE];
    for (let position = clause + LITERALS; position < end; position++) {
      const literal = arena[position];
      if (literal === except) continue;
      if (propagator.values[literal] === FREE) propagator.assign(negate(literal), NO_CLAUSE);
      else if (propagator.values[literal] === TRUE) {
        const reason = propagator.reasons[variableOf(literal)];
        if (reason !== NO_CLAUSE) this.addToCore(reason);
        return true;
      }
    }
    const conflict = propagator.propagate();
    if (conflict !== NO_CLAUSE) this.addToCore(conflict);
    return conflict !== NO_CLAUSE;
  }

  /** The lemma's literals are already false. */
  private resolventsFollow(lemma: number, opposite: number): boolean {
    this.occurrences ??= indexOccurrences(this.arena, lemma, this.propagator.values.length);
    const { firstLinks, clauses, nextLinks } = this.occurrences;
    const size = this.propagator.trailSize;
    for (let link = firstLinks[opposite]; link !== NO_LINK && clauses[link] < lemma; link = nextLinks[link]) {
      if ((this.arena[clauses[link] + STATE] & PRESENT) === 0) continue;
      if (!this.refutes(clauses[link], opposite)) return false;
      this.undo(size);
    }
    return true;
  }
}
