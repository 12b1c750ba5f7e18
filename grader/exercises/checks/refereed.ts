// Drills that write a trace. The referee gets its settings from the trial, never from the trace's header.
import { type Formula, formulaFromClauses } from "../../../shared/formula.ts";
import { checkModel } from "../../../shared/model.ts";
import { MalformedTrace, parseTrace, type Step, type TracedStage } from "../../referee/events.ts";
import { ENDS_WITH_ANSWER, Referee } from "../../referee/referee.ts";
import type { RuleText } from "../../referee/rule.ts";
import { settingsFor } from "../../referee/settings.ts";
import { showLastSteps, showTrail } from "../../referee/show.ts";
import type { Trial } from "../harness/protocol.ts";
import type { Outcome } from "../running/outcome.ts";
import { type Fault, fault, type Section } from "./check.ts";
import { type Drill, type Judgement, showInput } from "./drills.ts";
import { DRILL_RUNS } from "./general-rules.ts";

const BUDGET: RuleText = {
  name: "budget-is-respected",
  statement: "The search answers UNKNOWN once its budget is exhausted, and only then.",
  hint: "Ask `budget.exhausted()` in every round.",
};

const MODEL: RuleText = {
  name: "model-stays-on-the-trail",
  statement: "After SAT the trail still holds the assignment, since the model is read from it.",
  hint: "Return as soon as the search is over, without backtracking or changing `values`.",
};

const USED: RuleText = {
  name: "only-analysis-uses-clauses",
  statement: "Analysis reports its clauses with `useClause`, and minimisation with `openClause`.",
  hint: "Only `useClause` sets the USED flag, which protects a clause at the next reduction.",
};

const RELEASES: RuleText = {
  name: "freed-variables-return",
  statement: "A backjump saves the phase of every variable that it frees, and tells `state.order`.",
  hint: "Call `backtrack(state, level)` from decide.ts. `trail.backtrack` alone does neither.",
};

/** What the drills of stage 4 note beside their traces; see `learning` in the harness. */
function judgeSideEffects({ options }: Trial, referee: Referee, rows: number[][]): Fault | undefined {
  const [byAnalysis, byMinimization, unreleased] = [0, 1, 2].map((column) =>
    rows.reduce((sum, row) => sum + row[column], 0),
  );
  if (unreleased !== 0) return fault(RELEASES, "A jump freed variables that `state.order` did not hear of.");
  if (byMinimization !== 0) return fault(USED, "Minimisation flags a clause as USED.");
  const isPlain = options.drill === "analyze" && !options.minimize;
  const opened = referee.counts.get("resolve") ?? 0;
  return isPlain && byAnalysis !== opened
    ? fault(USED, `Analysis opens ${opened} clauses, and flags ${byAnalysis} as USED.`)
    : undefined;
}

function stepsOf(trace: string): Iterable<Step> {
  try {
    return parseTrace(trace).steps;
  } catch (error) {
    if (error instanceof MalformedTrace) return [];
    throw error;
  }
}

/** What the rules cannot know: whether the trace went as far as it was asked to, and what the caller got. */
function judgeEnding(
  { options }: Trial,
  formula: Formula,
  referee: Referee,
  [model = []]: number[][],
): Fault | undefined {
  const { answer, position } = referee.replay;
  const made = (kind: "conflict" | "decide"): number => referee.counts.get(kind) ?? 0;
  if (options.drill !== undefined) {
    const isShort =
      made("decide") < Number(options.decisions) && (answer === "UNKNOWN" || position.level > 0);
    return isShort
      ? fault(DRILL_RUNS, `It ends after ${made("decide")} of ${options.decisions} decisions.`)
      : undefined;
  }
  const [conflicts, limit] = [made("conflict"), Number(options.conflicts)];
  // A search may finish the run of conflicts that it is in.
  if ((answer === "UNKNOWN" && conflicts < limit) || conflicts > limit + formula.variableCount)
    return fault(BUDGET, `With a budget of ${limit} conflicts, it answers ${answer} after ${conflicts}.`);
  const check = answer === "SAT" ? checkModel(formula, model) : undefined;
  return check?.ok === false ? fault(MODEL, `In the model that it returns, ${check.reason}.`) : undefined;
}

/** Without `strict` it is held only to the rules of the algorithm, and not to the details of its contract. */
export function byReferee(name: string, stage: TracedStage, strict = true): Drill {
  function judge(trial: Trial, { trace: text, rows }: Outcome, whole: boolean): Judgement {
    const formula = formulaFromClauses(trial.clauses, trial.variables);
    const referee = new Referee(formula, settingsFor(stage, trial.options, strict));
    const verdict = referee.judge(stepsOf(text));
    const isCutShort = !verdict.ok && !whole && verdict.violation.rule === ENDS_WITH_ANSWER.name;
    const violation = verdict.ok || isCutShort ? undefined : verdict.violation;
    const who = trial.options.drill === undefined ? "" : " (the grader decides and retreats at random)";
    const sections = (): Section[] => [
      ...showInput(trial),
      { title: `Last steps${who}`, lines: showLastSteps(referee, violation?.line) },
      {
        title: `Assignment ${violation ? "before the marked step" : "at the end"}`,
        lines: showTrail(referee.replay.position),
      },
    ];
    const broken = violation && fault({ ...violation, name: violation.rule }, violation.detail);
    const hasSideEffects = strict && stage === "cdcl" && trial.options.drill !== undefined;
    const ending = (): Fault | undefined =>
      judgeEnding(trial, formula, referee, rows) ??
      (hasSideEffects ? judgeSideEffects(trial, referee, rows) : undefined);
    return {
      fault: broken ?? (verdict.ok && whole ? ending() : undefined),
      sections,
      trace: { text, line: violation?.line, strict },
    };
  }
  return { name, judge };
}
