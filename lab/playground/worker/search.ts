// Runs a stage with a person's choices, and turns its trace into steps for the viewer.
import { linesOf, parseTrace } from "../../../grader/referee/events.ts";
import { Referee } from "../../../grader/referee/referee.ts";
import { settingsOfHeader } from "../../../grader/referee/settings.ts";
import { MemorySink } from "../../../shared/byte-writer.ts";
import type { Formula } from "../../../shared/formula.ts";
import { FREE, fromDimacs, type Literal } from "../../../shared/literal.ts";
import { type Answer, type Context, createContext } from "../../../shared/solver.ts";
import type { StageSpec } from "../../../shared/stage-spec.ts";
import type { Statistics } from "../../../shared/statistics.ts";
import { TraceWriter } from "../../../shared/trace.ts";
import { BY_HAND, type Failure, failureOf, type PageData } from "../../explain/data.ts";
import { withClauses } from "../../explain/formula-excerpt.ts";
import { describeThrown } from "../../explain/thrown.ts";
import { excerptTrace } from "../../explain/trace-excerpt.ts";
import { TRACE_BYTES } from "../limits.ts";
import type { Choice } from "../scene.ts";

export interface Search extends StageSpec {
  formula: Formula;
  seed: number;
  /** One whose variable is not free at its turn is left to the heuristic. */
  choices: readonly Choice[];
  /** The referee judges the steps. */
  isJudged: boolean;
}

export interface Listeners {
  /** Called once: at the end, or as soon as the trace is too long. Without it, nothing is traced. */
  onSteps?(steps: PageData): void;
  /** Called often. */
  onProgress?(statistics: Statistics): void;
}

type Outcome = { statistics: Statistics } & ({ answer: Answer } | { crash: string });

const CUT = "The drawing ends here, because the search is too long for it. The counts go on to the answer.";

function violationIn(
  formula: Formula,
  trace: string,
  byHand: number[],
  isWhole: boolean,
): Failure | undefined {
  const { header, steps } = parseTrace(linesOf(trace));
  const referee = new Referee(formula, settingsOfHeader(header), byHand);
  const broken = referee.follow(steps);
  const verdict = broken === undefined && isWhole ? referee.conclude() : undefined;
  const violation = verdict?.ok === false ? verdict.violation : broken;
  return violation && failureOf(violation);
}

function stepsOf(
  { formula, isJudged }: Search,
  text: string,
  byHand: number[],
  end: { cut?: string; crash?: string },
): PageData {
  const trace = text.slice(0, text.lastIndexOf("\n") + 1);
  const violation = isJudged
    ? violationIn(formula, trace, byHand, (end.cut ?? end.crash) === undefined)
    : undefined;
  const failure = violation ?? (end.crash === undefined ? undefined : { message: end.crash });
  const steps = withClauses(formula, excerptTrace({ formula, trace, failure }));
  const decisions = steps.events.filter(([, kind]) => kind === "decide");
  for (const number of byHand) if (number <= decisions.length) decisions[number - 1][3] = BY_HAND;
  return { ...steps, cut: failure === undefined ? end.cut : undefined };
}

/** The solver has its own hold on the writer, so the writer itself must stop writing. */
function silence(trace: TraceWriter): void {
  const methods = Object.getOwnPropertyNames(TraceWriter.prototype);
  Object.assign(trace, Object.fromEntries(methods.map((name) => [name, (): void => undefined])));
}

export function runSearch(search: Search, { onSteps, onProgress }: Listeners): Outcome {
  const { stage, options, formula, seed } = search;
  const choices = new Map(search.choices);
  const byHand: number[] = [];
  const sink = new MemorySink();
  let written = 0;
  function take(bytes: Uint8Array): void {
    sink.write(bytes);
    written += bytes.length;
    if (written <= TRACE_BYTES || trace === undefined) return;
    silence(trace);
    onSteps?.(stepsOf(search, sink.text(), byHand, { cut: CUT }));
  }
  function overrule(chosen: Literal, values: Int8Array): Literal {
    const number = statistics.decisions + 1;
    const wanted = choices.get(number) ?? 0;
    if (wanted === 0 || Math.abs(wanted) > formula.variableCount || values[fromDimacs(wanted)] !== FREE)
      return chosen;
    byHand.push(number);
    return fromDimacs(wanted);
  }
  function interrupted(): boolean {
    onProgress?.(statistics);
    return false;
  }
  // States let the referee see an undo that went wrong.
  const trace = onSteps && new TraceWriter(take, search.isJudged && formula.variableCount <= 100);
  const context: Context = {
    ...createContext({ seed, trace, interrupted }),
    ...(choices.size > 0 && { overrule }),
  };
  const { statistics } = context;
  let outcome: Outcome;
  try {
    outcome = { statistics, answer: stage.solve(formula, options, context) as Answer };
  } catch (error) {
    outcome = { statistics, crash: describeThrown(error) };
  }
  trace?.flush();
  if (written <= TRACE_BYTES)
    onSteps?.(stepsOf(search, sink.text(), byHand, "crash" in outcome ? outcome : {}));
  return outcome;
}
