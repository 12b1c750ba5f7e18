// Runs a drill and judges it: by its result, call by call, or (in refereed.ts) by its trace. All judging happens
// out here, beyond the reach of the student's code.

import { formatCount } from "../../pages/numbers.ts";
import { showList } from "../../referee/position.ts";
import type { RuleText } from "../../referee/rule.ts";
import { type Call, type Limits, REPEAT, solverOptions, type Trial } from "../harness/protocol.ts";
import type { DrillProcess } from "../running/drill-process.ts";
import type { Outcome } from "../running/outcome.ts";
import { type Attempt, type Check, type Fault, type Finding, fault, type Section, sizeOf } from "./check.ts";
import { abnormalEndIn, DRILL_RUNS, leakIn, overrunIn } from "./general-rules.ts";

export interface Judgement {
  fault: Fault | undefined;
  /** Describes the input, and how far the drill got. */
  sections(): Section[];
  trace?: Finding["trace"];
}

export interface Drill {
  name: string;
  /** Turns a trial into one that meets the exercise's preconditions. */
  prepare?(trial: Trial): Trial;
  /** `whole` is false if the drill was cut short. A fault is then one in what it did until then. */
  judge(trial: Trial, outcome: Outcome, whole: boolean): Judgement;
}

/** How quick an exercise must be: its budget is for each unit. */
export interface Cost {
  rule: RuleText;
  units(trial: Trial): number;
}

export function linear(hint: string): Cost {
  const statement = "The work is in proportion to the size of the formula.";
  return { rule: { name: "work-is-linear", statement, hint }, units: sizeOf };
}

export function perCall(rule: RuleText): Cost {
  return { rule, units: ({ calls }) => calls.length };
}

interface DrillCheck extends Pick<Check, "name" | "scale" | "owner" | "trials" | "variants"> {
  /** None by default. */
  needs?: Check["needs"];
  /** Makes it a check of efficiency. */
  cost?: Cost;
}

export const MOST_STEPS = 60_000_000;
/** Work is followed this far past the budget, to tell a near miss from a wrong algorithm. */
const LONGEST_OVERRUN = 4;
const CLOCK_NOTE = " It also reads the clock, which must never steer a search.";

/** At least thirty times what a plain solution takes. */
function limitsFor(trial: Trial, allowance: number): Limits {
  const { conflicts = 0, decisions = 0, draws = 0 } = trial.options;
  const rounds = Math.min(2 ** trial.variables, Number(conflicts)) + Number(decisions) + Number(draws);
  const steps = 300_000 + 200 * (sizeOf(trial) + trial.calls.length) * (trial.variables + rounds + 1);
  const work = LONGEST_OVERRUN * allowance;
  if (Number.isFinite(work)) return { steps: MOST_STEPS + work, work };
  return { steps: Math.min(steps, MOST_STEPS), work: 2 * MOST_STEPS };
}

/** `overrun` judges the work, in a check of efficiency. */
export async function attemptDrill(
  drill: Drill,
  trial: Trial,
  drillProcess: DrillProcess,
  limits: Limits,
  overrun?: (outcome: Outcome) => Finding | undefined,
): Promise<Attempt> {
  const outcome = await drillProcess.run(drill.name, trial, limits);
  const judgement = drill.judge(trial, outcome, outcome.thrown === undefined && outcome.stop === "none");
  const broken = judgement.fault && { ...judgement.fault, sections: [] };
  const found: Finding | undefined =
    broken ?? abnormalEndIn(outcome) ?? leakIn(outcome) ?? overrun?.(outcome);
  const attempt = { printed: outcome.printed, effort: outcome.steps + 4 * outcome.output.length };
  if (found === undefined) return { ...attempt, finding: undefined };
  const input =
    found.overrun === undefined
      ? judgement.sections()
      : [{ title: "Input", lines: [trial.sized?.about ?? outline(trial)] }];
  const detail = found.detail + (outcome.readClock ? CLOCK_NOTE : "");
  const finding = { ...found, detail, sections: [...input, ...found.sections], trace: judgement.trace };
  return { ...attempt, finding };
}

