// A cooperating worker: one CDCL solver that keeps what it has learned from task to task.
import type { Budget } from "../../../../shared/budget.ts";
import { FALSE, FREE, type Literal, NO_LITERAL, negate, positive } from "../../../../shared/literal.ts";
import type { Proof } from "../../../../shared/proof.ts";
import type { Answer, Context } from "../../../../shared/solver.ts";
import { NO_CLAUSE } from "../../../1-dpll/clauses.ts";
import { chooseAmongBest } from "../../../2-heuristics/choose.ts";
import { backtrack } from "../../../4-cdcl/decide.ts";
import { proveUnits } from "../../../4-cdcl/garbage.ts";
import { recordConflict } from "../../../4-cdcl/learn.ts";
import { type CdclSetup, CdclSolver } from "../../../4-cdcl/solver.ts";
import type { SetupOrder, TaskOrder, TaskOutput } from "../workers/messages.ts";
import type { Picker } from "./pickers/picker.ts";
import { PICKERS, type PickerName } from "./pickers/pickers.ts";
import { tryLiteral } from "./pickers/try-literal.ts";
import { type Region, SharedClauses, SharedScheme } from "./shared-clauses.ts";

function setupFor(region: Region | undefined): CdclSetup {
  if (region === undefined) return { incremental: true };
  const clauses = new SharedClauses(region);
  return {
    incremental: true,
    clauses,
    createScheme: (_, trail, context) => new SharedScheme(clauses, trail, context),
  };
}

export class CooperatingWorker {
  private readonly solver: CdclSolver;
  /** Undefined only while the solver is being made. */
  private readonly picker: Picker | undefined;
  private readonly votes: boolean;
  private reportedUnits = 0;

  constructor({ formula, region }: SetupOrder, picker: PickerName, context: Context) {
    // A picker hears of the derived clauses by listening in on the proof.
    const proof: Proof = {
      add: (literals, start, end): void => {
        this.picker?.noteClause?.(literals, start, end);
        context.proof?.add(literals, start, end);
      },
      delete: (literals, start, end): void => context.proof?.delete(literals, start, end),
    };
    // Simplification, and the rephasing that builds on it, are free to rewrite the originals, which threads share.
    const own = region === undefined;
    const options = { simplify: own, rephase: own, decision: picker === "vsids" ? "vsids" : "auto" };
    this.solver = new CdclSolver(formula, options, { ...context, proof }, setupFor(region));
    this.picker = PICKERS[picker](this.solver.state, formula);
    this.votes = !own;
  }

  work(
    { units, assumptions, candidateCount }: TaskOrder,
    budget: Budget,
  ): { answer: Answer; taskOutput: TaskOutput } {
    const { solver } = this;
    const { state } = solver;
    state.context.budget = budget;
    for (const unit of units) solver.addClause([unit]);
    const found = solver.solve(assumptions);

    backtrack(state, 0);
    const conflict = state.refuted ? NO_CLAUSE : state.scheme.propagate();
    if (conflict !== NO_CLAUSE) recordConflict(state, conflict);
    if (state.refuted) {
      return {
        answer: { status: "UNSAT" },
        taskOutput: { units: [], failed: [], candidates: [], phases: undefined },
      };
    }
    proveUnits(state);
    const newUnits = Array.from(solver.units().subarray(this.reportedUnits));
    this.reportedUnits += newUnits.length;
    const candidates = this.candidatesUnder(found.status === "UNKNOWN" ? assumptions : [], candidateCount);
    const phases = this.votes ? state.phases.saved : undefined;
    return {
      answer: found,
      taskOutput: { units: newUnits, failed: state.assumptions.failed, candidates, phases },
    };
  }

  /** The best literals that the assumptions leave free, each of another variable. None if they lead to a conflict. */
  private candidatesUnder(assumptions: readonly Literal[], count: number): Literal[] {
    const { state } = this.solver;
    const { values } = state.trail;
    const holds = (literal: Literal): boolean =>
      values[literal] === FREE ? tryLiteral(state, literal) : values[literal] !== FALSE;
    const scores = new Float64Array(values.length);
    if (assumptions.every(holds)) {
      this.picker?.score(scores);
      // Any free literal is better than none.
      for (let literal = positive(1); literal < scores.length; literal++) {
        scores[literal] = values[literal] === FREE ? scores[literal] + Number.MIN_VALUE : 0;
      }
    }
    state.trail.backtrack(0);

    const candidates: Literal[] = [];
    while (candidates.length < count) {
      const best = chooseAmongBest(scores, 1, state.context.random);
      if (best === NO_LITERAL) break;
      candidates.push(best);
      scores[best] = 0;
      scores[negate(best)] = 0;
    }
    return candidates;
  }
}
