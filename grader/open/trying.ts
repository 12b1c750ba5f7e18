// Tries a program on a requirement's trials, for one seed. `check` and `grade` both come down to this.

import { type StageAssignment, suitesOf } from "../exercises/assignment.ts";
import type { Inputs } from "../exercises/check-runner.ts";
import { type Attempt, type Failure, type Suites, sizeOf } from "../exercises/checks/check.ts";
import { streamFor } from "../exercises/checks/inputs.ts";
import type { Trial } from "../exercises/harness/protocol.ts";
import { smallestFailure } from "../exercises/smallest-failure.ts";
import { formatCount } from "../pages/numbers.ts";
import type { OpenProgram } from "./program.ts";
import type { Budget, Requirement } from "./requirement.ts";
import { ENDS, WRITTEN } from "./rules.ts";
import { SolverRuns } from "./solver-runs.ts";

export interface Tally {
  /** The smallest one, but a wrong answer before any other. */
  failure: Failure | undefined;
  /** Of the trials that tell. */
  passedShare: number;
  /** What a budget counted, if every trial kept the rules. */
  count?: number;
}

/** In the steps that the search for a smaller formula counts: it gets a hundred runs, since each costs a process. */
const EFFORT_OF_A_RUN = 400_000;

function overBudget({ rule, unit, most }: Budget, trial: Trial, count: number, isStopped = false): Tally {
  const made = `${formatCount(count)} ${unit}${isStopped ? " and still has no answer" : " on all the formulas together"}`;
  const detail = `It makes ${made}. The budget is ${formatCount(most)}.`;
  const finding = {
    rule,
    detail,
    sections: [],
    overrun: isStopped ? Number.POSITIVE_INFINITY : count / most,
  };
  return { failure: { trial, finding, printed: "" }, passedShare: 1, count };
}

export class Trying {
  private readonly runs: SolverRuns;
  private readonly suites: Suites;

  constructor(
    program: OpenProgram,
    assignment: StageAssignment,
    private readonly inputs: Inputs,
  ) {
    this.runs = new SolverRuns(program);
    this.suites = suitesOf(assignment, inputs.seed, inputs.side);
  }

  /** `isHasty` stops at the first failure. */
  async tally(requirement: Requirement, isHasty = false): Promise<Tally> {
    const failures: Failure[] = [];
    let [passed, total] = [0, 0];
    const { budget } = requirement;
    const trials = this.trialsOf(requirement);
    for (const trial of trials) {
      const { finding, printed, isTelling, count = 0 } = await requirement.attempt(trial, this.runs);
      total += count;
      // The budget says better than the clock why such a search does not end.
      if (budget && total > budget.most && finding?.rule === ENDS)
        return overBudget(budget, trial, total, true);
      if (finding === undefined) passed += Number(isTelling);
      else failures.push({ trial, finding, printed });
      if (finding && (isHasty || budget || (finding.rule === WRITTEN && trial === trials[0]))) break;
    }
    const passedShare = failures.length === 0 ? 1 : passed / (passed + failures.length);
    const [failure] = failures.sort(
      (one, other) =>
        Number(!one.finding.isFailure) - Number(!other.finding.isFailure) ||
        sizeOf(one.trial) - sizeOf(other.trial),
    );
    if (failure !== undefined || budget === undefined || this.inputs.formula !== undefined)
      return { failure, passedShare };
    return total > budget.most
      ? overBudget(budget, trials[0], total)
      : { failure, passedShare, count: total };
  }

  /** The same failure on a smaller formula. */
  async simplify(requirement: Requirement, failure: Failure): Promise<Failure> {
    const { rule, overrun } = failure.finding;
    if (
      this.inputs.formula ||
      requirement.stage === "portfolio" ||
      overrun !== undefined ||
      rule === ENDS ||
      rule === WRITTEN
    )
      return failure;
    const run = async (trial: Trial): Promise<Attempt> => {
      // The program is given no seed, so another one makes the same run.
      if (trial.seed !== failure.trial.seed) return { finding: undefined, printed: "", effort: 0 };
      return { ...(await requirement.attempt(trial, this.runs)), effort: EFFORT_OF_A_RUN };
    };
    return smallestFailure(failure, run);
  }

  private trialsOf(requirement: Requirement): Trial[] {
    const { seed, formula } = this.inputs;
    const trials = requirement.trials(() => streamFor(seed, "open"), this.suites);
    return formula === undefined ? trials : [{ ...trials[0], ...formula }];
  }
}
