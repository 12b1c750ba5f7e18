// Stage 4 for programs that ask many related questions: what it learns in one call helps the next.
import { Budget, type Limits, withoutPauses } from "../shared/budget.ts";
import { type Formula, formulaFromClauses, requireLiteral } from "../shared/formula.ts";
import { checkModel, type Model } from "../shared/model.ts";
import type { GivenOptions } from "../shared/options.ts";
import { type Context, createContext, type IncrementalAnswer } from "../shared/solver.ts";
import type { Statistics } from "../shared/statistics.ts";
import { IncrementalCdcl } from "./4-cdcl/beyond/incremental-search.ts";
import { CdclSolver } from "./4-cdcl/solver.ts";

export type { IncrementalAnswer };

/** All literals here are signed DIMACS numbers. Any variable may be named at any time. */
export class IncrementalSolver {
  readonly statistics: Statistics;
  private readonly context: Context;
  private readonly options: GivenOptions;
  private readonly added: number[][] = [];
  private search: IncrementalCdcl;
  /** The highest of the caller's variables so far, and the highest that the solver has room for. */
  private variableCount: number;
  private capacity: number;

  constructor(
    private readonly formula: Formula = formulaFromClauses([]),
    settings: { seed?: number; options?: GivenOptions } = {},
  ) {
    this.context = createContext({ seed: settings.seed });
    this.statistics = this.context.statistics;
    this.options = settings.options ?? {};
    this.variableCount = formula.ownVariableCount;
    this.capacity = 2 * this.variableCount + 1000;
    this.search = this.startSearch();
  }

  addClause(literals: readonly number[]): void {
    const clause = this.admit(literals);
    this.added.push([...literals]);
    this.search.addClause(clause);
  }

  /** Looks for a model in which the assumptions are true. The limits are for this call alone. */
  solve(assumptions: readonly number[] = [], limits: Limits = {}): IncrementalAnswer {
    const { statistics } = this;
    const literals = this.admit(assumptions);
    const ticks = statistics.ticks + (limits.ticks ?? Number.POSITIVE_INFINITY);
    const conflicts = statistics.conflicts + (limits.conflicts ?? Number.POSITIVE_INFINITY);
    this.context.budget = new Budget(statistics, { ...limits, ticks, conflicts });
    const answer = withoutPauses(this.search.solve(literals));
    if (answer.status === "UNKNOWN") return answer;
    if (answer.status === "SAT") return { status: "SAT", model: this.checked(answer.model, assumptions) };
    const failed = new Set(answer.failedAssumptions);
    return {
      status: "UNSAT",
      failedAssumptions: assumptions.filter((literal) => failed.delete(this.pastHelpers(literal))),
    };
  }

  /** Makes room for the literals' variables, and returns them in the solver's numbering. */
  private admit(literals: readonly number[]): number[] {
    for (const literal of literals) requireLiteral(literal);
    for (const literal of literals) this.variableCount = Math.max(this.variableCount, Math.abs(literal));
    if (this.variableCount > this.capacity) {
      // Starting again forgets what was learned, but doubling makes that rare.
      this.capacity = 2 * this.variableCount;
      this.search = this.startSearch();
    }
    this.search.solver.addVariables(this.variableCount + this.helperCount());
    return literals.map((literal) => this.pastHelpers(literal));
  }

  private startSearch(): IncrementalCdcl {
    const spareVariables = this.capacity - this.formula.ownVariableCount;
    const solver = new CdclSolver(this.formula, this.options, this.context, {
      incremental: true,
      spareVariables,
    });
    solver.addVariables(this.variableCount + this.helperCount());
    const search = new IncrementalCdcl(solver);
    for (const clause of this.added) search.addClause(clause.map((literal) => this.pastHelpers(literal)));
    return search;
  }

  private helperCount(): number {
    return this.formula.variableCount - this.formula.ownVariableCount;
  }

  /** The numbers after the formula's own variables belong to the helpers of its XOR lines, so new ones skip them. */
  private pastHelpers(literal: number): number {
    return Math.abs(literal) > this.formula.ownVariableCount
      ? literal + Math.sign(literal) * this.helperCount()
      : literal;
  }

  private checked(found: Model, assumptions: readonly number[]): Model {
    const firstNew = this.formula.ownVariableCount + 1;
    const model = found.copyWithin(firstNew, firstNew + this.helperCount()).slice(0, this.variableCount + 1);
    const isTrue = (literal: number): boolean => model[Math.abs(literal)] === Math.sign(literal);
    const holds =
      checkModel(this.formula, model).ok &&
      assumptions.every(isTrue) &&
      this.added.every((clause) => clause.some(isTrue));
    if (!holds) throw new Error("stage cdcl answered SAT with a wrong model");
    return model;
  }
}
