// The clauses around one variable, copied into a little solver of their own. What holds in all their models holds in
// the whole formula, and the little solver's learned clauses are the proof of it.

import { Budget } from "../../../../shared/budget.ts";
import { IntList } from "../../../../shared/int-list.ts";
import {
  FALSE,
  FREE,
  type Literal,
  negate,
  positive,
  TRUE,
  type Variable,
  variableOf,
} from "../../../../shared/literal.ts";
import type { Proof } from "../../../../shared/proof.ts";
import type { Context, Status } from "../../../../shared/solver.ts";
import { Statistics } from "../../../../shared/statistics.ts";
import { type Clause, Clauses, NO_CLAUSE } from "../../../1-dpll/clauses.ts";
import { assignUnits } from "../../../1-dpll/propagate.ts";
import { ClassicScheme } from "../../../3-watched/scheme.ts";
import { backtrack } from "../../decide.ts";
import { type CdclOptions, resolveCdclOptions } from "../../options.ts";
import { search } from "../../search.ts";
import { State } from "../../state.ts";
import { ActivityReduction } from "../reduce-by-activity.ts";
import type { Equivalences } from "./equivalences.ts";
import type { OccurrenceLists } from "./occurrence-lists.ts";
import type { Simplifier } from "./simplifier.ts";

const CONFLICTS_PER_CALL = 300;
const TICKS_TO_MAKE_A_SOLVER = 1500;

export interface Reach {
  depth: number;
  variables: number;
  clauses: number;
}

/** Literals here are the little solver's own, except where they are called outer. */
export class Neighbourhood {
  /** By variable: the outer variable. The centre is variable 1. */
  readonly outerVariables = new IntList();
  private readonly innerVariables: Int32Array;
  private readonly clauses = new Clauses(1 << 12);
  private readonly options: CdclOptions = resolveCdclOptions({
    preset: "course",
    mode: "focused",
    restart: "never",
    reduce: "never",
  });
  private solver: State | undefined;
  /** Clauses of outer literals that the proof needs if anything comes of this neighbourhood. */
  private lemmas: Literal[][] = [];
  private lemmasWritten = 0;

  constructor(
    private readonly simplifier: Simplifier,
    private readonly lists: OccurrenceLists,
    private readonly equivalences: Equivalences,
  ) {
    this.innerVariables = new Int32Array(simplifier.trail.variableCount + 1);
  }

  /** Gathers clauses breadth first from the centre, with equivalent literals merged. */
  open(centre: Variable, reach: Reach): void {
    const { lists, outerVariables, clauses } = this;
    const gathered = new Set<Clause>();
    const isFull = (): boolean => outerVariables.size > reach.variables || clauses.count >= reach.clauses;
    clauses.top = 0;
    clauses.count = 0;
    outerVariables.push(0);
    this.inner(positive(centre));
    for (let depth = 0, next = 1; depth < reach.depth; depth++) {
      for (const layerEnd = outerVariables.size; next < layerEnd && !isFull(); next++) {
        for (let sign = 0; sign < 2; sign++) {
          const literal = positive(outerVariables.items[next]) + sign;
          for (let index = lists.starts[literal]; index < lists.ends[literal] && !isFull(); index++) {
            this.simplifier.charge(2);
            if (!gathered.has(lists.entries[index])) this.copy(lists.entries[index]);
            gathered.add(lists.entries[index]);
          }
        }
      }
    }
    this.makeSolver();
  }

  close(): void {
    const { state } = this.simplifier;
    if (!state.refuted)
      for (const lemma of this.lemmas.slice(0, this.lemmasWritten))
        state.proof?.delete(lemma, 0, lemma.length);
    this.lemmas = [];
    this.lemmasWritten = 0;
    while (this.outerVariables.size > 0) this.innerVariables[this.outerVariables.pop()] = 0;
  }

  outer(literal: Literal): Literal {
    return positive(this.outerVariables.items[variableOf(literal)]) | (literal & 1);
  }

  /** The model, by literal, after a "SAT". */
  values(): Int8Array {
    return (this.solver as State).trail.values;
  }

