// The parts of a CDCL solver. The techniques are functions of this state, one to a file.
import type { Pausable } from "../../shared/budget.ts";
import { IntList } from "../../shared/int-list.ts";
import { NO_LITERAL } from "../../shared/literal.ts";
import type { Proof } from "../../shared/proof.ts";
import type { Context } from "../../shared/solver.ts";
import type { Statistics } from "../../shared/statistics.ts";
import type { TraceWriter } from "../../shared/trace.ts";
import type { Clause, Clauses } from "../1-dpll/clauses.ts";
import type { Brancher } from "../1-dpll/parts.ts";
import { Trail } from "../1-dpll/trail.ts";
import { createBrancher } from "../2-heuristics/heuristics.ts";
import type { CreateScheme, WatchScheme } from "../3-watched/scheme.ts";
import { Analysis } from "./analysis-memory.ts";
import { Assumptions } from "./beyond/assumptions.ts";
import { ModeFavour } from "./beyond/favour-mode.ts";
import { Modes } from "./modes.ts";
import type { CdclOptions } from "./options.ts";
import { Phases } from "./phases.ts";
import { Restarts } from "./restarts.ts";
import { Variables } from "./variables.ts";
import { Vmtf } from "./vmtf.ts";
import { Vsids } from "./vsids.ts";

/** A ranking of the variables by how recently they took part in conflicts. `Vsids` and `Vmtf` are the two. */
export interface DecisionOrder {
  /** Rewards the variables that analysis met. May reorder the list. */
  bump(variables: IntList): void;
  /** Must hear of every variable that becomes free while this order is in use. */
  release(variable: number): void;
  /** The free variable that ranks highest. There is one. */
  next(): number;
  /** Higher is better. */
  rank(variable: number): number;
}

/** Work beside the search that comes round now and then, such as simplification. */
export interface Chore {
  /** The number of conflicts at which it is next due. */
  due: number;
  /** Asked first, before the search is interrupted. If it says true, it has moved `due` on. */
  needless?(state: State): boolean;
  /** Runs at level 0 with everything propagated, and moves `due` on. It may set `state.refuted`. */
  run(state: State): Pausable<void> | undefined;
}

/** Chooses the clauses to delete under the option `reduce=activity`, which is no part of the assignment. */
export interface ClauseActivities {
  bump(clauses: Clauses, clause: Clause): void;
  noteLearned(clauses: Clauses, clause: Clause): void;
  due(trail: Trail): boolean;
  chooseUseless(state: State): Clause[];
}

export class State {
  readonly statistics: Statistics;
  readonly trace: TraceWriter | undefined;
  readonly proof: Proof | undefined;
  readonly trail: Trail;
  readonly scheme: WatchScheme;
  readonly variables: Variables;
  readonly analysis: Analysis;
  readonly vsids: Vsids;
  readonly vmtf: Vmtf;
  /** Asked for a decision before `order` is: DLIS, or a person in the playground. */
  readonly dlis: Brancher | undefined;
  readonly phases: Phases;
  readonly modes: Modes;
  readonly favour: ModeFavour;
  readonly restarts: Restarts;
  readonly assumptions: Assumptions;
  readonly chores: Chore[] = [];
  /** A chore that has stopped for a pause. It must end before the search goes on. */
  pausedChore: Pausable<void> | undefined = undefined;
  /** `vsids` or `vmtf`: the one that the current mode uses. */
  order: DecisionOrder;
  /** The number of conflicts at which the next reduction is due; likewise the next look at the chores. */
  nextReduction: number;
  /** No integer from the start: V8 drops all code that has seen this object when a field first stops being one. */
  nextChores = Number.NEGATIVE_INFINITY;
  /** The total of ticks that the modes have been charged for, or that were not theirs. */
  chargedTicks = 0;
  /** How many of the trail's level-0 literals stand in the proof as unit clauses. */
  provenUnits = 0;
  /** The empty clause has been derived. */
  refuted = false;
  readonly scratch = new IntList();

  /** The solver starts with no variables, and has room for `capacity` of them. */
  constructor(
    readonly clauses: Clauses,
    capacity: number,
    readonly options: CdclOptions,
    readonly context: Context,
    createScheme: CreateScheme,
    readonly activityReduction: ClauseActivities,
  ) {
    this.statistics = context.statistics;
    this.trace = context.trace;
    this.proof = context.proof;
    this.trail = new Trail(capacity, context);
    const { values } = this.trail;
    this.scheme = createScheme(clauses, this.trail, context);
    this.analysis = new Analysis(capacity);
    this.vsids = new Vsids(capacity, values, options.decay);
    this.vmtf = new Vmtf(capacity, values);
    this.variables = new Variables(this.trail, this.vsids, this.vmtf);
    const dlisOptions = { heuristic: "dlis", top: 1, momsExponent: 0 } as const;
    const dlis =
      options.decision === "dlis" ? createBrancher(clauses, values, dlisOptions, context) : undefined;
    const { overrule } = context;
    this.dlis = overrule === undefined ? dlis : { pick: () => overrule(dlis?.pick() ?? NO_LITERAL, values) };
    this.phases = new Phases(capacity, options.initialPhase);
    this.modes = new Modes(options.mode, options.modeConflicts);
    this.favour = new ModeFavour(this.modes);
    this.restarts = new Restarts(options);
    this.assumptions = new Assumptions();
    this.order = this.orderForMode();
    this.nextReduction = options.reduceInterval;
  }

  *rebuildWatches(): Pausable<void> {
    const { scheme, context } = this;
    yield* context.budget.pauseIfDue();
    if (scheme.rebuildWithPauses === undefined) scheme.rebuild();
    else yield* scheme.rebuildWithPauses(context.budget);
  }

  orderForMode(): DecisionOrder {
    const { decision } = this.options;
    return decision === "vsids" || (decision !== "vmtf" && this.modes.stable) ? this.vsids : this.vmtf;
  }
}