export function drillCheck(drill: Drill, { needs = [], cost, ...check }: DrillCheck): Check {
  return {
    ...check,
    needs,
    measuresWork: cost !== undefined,
    attempt(given, drillProcess, budget): Promise<Attempt> {
      const trial = drill.prepare?.(given) ?? given;
      const allowance = cost === undefined ? Number.POSITIVE_INFINITY : budget * cost.units(trial);
      const overrun = cost && ((outcome: Outcome) => overrunIn(outcome, allowance, cost.rule));
      return attemptDrill(drill, trial, drillProcess, limitsFor(trial, allowance), overrun);
    },
  };
}

const CLAUSES_SHOWN = 60;
const CALLS_SHOWN = 14;

function outline({ variables, clauses, calls }: Trial): string {
  const parts = { variables, clauses: clauses.length, calls: calls.length };
  return Object.entries(parts)
    .filter(([, amount]) => amount > 0)
    .map(([name, amount]) => `${amount} ${name}`)
    .join(", ");
}

export function showInput(trial: Trial): Section[] {
  const { variables, clauses, assigned, sized } = trial;
  const lines =
    clauses.length > CLAUSES_SHOWN
      ? [`too large to show: ${outline(trial)}`]
      : [
          `p cnf ${variables} ${clauses.length}`,
          ...clauses.map((clause) =>
            clause.length > 40 ? `${showList(clause)} (${clause.length} literals)` : [...clause, 0].join(" "),
          ),
        ];
  const settings = Object.entries(solverOptions(trial));
  return [
    { title: "Input", lines: sized === undefined ? [] : [sized.about] },
    { title: "Formula", lines: clauses.length === 0 ? [] : lines },
    { title: "True at the start", lines: assigned.length === 0 ? [] : [showList(assigned)] },
    {
      title: "Options",
      lines: settings.length === 0 ? [] : [settings.map(([name, value]) => `${name}=${value}`).join(" ")],
    },
  ];
}

/** For a drill that makes one call, or makes all its calls before it writes anything down. */
export function byResult(
  name: string,
  judge: (trial: Trial, rows: number[][]) => Fault | undefined,
  show = showInput,
): Drill {
  return {
    name,
    judge: (trial, { rows }, whole): Judgement => ({
      fault: whole ? judge(trial, rows) : undefined,
      sections: () => show(trial),
    }),
  };
}

/** Follows a script. It is given each call in turn, and takes the rows that the call wrote down from `next`. */
export interface CallJudge {
  (call: Call, next: () => number[]): Fault | undefined;
  /** Takes each call of a repeat. Without it, making those calls once must leave the same state as making them often. */
  unseen?(call: Call): void;
}

class RowsUsedUp extends Error {}

function repeat({ unseen }: CallJudge, times: number, block: Call[]): void {
  for (let round = 0; unseen !== undefined && round < times; round++) block.forEach(unseen);
}

/** For a drill that makes a script of calls, and writes down rows as it goes. */
export function byCalls(
  name: string,
  judgeFor: (trial: Trial) => CallJudge,
  showCall: (call: Call) => string | undefined,
): Drill {
  function judge(trial: Trial, { rows }: Outcome, whole: boolean): Judgement {
    const judgeCall = judgeFor(trial);
    let taken = 0;
    const next = (): number[] => {
      if (taken === rows.length) throw new RowsUsedUp();
      return rows[taken++];
    };
    let made = 0;
    let found: Fault | undefined;
    try {
      while (made < trial.calls.length && found === undefined) {
        const call = trial.calls[made++];
        if (call[0] !== REPEAT) found = judgeCall(call, next);
        else repeat(judgeCall, call[1], trial.calls.slice(made, made + call[2]));
      }
    } catch (error) {
      if (!(error instanceof RowsUsedUp)) throw error;
      if (whole) found = fault(DRILL_RUNS, "Its results stop short.");
    }
    function sections(): Section[] {
      const show = (call: Call): string | undefined =>
        call[0] === REPEAT ? `${formatCount(call[1])} times over, and then once more:` : showCall(call);
      const lines = trial.calls.slice(0, made).flatMap((call) => show(call) ?? []);
      const title =
        lines.length > CALLS_SHOWN
          ? `The last ${CALLS_SHOWN} of the ${lines.length} calls up to there`
          : "The calls up to there";
      return [...showInput(trial), { title, lines: lines.slice(-CALLS_SHOWN) }];
    }
    return { fault: found, sections };
  }
  return { name, judge };
}
