// What the terminal and the page both say about the reference on the suite `climb`.
import type { StageName } from "../../../shared/solver.ts";
import type { Results, SubmissionResult } from "../results.ts";

const WHY_IT_HELPS: Readonly<Record<StageName, string>> = {
  dpll: "Propagates unit clauses, and branches on the lowest free variable.",
  heuristics: "Branches on a variable of many short clauses, so the search tree is far smaller.",
  watched: "Watches two literals a clause and seeks no pure literals, so it opens far fewer clauses.",
  cdcl: "Learns a clause from each conflict, so it does not meet the same dead end in every branch.",
  portfolio: "Tries several algorithms; on large random formulas, local search is far quicker than CDCL.",
};

export interface Step {
  stage: SubmissionResult;
  number: number;
  par2: number;
  /** Its PAR-2 over that of the stage before, such as "0.65×". Empty where there is nothing to compare. */
  ratio: string;
  why: string;
}

export function stepsOf({ submissions }: Results): Step[] {
  return submissions.map((stage, index) => {
    const { id, par2 = 0, incomplete } = stage;
    const before = submissions[index - 1];
    // PAR-2 leaves out a run that the grader failed, and is then a sum over other instances.
    const ratio =
      before?.par2 && !before.incomplete && !incomplete ? `${(par2 / before.par2).toFixed(2)}×` : "";
    return { stage, number: index + 1, par2, ratio, why: WHY_IT_HELPS[id as StageName] };
  });
}

export function par2Meaning({ limits }: Results): string {
  return `PAR-2 is total CPU time, with an unsolved run at twice its limit of ${limits?.cpuSeconds} s. Each stage has its default options.`;
}
