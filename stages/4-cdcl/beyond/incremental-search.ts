// Many questions to one solver: under assumptions, after more clauses, or for every model.
import type { Pausable, StopReason } from "../../../shared/budget.ts";
import type { Formula } from "../../../shared/formula.ts";
import { FREE, fromDimacs, TRUE, toDimacs } from "../../../shared/literal.ts";
import type { Model } from "../../../shared/model.ts";
import type { GivenOptions } from "../../../shared/options.ts";
import type { Context, IncrementalAnswer, IncrementalSearch } from "../../../shared/solver.ts";
import { backtrack } from "../decide.ts";
import { CdclSolver } from "../solver.ts";

export function* startIncrementalSearch(
  formula: Formula,
  given: GivenOptions,
  context: Context,
): Pausable<IncrementalSearch> {
  return new IncrementalCdcl(yield* CdclSolver.load(formula, given, context, { incremental: true }));
}

export class IncrementalCdcl implements IncrementalSearch {
  constructor(readonly solver: CdclSolver) {}

  addClause(literals: ArrayLike<number>): void {
    this.solver.addClause(Array.from(literals, fromDimacs));
  }

  *solve(assumptions: readonly number[]): Pausable<IncrementalAnswer> {
    const answer = yield* this.solver.solveWithPauses(assumptions.map(fromDimacs));
    if (answer.status !== "UNSAT") return answer;
    const failed = new Set(this.solver.state.assumptions.failed.map(toDimacs));
    return { status: "UNSAT", failedAssumptions: assumptions.filter((literal) => failed.delete(literal)) };
  }

  /**
   * DPLL over the variables of `over`, with the solver to say whether a branch has a model. Adding a clause against
   * each model would be simpler, but every model would then take longer to find than the one before.
   */
  *models(
    over: readonly number[],
    assumptions: readonly number[],
  ): Generator<Model | undefined, StopReason | undefined> {
    for (const variable of over) this.solver.simplifier.frozen[variable] = 1;
    const path = [...assumptions];
    // The places in the path whose other branch is still to come, in order.
    const open: number[] = [];
    for (;;) {
      const answer = yield* this.solve(path);
      if (answer.status === "UNKNOWN") return answer.reason;
      if (answer.status === "SAT") {
        for (const literal of this.branchesTo(answer.model, over, path)) open.push(path.push(literal) - 1);
        yield answer.model;
      }
      const place = open.pop();
      if (place === undefined) return undefined;
      path.length = place + 1;
      path[place] = -path[place];
    }
  }

  /** Literals of the model that, with the path, imply all its values of `over`. */
  private branchesTo(model: Model, over: readonly number[], path: readonly number[]): number[] {
    const { state, simplifier } = this.solver;
    const supposeIfFree = (literal: number): boolean => {
      if (state.trail.values[fromDimacs(literal)] !== FREE) return false;
      // They all hold in a model, so there is no conflict.
      simplifier.suppose(fromDimacs(literal));
      return true;
    };
    backtrack(state, 0);
    for (const literal of path) supposeIfFree(literal);
    // In most encodings a true variable implies more than a false one.
    const branches = over.filter((variable) => model[variable] === TRUE && supposeIfFree(variable));
    for (const variable of over) if (supposeIfFree(-variable)) branches.push(-variable);
    backtrack(state, 0);
    return branches;
  }
}
