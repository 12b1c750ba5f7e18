// A CDCL solver that can be called again and again: after a budget ran out, under other assumptions, or with more
// clauses. Literals here are the solver's own codes; `incremental.ts` wraps this for the library.

import { type Pausable, withoutPauses } from "../../shared/budget.ts";
import type { Formula } from "../../shared/formula.ts";
import { FREE, type Literal, negate, TRUE, variableOf } from "../../shared/literal.ts";
import type { Model } from "../../shared/model.ts";
import type { GivenOptions } from "../../shared/options.ts";
import { type Answer, type Context, conclude } from "../../shared/solver.ts";
import { type Clauses, NO_CLAUSE } from "../1-dpll/clauses.ts";
import { loadClauses, loadWithPauses } from "../1-dpll/load.ts";
import { assignUnits } from "../1-dpll/propagate.ts";
import { SCHEMES } from "../3-watched/beyond/schemes.ts";
import type { CreateScheme } from "../3-watched/scheme.ts";
import { simplificationChores } from "./beyond/inprocessing/schedule.ts";
import { Simplifier } from "./beyond/inprocessing/simplifier.ts";
import { ActivityReduction } from "./beyond/reduce-by-activity.ts";
import { Rephasing } from "./beyond/rephase.ts";
import { continueChore, schemeUpkeep } from "./chores.ts";
import { backtrack } from "./decide.ts";
import { recordConflict } from "./learn.ts";
import { resolveCdclOptions, searchOptions } from "./options.ts";
import { rootSize } from "./root.ts";
import { search } from "./search.ts";
import { State } from "./state.ts";
import { profileSearch } from "./switch-mode.ts";

export interface CdclSetup {
  /**
   * Assumptions or more clauses may come, or other solvers write to the same proof. Every step of the proof then
   * follows from the clauses before it by unit propagation, and the solver invents no variables.
   */
  incremental?: boolean;
  /** Room for variables that later clauses bring. */
  spareVariables?: number;
  /** An arena that holds the formula already, and the scheme to watch it with. */
  clauses?: Clauses;
  createScheme?: CreateScheme;
  /** Leaves the last steps of setting up to `load`, which can pause between them. */
  startsLater?: boolean;
}

const MOST_ADDED_VARIABLES = 2 ** 16;

export class CdclSolver {
  readonly state: State;
  readonly simplifier: Simplifier;
  /** The caller's variables. Those above are the solver's own. */
  private variableCount: number;

  constructor(formula: Formula, given: GivenOptions, context: Context, setup: CdclSetup = {}) {
    const { trace } = context;
    const options = resolveCdclOptions(given, trace !== undefined);
    trace?.begin("cdcl", searchOptions(options), formula.clauseCount);
    if (setup.incremental || !options.simplify) options.addVariables = false;
    const clauses = setup.clauses ?? loadClauses(formula, context);
    // Each added variable saves clauses, so their number bounds the need.
    const spare = options.addVariables ? Math.min(clauses.count >> 1, MOST_ADDED_VARIABLES) : 0;
    const capacity = formula.variableCount + (setup.spareVariables ?? spare);
    const state = new State(
      clauses,
      capacity,
      options,
      context,
      setup.createScheme ?? SCHEMES[options.scheme],
      new ActivityReduction(clauses.count),
    );
    this.state = state;
    this.variableCount = formula.variableCount;
    const stableShare = { both: 0.5, focused: 0, stable: 1 }[options.mode];
    context.profile?.declare("focused", 1 - stableShare);
    context.profile?.declare("stable", stableShare);
    this.simplifier = new Simplifier(state, setup.incremental ?? false);
    if (options.simplify) state.chores.push(...simplificationChores(this.simplifier));
    if (state.scheme.maintain !== undefined) state.chores.push(schemeUpkeep(options.sortInterval));
    if (options.rephase) state.chores.push(new Rephasing(this.simplifier));
    if (!setup.startsLater) withoutPauses(this.start());
  }

