// Gate congruence. Two gates of one kind with equal inputs have equal outputs, and that may make further gates'
// inputs equal in turn. So two copies of a circuit collapse into one, which a search would take very long to see.
//
// Matching gates only proposes an equivalence. Each is then proven by propagation, with a case split on the inputs,
// so neither a hash collision nor a mistake here can make the solver unsound, and the cases are the DRAT proof.
import type { Pausable } from "../../../../shared/budget.ts";
import { IntList } from "../../../../shared/int-list.ts";
import {
  FREE,
  type Literal,
  negate,
  negative,
  positive,
  TRUE,
  type Variable,
  variableOf,
} from "../../../../shared/literal.ts";
import { NO_CLAUSE } from "../../../1-dpll/clauses.ts";
import type { Occurrences } from "../../../1-dpll/occurrences.ts";
import { occurrencesWithPauses } from "../occurrences-with-pauses.ts";
import { Equivalences } from "./equivalences.ts";
import { AND, type Gate, type GateList } from "./gate-list.ts";
import { GateFinder } from "./gates.ts";
import { ALWAYS, NEVER, NormalForm } from "./normal-form.ts";
import { OccurrenceLists } from "./occurrence-lists.ts";
import { proveByCases } from "./prove-by-cases.ts";
import type { Simplifier } from "./simplifier.ts";

const TICKS_PER_GATE = 10;
const MOST_KEYS = 3;

export function* closeCongruence(simplifier: Simplifier): Pausable<number> {
  const gates = yield* extractGates(simplifier);
  if (gates.inputs.count === 0) return 0;
  const { variables, context } = simplifier.state;
  const users = yield* occurrencesWithPauses(gates.inputs, variables.count, context.budget);
  return yield* new Closure(simplifier, gates, users).run();
}

function* extractGates(simplifier: Simplifier): Pausable<GateList> {
  const { statistics, variables } = simplifier.state;
  const lists = yield* new OccurrenceLists(simplifier).connectAll(Number.POSITIVE_INFINITY, true);
  const finder = new GateFinder(simplifier, lists, false);
  // Half of the ticks are kept for making use of the gates.
  const limit = (statistics.ticks + simplifier.tickLimit) / 2;
  for (let variable = 1; variable <= variables.count; variable++) {
    if (simplifier.mustStop() || statistics.ticks > limit) break;
    if (simplifier.mustPause()) yield;
    if (!variables.isRemoved(variable)) finder.find(variable);
  }
  simplifier.charge(TICKS_PER_GATE * finder.gates.inputs.count);
  return finder.gates;
}

class Closure {
  private readonly equivalences: Equivalences;
  /** By variable: the next one in its class, which is a ring. */
  private readonly nextEqual: Int32Array;
  private readonly waiting = new IntList();
  private readonly form: NormalForm;
  /** By the hash of a normal form: its output. */
  private readonly outputs = new Map<number, Literal>();
  /** The literals on whose values a proof has to split. */
  private readonly cases = new IntList();

  constructor(
    private readonly simplifier: Simplifier,
    private readonly gates: GateList,
    /** By literal: the gates that have it for an input. */
    private readonly users: Occurrences,
  ) {
    const { count } = simplifier.state.variables;
    this.equivalences = new Equivalences(simplifier.values.length);
    this.nextEqual = new Int32Array(count + 1).map((_, variable) => variable);
    this.form = new NormalForm(simplifier.marks);
  }

  *run(): Pausable<number> {
    const { simplifier, waiting } = this;
    const { inputs } = this.gates;
    for (let gate = inputs.first(); gate !== NO_CLAUSE; gate = inputs.next(gate)) waiting.push(gate);
    const { trail } = simplifier;
    let settled = trail.size;
    let found = 0;
    for (let next = 0; next < waiting.size && !simplifier.mustStop(); next++) {
      if (simplifier.mustPause()) yield;
      if (this.match(waiting.items[next])) found++;
      while (settled < trail.size) this.revisitClass(variableOf(trail.literals[settled++]));
    }
    return found;
  }

  /** The literal's leader, or the constant that it has become. */
  private read(literal: Literal): Literal {
    if (literal <= NEVER) return literal;
    const leader = this.equivalences.leader(literal);
    const value = this.simplifier.values[leader];
    if (value === FREE) return leader;
    return value === TRUE ? ALWAYS : NEVER;
  }

  /** Returns whether the gate's output turned out to equal something new. */
  private match(gate: Gate): boolean {
    const { form, outputs } = this;
    this.load(gate);
    const output = this.read(form.output);
    if (form.inputs.size === 1) return this.equate(output, form.inputs.items[0]);
    // In a large circuit some hashes collide, and one gate that is lost keeps all those after it from matching.
    // So a twin that cannot be proven equal sends the gate on to the next key.
    const first = form.hash();
    for (let key = first; key < first + MOST_KEYS; key++) {
      const twin = outputs.get(key);
      if (twin === undefined) outputs.set(key, output);
      if (twin === undefined || this.read(twin) === output) return false;
      if (this.equate(output, this.read(twin))) return true;
    }
    return false;
  }

  private load(gate: Gate): void {
    const { gates, form, cases } = this;
    const kind = gates.kind(gate);
    const end = gates.inputs.end(gate);
    form.inputs.clear();
    cases.clear();
    for (let position = gate; position < end; position++) {
      const input = this.read(gates.inputs.words[position]);
      form.inputs.push(input);
      // Propagation alone sees through an AND.
      if (kind !== AND && input > NEVER) cases.push(input);
    }
    form.normalize(kind, gates.output(gate));
    this.simplifier.charge(TICKS_PER_GATE + 2 * (end - gate));
  }

  private equate(one: Literal, two: Literal): boolean {
    const leader = Math.min(one, two);
    const other = Math.max(one, two);
    if (leader === other || other <= NEVER) return false;
    if (!this.proveImplied(leader, other) || !this.proveImplied(negate(leader), negate(other))) return false;
    if (leader > NEVER && variableOf(leader) !== variableOf(other)) {
      this.revisitClass(variableOf(other));
      const { nextEqual } = this;
      this.equivalences.merge(other, leader);
      // Exchanging two links joins two rings into one.
      const link = nextEqual[variableOf(other)];
      nextEqual[variableOf(other)] = nextEqual[variableOf(leader)];
      nextEqual[variableOf(leader)] = link;
    }
    return true;
  }

  /** Proves and adds the clause that says that `premise`, which may be a constant, implies `conclusion`. */
  private proveImplied(premise: Literal, conclusion: Literal): boolean {
    if (premise === NEVER) return true;
    const { draft } = this.simplifier;
    draft.clear();
    draft.push(conclusion);
    if (premise !== ALWAYS && premise !== negate(conclusion)) draft.push(negate(premise));
    return proveByCases(this.simplifier, this.cases);
  }

  /** The gates that read any variable of the class have a new normal form. */
  private revisitClass(first: Variable): void {
    const { starts, entries } = this.users;
    let variable = first;
    do {
      const end = starts[negative(variable) + 1];
      for (let index = starts[positive(variable)]; index < end; index++) this.waiting.push(entries[index]);
      this.simplifier.charge(1 + end - starts[positive(variable)]);
      variable = this.nextEqual[variable];
    } while (variable !== first);
  }
}
