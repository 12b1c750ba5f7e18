// Runs a whole stage as its user would, and takes nothing on trust: a model must check, and so must a proof.
// A trace would make that many times slower, so only a run that has failed is made again for the referee.

import { type Formula, formulaFromClauses } from "../../../shared/formula.ts";
import { checkModel } from "../../../shared/model.ts";
import { checkProof } from "../../certificates/check.ts";
import { formatCount } from "../../pages/numbers.ts";
import type { TracedStage } from "../../referee/events.ts";
import type { RuleText } from "../../referee/rule.ts";
import { minimizationIsSound } from "../../referee/rules/analysis.ts";
import { settingsFor } from "../../referee/settings.ts";
import { TraceStream } from "../../referee/stream.ts";
import { type Limits, OUTCOMES, solverOptions, type Trial } from "../harness/protocol.ts";
import type { DrillProcess } from "../running/drill-process.ts";
import type { Outcome } from "../running/outcome.ts";
import {
  type Attempt,
  type Check,
  type Failure,
  type Fault,
  type Finding,
  fault,
  LONGEST_TRACE_SHOWN,
  type Options,
} from "./check.ts";
import { showInput } from "./drills.ts";
import { abnormalEndIn, busiestLoops, DRILL_RUNS, leakIn } from "./general-rules.ts";
import { BUDGET, showReplay } from "./refereed.ts";
import { DEPTH_AT_SIZE } from "./sizes.ts";

const MODEL: RuleText = {
  name: "model-is-verified",
  statement: "After SAT, the model makes every clause true.",
  hint: "Either propagation missed a false clause, or the search stopped while a clause was still open.",
};

const PROOF: RuleText = {
  name: "proof-is-verified",
  statement: "After UNSAT, the solver's proof refutes the formula.",
  hint: "Some clause was learned, or some branch closed, without cause. Look for what changes as a run goes on: longer clauses, more levels, arrays that have grown, clauses that have moved.",
};

const FEW_CONFLICTS: RuleText = {
  name: "search-needs-few-conflicts",
  statement:
    "A real formula takes at most a few times the conflicts that a right solver needs, however that breaks ties.",
  hint: "Look for a technique that stops working as a run goes on, or that is never called.",
};

const LITTLE_WORK: RuleText = {
  name: "search-does-little-work",
  statement: "A real formula takes at most about twenty times the steps that the reference needs.",
  hint: "Look for work that grows with the length of the run, or with the number of learned clauses.",
};

/** From one conflict to the next. A round of simplification, which takes the longest, needs a fraction of it. */
const LONGEST_STALL = 40_000_000;
const LONGEST_OUTPUT = 300_000_000;

function limitsOf({ options }: Trial): Limits {
  return {
    steps: Number(options.steps),
    work: 16 * Number(options.steps),
    depth: DEPTH_AT_SIZE,
    output: LONGEST_OUTPUT,
  };
}

function judgeAnswer({ options }: Trial, formula: Formula, { rows, output }: Outcome): Fault | undefined {
  const [[status, conflicts] = [], model = []] = rows;
  const answer = OUTCOMES[status];
  const claim = `It answers ${answer} after ${formatCount(conflicts ?? 0)} conflicts`;
  if (answer === "SAT" || answer === "UNSAT") {
    const check =
      answer === "SAT" ? checkModel(formula, model) : checkProof(formula, output, { format: "drat" });
    if (check.ok) return undefined;
    return answer === "SAT"
      ? fault(MODEL, `${claim}, but in its model ${check.reason}.`)
      : fault(PROOF, `${claim}, but its proof fails: ${check.reason}.`);
  }
  if (answer !== "UNKNOWN") return fault(DRILL_RUNS, "It gives no answer.");
  if (!(conflicts >= Number(options.conflicts)))
    return fault(BUDGET, `${claim}, with a budget of ${formatCount(Number(options.conflicts))}.`);
  return options.endless ? undefined : fault(FEW_CONFLICTS, `${claim}, which is all that it may take.`);
}

function judgeRun(trial: Trial, outcome: Outcome): Finding | undefined {
  if (outcome.stop === "steps" && outcome.steps >= Number(trial.options.steps)) {
    const detail = `It was still searching after ${formatCount(outcome.steps)} steps.`;
    const places = outcome.loops.slice(0, 1);
    return {
      rule: LITTLE_WORK,
      detail,
      sections: busiestLoops(outcome),
      places,
      overrun: Number.POSITIVE_INFINITY,
    };
  }
  const abnormal = abnormalEndIn(outcome);
  if (abnormal !== undefined) return { ...abnormal, isFailure: true };
  const wrong = judgeAnswer(trial, formulaFromClauses(trial.clauses, trial.variables), outcome);
  return wrong ? { ...wrong, sections: [], isFailure: wrong.rule !== FEW_CONFLICTS } : leakIn(outcome);
}