  /** Looks for a random model in which the literals are true. After "UNSAT", the proof has the reason. */
  solve(literals: Literal[]): Status {
    const solver = this.solver as State;
    const { statistics, phases, assumptions, context } = solver;
    backtrack(solver, 0);
    for (let variable = 1; variable < phases.saved.length; variable++) {
      phases.saved[variable] = context.random.boolean() ? TRUE : FALSE;
    }
    assumptions.literals.clear();
    for (const literal of literals) assumptions.literals.push(literal);
    context.budget = new Budget(statistics, { conflicts: statistics.conflicts + CONFLICTS_PER_CALL });
    const before = statistics.ticks;
    const status = solver.refuted ? "UNSAT" : search(solver);
    this.simplifier.charge(20 + statistics.ticks - before + phases.saved.length);
    if (status === "UNSAT") this.writeLemmas();
    return status;
  }

  /** By variable, after a "SAT": 1 if the model would break were that variable alone flipped. */
  pinnedVariables(): Uint8Array {
    const { clauses } = this;
    const values = this.values();
    const pinned = new Uint8Array(this.outerVariables.size);
    for (let clause = clauses.first(); clause !== NO_CLAUSE; clause = clauses.next(clause)) {
      let trueCount = 0;
      let last = 0;
      for (let position = clause; position < clauses.end(clause); position++) {
        if (values[clauses.words[position]] !== TRUE) continue;
        trueCount++;
        last = clauses.words[position];
      }
      if (trueCount === 1) pinned[variableOf(last)] = 1;
    }
    this.simplifier.charge(clauses.count);
    return pinned;
  }

  private inner(outer: Literal): Literal {
    const variable = variableOf(outer);
    if (this.innerVariables[variable] === 0) {
      this.innerVariables[variable] = this.outerVariables.size;
      this.outerVariables.push(variable);
    }
    return positive(this.innerVariables[variable]) | (outer & 1);
  }

  private copy(clause: Clause): void {
    const { clauses, values, marks, draft, state } = this.simplifier;
    let useless = false;
    let merged = false;
    draft.clear();
    for (let position = clause; position < clauses.end(clause); position++) {
      const literal = this.equivalences.leader(clauses.words[position]);
      merged ||= literal !== clauses.words[position];
      useless ||= values[literal] === TRUE || marks[negate(literal)] === 1;
      if (values[literal] !== FREE || marks[literal]) continue;
      marks[literal] = 1;
      draft.push(literal);
    }
    for (let index = 0; index < draft.size; index++) marks[draft.items[index]] = 0;
    this.simplifier.charge(4 + draft.size);
    if (useless) return;
    if (merged && state.proof !== undefined) this.lemmas.push(Array.from(draft.view()));
    for (let index = 0; index < draft.size; index++) draft.items[index] = this.inner(draft.items[index]);
    this.clauses.add(draft.items, draft.size);
  }

  private makeSolver(): void {
    const { seed, random, proof: outerProof } = this.simplifier.state.context;
    const proof: Proof | undefined = outerProof && {
      add: (literals, start, end) =>
        this.lemmas.push(
          Array.from({ length: end - start }, (_, index) => this.outer(literals[start + index])),
        ),
      delete: () => {},
    };
    const statistics = new Statistics();
    const context: Context = {
      seed,
      random,
      statistics,
      budget: new Budget(statistics),
      proof,
      trace: undefined,
      profile: undefined,
    };
    const count = this.outerVariables.size - 1;
    const solver = new State(
      this.clauses,
      count,
      this.options,
      context,
      (...parts) => new ClassicScheme(...parts),
      new ActivityReduction(this.clauses.count),
    );
    for (let variable = 1; variable <= count; variable++) solver.variables.add();
    solver.scheme.rebuild();
    solver.refuted = assignUnits(this.clauses, solver.trail) !== NO_CLAUSE;
    this.solver = solver;
    this.simplifier.charge(TICKS_TO_MAKE_A_SOLVER + 2 * this.clauses.count);
  }

  private writeLemmas(): void {
    for (; this.lemmasWritten < this.lemmas.length; this.lemmasWritten++) {
      const lemma = this.lemmas[this.lemmasWritten];
      this.simplifier.state.proof?.add(lemma, 0, lemma.length);
    }
  }
}
