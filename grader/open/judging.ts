// Judges one run of stages 1 to 4: its answer, its proof, or its trace.

import { checkModel } from "../../shared/model.ts";
import { checkProof } from "../certificates/check.ts";
import { parseSolverOutput } from "../certificates/solver-output.ts";
import { type Fault, type Finding, fault } from "../exercises/checks/check.ts";
import { showInput } from "../exercises/checks/drills.ts";
import type { Trial } from "../exercises/harness/protocol.ts";
import { describeExit, describeLimit } from "../jobs/failures.ts";
import { formatCount } from "../pages/numbers.ts";
import { linesOf, MalformedTrace, parseTrace, type Step, type TracedStage } from "../referee/events.ts";
import { showList } from "../referee/position.ts";
import { ENDS_WITH_ANSWER, Referee } from "../referee/referee.ts";
import { openSettingsFor, type Technique } from "../referee/settings.ts";
import { type Section, showLastSteps, showTrail } from "../referee/show.ts";
import type { ContainedResult } from "../sandbox/sandbox.ts";
import { modelOf } from "./formulas.ts";
import { RUN_LIMITS } from "./program.ts";
import * as rules from "./rules.ts";
import type { SolverRun } from "./solver-runs.ts";

const ORDERLY_EXITS = [0, 10, 20];
/** Each makes the referee's later steps slower. No budget gives points for more. */
const MOST_LEARNED = 12_000;

function inputOf(trial: Trial): Section[] {
  return showInput({ ...trial, options: {} });
}

function found(trial: Trial, given: Fault | undefined): Finding | undefined {
  return given && { ...given, sections: inputOf(trial) };
}

export function judgeEnding(result: ContainedResult): Fault | undefined {
  if (result.exceeded !== undefined)
    return fault(rules.ENDS, `It was stopped, because ${describeLimit(result.exceeded, RUN_LIMITS)}.`);
  return ORDERLY_EXITS.includes(result.exitCode ?? -1)
    ? undefined
    : fault(rules.ENDS_WELL, `It failed: ${describeExit(result)}.`);
}

function claimOf({ result, formula }: SolverRun): ReturnType<typeof parseSolverOutput> {
  return parseSolverOutput(result.stdout, formula.variableCount);
}

/** Whether there is an answer, and whether a model holds. An UNSAT answer is left to its certificate. */
function judgeClaim(run: SolverRun): Fault | undefined {
  const ending = judgeEnding(run.result);
  if (ending !== undefined) return ending;
  const claim = claimOf(run);
  if (claim.status === "MALFORMED")
    return fault(rules.ANSWER_FORM, `Its output is no answer: ${claim.problem}.`);
  if (claim.status === "UNKNOWN") return fault(rules.WRITTEN, "It answers UNKNOWN.");
  if (claim.status !== "SAT") return undefined;
  if (claim.model === undefined)
    return fault(rules.ANSWER_FORM, `Its model cannot be read: ${claim.problem}.`);
  const check = checkModel(run.formula, claim.model);
  return check.ok
    ? undefined
    : { ...fault(rules.MODEL, `It answers SAT, but in its model ${check.reason}.`), isFailure: true };
}

/** For formulas so small that the grader can look for a model itself. */
export function judgeAnswer(trial: Trial, run: SolverRun): Finding | undefined {
  const wrong = judgeClaim(run);
  const model = wrong === undefined && claimOf(run).status === "UNSAT" && modelOf(trial.clauses);
  if (!model) return found(trial, wrong);
  const cause =
    trial.clauses.length === 0
      ? "this formula has no clause that could be false"
      : `every clause is true under (${showList(model)})`;
  const detail = `It answers UNSAT, but ${cause}.`;
  return found(trial, { ...fault(rules.NO_MODEL, detail), isFailure: true });
}