function solveFlagsOf(stage: TracedStage, trial: Trial): string {
  const options = Object.entries(solverOptions(trial)).map(([name, value]) => `${name}=${value}`);
  return `--stage ${stage}${options.length > 0 ? ":" : ""}${options.join()} --seed ${trial.seed}`;
}

async function certify(stage: TracedStage, trial: Trial, drillProcess: DrillProcess): Promise<Attempt> {
  const outcome = await drillProcess.run("solve", trial, { ...limitsOf(trial), stall: LONGEST_STALL });
  const found = judgeRun(trial, outcome);
  const finding = found && {
    ...found,
    sections: [...showInput(trial), ...found.sections],
    solveFlags: solveFlagsOf(stage, trial),
  };
  return { finding, printed: outcome.printed, effort: outcome.steps + outcome.output.length };
}

/** Referees the run as it goes, and stops it at the first wrong step. Also gives the conflicts before that step. */
async function referee(
  stage: TracedStage,
  trial: Trial,
  drillProcess: DrillProcess,
): Promise<Attempt & { conflicts: number }> {
  const formula = formulaFromClauses(trial.clauses, trial.variables);
  const stream = new TraceStream(formula, settingsFor(stage, trial.options, true));
  let [text, length] = ["", 0];
  const { printed, steps } = await drillProcess.run("search", trial, limitsOf(trial), (piece) => {
    length += piece.length;
    text = length <= LONGEST_TRACE_SHOWN ? text + piece : "";
    // A short run is left to end, since stopping it would cost a new process.
    return stream.take(piece) || length <= LONGEST_TRACE_SHOWN;
  });
  const { violation, referee: replayed } = stream;
  const finding = violation && {
    rule: { ...violation, name: violation.rule },
    detail: violation.detail,
    sections: showReplay(trial, replayed, violation.line),
    trace: { text: text.slice(0, text.lastIndexOf("\n") + 1), line: violation.line, strict: true },
    solveFlags: solveFlagsOf(stage, trial),
  };
  return { finding, printed, effort: steps + 4 * length, conflicts: replayed.counts.get("conflict") ?? 0 };
}

/** Each trial has the options `conflicts` and `steps`, which it may not exceed. With `endless` it need not end. */
export function certified(stage: TracedStage): Pick<Check, "attempt" | "locate" | "variants"> {
  async function firstWrongStep(
    { trial, finding: ending }: Failure,
    options: Options,
    drillProcess: DrillProcess,
  ): Promise<Failure | undefined> {
    drillProcess.resetRealm();
    const { finding, printed, conflicts } = await referee(stage, { ...trial, options }, drillProcess);
    const run = options.minimize === false ? "Without minimisation, its" : "Its";
    const history = `${ending.detail} ${run} first wrong step comes after ${formatCount(conflicts)} conflicts.`;
    return (
      finding && {
        trial: { ...trial, options: { ...options, conflicts: conflicts + 20 } },
        finding: { ...finding, isFailure: ending.isFailure, history },
        printed,
      }
    );
  }

  async function locate(failure: Failure, drillProcess: DrillProcess): Promise<Failure> {
    const { trial, finding: ending } = failure;
    // The techniques of stage 4's default have no events, and waste breaks no rule.
    const isTraceable = stage !== "cdcl" || trial.options.preset === "course";
    if (!isTraceable || ending.unfinished || !(ending.isFailure || ending.rule === FEW_CONFLICTS))
      return failure;
    const located = await firstWrongStep(
      failure,
      { ...trial.options, traced: true, endless: false },
      drillProcess,
    );
    if (located?.finding.rule.name !== minimizationIsSound.name) return located ?? failure;
    // A trace does not show whether analysis or minimisation lost the literal. A run without the second does.
    const plain = {
      ...located.trial.options,
      minimize: false,
      conflicts: 2 * Number(located.trial.options.conflicts),
    };
    return (await firstWrongStep(failure, plain, drillProcess)) ?? located;
  }
  return {
    attempt: (trial, drillProcess) => (trial.options.traced ? referee : certify)(stage, trial, drillProcess),
    locate,
    variants: [],
  };
}
