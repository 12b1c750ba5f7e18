// Drills that write a trace. The referee gets its settings from the trial, never from the trace's header.

import { type Formula, formulaFromClauses } from "../../../shared/formula.ts";
import { checkModel } from "../../../shared/model.ts";
import { MalformedTrace, parseTrace, type Step, type TracedStage } from "../../referee/events.ts";
import { ENDS_WITH_ANSWER, Referee } from "../../referee/referee.ts";
import type { RuleText } from "../../referee/rule.ts";
import { jumpLevelIsExact } from "../../referee/rules/backjump.ts";
import { settingsFor } from "../../referee/settings.ts";
import { showLastSteps, showTrail } from "../../referee/show.ts";
import type { Trial } from "../harness/protocol.ts";
import type { Outcome } from "../running/outcome.ts";
import { type Check, type Fault, fault, type Options, type Section } from "./check.ts";
import { type Drill, drillCheck, type Judgement, showInput } from "./drills.ts";
import { DRILL_RUNS } from "./general-rules.ts";
import { once, sparseCnf } from "./inputs.ts";

export const BUDGET: RuleText = {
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

const SCAN_LENGTH: RuleText = {
  name: "scans-report-their-length",
  statement: "`meter.scan` is given the length of the occurrence list, since a long list costs more ticks.",
  hint: "An entry takes one word, so the list of l takes starts[l + 1] − starts[l].",
};

const RELEASES: RuleText = {
  name: "freed-variables-return",
  statement: "A backjump saves the phase of every variable that it frees, and tells `state.order`.",
  hint: "Call `backtrack(state, level)` from decide.ts. `trail.backtrack` alone does neither.",
};

const WHOLE_CLAUSE: RuleText = {
  name: "learned-clause-stays-whole",
  statement: "A backjump may reorder the learned clause, but it keeps every literal.",
  hint: "Swap the second watch into place. Copying it there loses the literal that was second.",
};

/** What the drills of stage 4 note beside their traces; see `learning` in the harness. */
function judgeSideEffects({ options }: Trial, referee: Referee, rows: number[][]): Fault | undefined {
  const [byAnalysis, byMinimization, unreleased] = [0, 1, 2].map((column) =>
    rows.reduce((sum, row) => sum + row[column], 0),
  );
  const lost = rows.find((row) => row[3])?.[3];
  if (lost) return fault(WHOLE_CLAUSE, `After a jump, the learned clause no longer holds ${lost}.`);
  if (unreleased !== 0) return fault(RELEASES, "A jump freed variables that `state.order` did not hear of.");
  if (byMinimization !== 0) return fault(USED, "Minimisation flags a clause as USED.");
  const isPlain = options.drill === "analyze" && !options.minimize;
  const opened = referee.counts.get("resolve") ?? 0;
  return isPlain && byAnalysis !== opened
    ? fault(USED, `Analysis opens ${opened} clauses, and flags ${byAnalysis} as USED.`)
    : undefined;
}

/** The drill of stage 1's propagation notes what it tells `meter.scan`. */
function judgeScanLengths({ replay }: Referee, rows: number[][]): Fault | undefined {
  for (const [literal, words] of rows) {
    const { length } = replay.position.holders(literal);
    if (words !== length)
      return fault(
        SCAN_LENGTH,
        `It reports the list of ${literal} with the length ${words}, and should with ${length}.`,
      );
  }
  return undefined;
}

/** A drill that was stopped may have left half a line. */
function stepsOf(trace: string): Iterable<Step> {
  try {
    return parseTrace(trace.slice(0, trace.lastIndexOf("\n") + 1)).steps;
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
  // Every decision costs a tick at least.
  if (options.ticks !== undefined) {
    const detail = `With a budget of ${options.ticks} ticks, it makes ${made("decide")} decisions.`;
    return made("decide") > Number(options.ticks) ? fault(BUDGET, detail) : undefined;
  }
  const [conflicts, limit] = [made("conflict"), Number(options.conflicts)];
  // A search may finish the run of conflicts that it is in.
  if ((answer === "UNKNOWN" && conflicts < limit) || conflicts > limit + formula.variableCount)
    return fault(BUDGET, `With a budget of ${limit} conflicts, it answers ${answer} after ${conflicts}.`);
  const check = answer === "SAT" ? checkModel(formula, model) : undefined;
  return check?.ok === false ? fault(MODEL, `In the model that it returns, ${check.reason}.`) : undefined;
}

/** `line` is the one that broke a rule, if one did. */
export function showReplay(trial: Trial, referee: Referee, line: number | undefined): Section[] {
  const who = trial.options.drill === undefined ? "" : " (the grader decides and retreats)";
  const when = line === undefined ? "at the end" : "before the marked step";
  return [
    ...showInput(trial),
    { title: `Last steps${who}`, lines: showLastSteps(referee, line) },
    { title: `Assignment ${when}`, lines: showTrail(referee.replay.position) },
  ];
}

/** Without `strict` it is held only to the rules of the algorithm, and not to the details of its contract. */
export function byReferee(name: string, stage: TracedStage, strict = true): Drill {
  function judge(trial: Trial, { output: text, rows }: Outcome, whole: boolean): Judgement {
    const formula = formulaFromClauses(trial.clauses, trial.variables);
    const referee = new Referee(formula, settingsFor(stage, trial.options, strict));
    const verdict = referee.judge(stepsOf(text));
    const isCutShort = !verdict.ok && !whole && verdict.violation.rule === ENDS_WITH_ANSWER.name;
    const violation = verdict.ok || isCutShort ? undefined : verdict.violation;
    // A jump that stops short only wastes work. One that goes too far implies a literal that nothing forces.
    const isFailure =
      violation?.rule === jumpLevelIsExact.name && referee.lastSteps.at(-1)?.event.kind === "backtrack";
    const broken = violation && {
      ...fault({ ...violation, name: violation.rule }, violation.detail),
      isFailure,
    };
    function ending(): Fault | undefined {
      const found = judgeEnding(trial, formula, referee, rows);
      if (found !== undefined || !strict || trial.options.drill === undefined) return found;
      if (stage === "dpll") return judgeScanLengths(referee, rows);
      return stage === "cdcl" ? judgeSideEffects(trial, referee, rows) : undefined;
    }
    return {
      fault: broken ?? (verdict.ok && whole ? ending() : undefined),
      sections: () => showReplay(trial, referee, violation?.line),
      trace: { text, line: violation?.line, strict },
    };
  }
  return { name, judge };
}

/** A search with nothing but decisions to make, and a budget that is used up long before the last. */
export function budgetCheck(stage: TracedStage, needs: readonly string[], options: Options): Check {
  const trials = once((random) => ({
    ...sparseCnf(random, 200),
    options: { ...options, conflicts: 100, ticks: 20 },
  }));
  return drillCheck(byReferee("search", stage), {
    name: "asks its budget in every round",
    scale: "awkward",
    needs,
    ...trials,
  });
}