export function judgeProof(trial: Trial, run: SolverRun): Finding | undefined {
  const wrong = judgeClaim(run);
  if (wrong !== undefined || claimOf(run).status !== "UNSAT") return found(trial, wrong);
  const check =
    run.proof === undefined
      ? { ok: false, reason: "there is no such file" }
      : checkProof(run.formula, run.proof, { format: "drat" });
  return found(
    trial,
    check.ok ? undefined : fault(rules.PROOF, `It answers UNSAT, but its proof fails: ${check.reason}.`),
  );
}

function judgedPartOf(
  { trace = "", result }: SolverRun,
  most: number,
): { text: string; ending: Fault | undefined } {
  let learned = 0;
  for (const { index } of trace.matchAll(/^[ \t]*learn\b/gm)) {
    if (++learned <= most) continue;
    const detail = `It has no answer after ${formatCount(most)} conflicts.`;
    return { text: trace.slice(0, index), ending: fault(rules.ENDS, detail) };
  }
  const ending = judgeEnding(result);
  // A program that was cut short may have left half a line.
  return { text: ending ? trace.slice(0, trace.lastIndexOf("\n") + 1) : trace, ending };
}

export interface Refereed {
  finding: Finding | undefined;
  referee: Referee;
}

/** The rules come from the trial, and never from the trace's header. `onStep` sees the referee before each step. */
export function judgeTrace(
  trial: Trial,
  run: SolverRun,
  techniques: readonly Technique[],
  onStep?: (step: Step, referee: Referee) => void,
): Refereed {
  const { stage, heuristic } = trial.options;
  const held = techniques.filter((technique) => technique !== "choice" || heuristic);
  const settings = openSettingsFor(
    stage as TracedStage,
    heuristic ? { heuristic: String(heuristic) } : {},
    held,
  );
  const referee = new Referee(run.formula, settings);
  const { text, ending } = judgedPartOf(run, Number(trial.options.judgedConflicts ?? MOST_LEARNED));
  const untraced = (detail: string): Refereed => ({
    referee,
    finding: found(trial, judgeClaim(run) ?? fault(rules.TRACED, detail)),
  });
  if (text.trim() === "") return untraced("It writes no trace.");
  let steps: Iterable<Step>;
  try {
    const trace = parseTrace(linesOf(text));
    if (trace.header.stage !== stage)
      return untraced(`It was run as stage ${stage}, but its trace is of stage ${trace.header.stage}.`);
    steps = trace.steps;
  } catch (error) {
    if (!(error instanceof MalformedTrace)) throw error;
    return untraced(`Line ${error.line} of its trace is wrong: ${error.message}.`);
  }
  const verdict = referee.judge(steps, onStep && ((step) => onStep(step, referee)));
  const violation =
    verdict.ok || (ending && verdict.violation.rule === ENDS_WITH_ANSWER.name)
      ? undefined
      : verdict.violation;
  const broken = violation
    ? fault({ ...violation, name: violation.rule }, violation.detail)
    : (ending ?? judgeAgreement(run, referee));
  const sections = (): Section[] => [
    ...inputOf(trial),
    { title: "Last steps", lines: showLastSteps(referee, violation?.line) },
    {
      title: `Assignment ${violation ? "before the marked step" : "at the end"}`,
      lines: showTrail(referee.replay.position),
    },
  ];
  return {
    referee,
    finding: broken && {
      ...broken,
      sections: sections(),
      trace: { text, line: violation?.line, strict: false, open: held },
    },
  };
}

/** A badly printed answer is the business of another requirement. */
function judgeAgreement(run: SolverRun, { replay: { answer } }: Referee): Fault | undefined {
  const { status } = claimOf(run);
  if (answer === "UNKNOWN") return fault(rules.WRITTEN, "It answers UNKNOWN.");
  return status === answer || status === "MALFORMED"
    ? undefined
    : fault(rules.TRACED, `It prints ${status}, but its trace ends in ${answer}.`);
}