  private *start(): Pausable<void> {
    const { state } = this;
    yield* state.context.budget.pauseIfDue();
    const order = state.variables.addFirst(this.variableCount, state.context.random);
    state.trace?.order(order);
    state.trace?.mode(state.modes.stable ? "stable" : "focused");
    yield* state.rebuildWatches();
    const clash = assignUnits(state.clauses, state.trail);
    if (clash !== NO_CLAUSE) recordConflict(state, clash);
  }

  static *load(
    formula: Formula,
    given: GivenOptions,
    context: Context,
    setup: CdclSetup = {},
  ): Pausable<CdclSolver> {
    const clauses = yield* loadWithPauses(formula, context);
    yield* context.budget.pauseIfDue();
    const solver = new CdclSolver(formula, given, context, { ...setup, clauses, startsLater: true });
    yield* solver.start();
    return solver;
  }

  /**
   * Searches until the context's budget is exhausted. "UNSAT" with `state.refuted` is about the formula alone;
   * without, `state.assumptions.failed` are the assumptions to blame, and the proof has the clause that forbids them.
   */
  solve(assumptions: readonly Literal[] = []): Answer {
    return withoutPauses(this.solveWithPauses(assumptions));
  }

  *solveWithPauses(assumptions: readonly Literal[] = []): Pausable<Answer> {
    const { state } = this;
    // With no assumptions before or now, a search that ran out of budget goes on from where it was.
    if (assumptions.length > 0 || state.assumptions.literals.size > 0) backtrack(state, 0);
    state.assumptions.literals.clear();
    state.assumptions.failed = [];
    this.restore(assumptions);
    for (const literal of assumptions) {
      this.simplifier.frozen[variableOf(literal)] = 1;
      state.assumptions.literals.push(literal);
    }
    profileSearch(state);
    let status = state.refuted ? "UNSAT" : search(state);
    while (status === "UNKNOWN" && state.context.budget.paused) {
      yield;
      if (!continueChore(state)) status = "UNSAT";
      else if (state.pausedChore === undefined) status = search(state);
    }
    return conclude(status, () => this.model(), state.context);
  }

  /** Brings in the variables up to `count`, for which there must be room. */
  addVariables(count: number): void {
    for (; this.variableCount < count; this.variableCount++) this.state.variables.add();
  }

  /** Adds a clause. The proof takes it as given: it is the caller's to put it in the formula or the proof. */
  addClause(literals: readonly Literal[]): void {
    this.restore(literals);
    this.insert(literals);
  }

  /** Brings back those of the literals' variables that simplification removed, with their clauses. */
  private restore(literals: readonly Literal[]): void {
    const { variables } = this.state;
    const wanted = new Set(literals.map(variableOf).filter((variable) => variables.isRemoved(variable)));
    if (wanted.size === 0) return;
    backtrack(this.state, 0);
    const clauses = this.simplifier.extension.withdraw(wanted);
    for (const variable of wanted) if (variables.isRemoved(variable)) variables.restore(variable);
    for (const clause of clauses) this.insert(clause);
  }

  private insert(literals: readonly Literal[]): void {
    const { state } = this;
    const { values } = state.trail;
    if (state.refuted) return;
    backtrack(state, 0);
    const distinct = new Set(literals);
    if (literals.some((literal) => values[literal] === TRUE || distinct.has(negate(literal)))) return;
    const free = [...distinct].filter((literal) => values[literal] === FREE);
    state.proof?.add(free, 0, free.length);
    if (free.length === 0) state.refuted = true;
    else if (free.length === 1) state.trail.assign(free[0], NO_CLAUSE);
    else state.scheme.attach(state.clauses.add(free, free.length));
  }

  /** The literals that are known to hold in every model. The list only ever grows at its end. */
  units(): Int32Array {
    const { trail } = this.state;
    return trail.literals.subarray(0, rootSize(trail));
  }

  private model(): Model {
    const model = this.state.trail.model();
    this.simplifier.extension.extend(model);
    return model.slice(0, this.variableCount + 1);
  }
}
