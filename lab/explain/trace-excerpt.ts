// The part of a trace that a page shows: up to the failure, the end or the limit. No trace makes this throw.

import { formatCount } from "../../grader/pages/numbers.ts";
import { linesOf, MalformedTrace, parseTrace, type Step, stepsUntil } from "../../grader/referee/events.ts";
import { LINES_OF_A_CONFLICT } from "../../grader/referee/open/translator.ts";
import { Referee, WELL_FORMED } from "../../grader/referee/referee.ts";
import { settingsOfHeader, type Technique } from "../../grader/referee/settings.ts";
import { UserError } from "../../shared/errors.ts";
import type { Formula } from "../../shared/formula.ts";
import type { Failure, PackedEvent, PageData } from "./data.ts";
import { Allowance, LINES_BEFORE_FAILURE, TRACE_BYTES, TRACE_LINES } from "./limits.ts";
import { Prelude } from "./prelude.ts";

export type TraceExcerpt = Pick<
  PageData,
  "stage" | "options" | "open" | "prelude" | "events" | "failure" | "cut"
>;

export interface Traced {
  formula: Formula;
  trace: string;
  /** The page ends at the failure, and opens there. If none is given, the referee looks for one. */
  failure?: Failure;
  /** The open rules apply, for these techniques. */
  open?: readonly Technique[];
}

const NAMES_A_CLAUSE = /^[ \t]*[a-z]{2}.*[([]/m;

/** The page draws nothing from these, and they can be most of a trace. */
const UNDRAWN = new Set(["resolve", "state", "ticks", "watchers", "marks"]);
const LONGEST_QUOTE = 120;

const CUT_NOTE = `The trace is cut here: a page holds its first ${formatCount(TRACE_LINES)} lines or ${TRACE_BYTES / 2 ** 20} MiB.`;

/** An event's fields are in the order of its line. */
function pack({ event, line }: Step): PackedEvent {
  if (event.kind === "mode") return [line, event.kind, [], event.mode];
  if (event.kind === "answer") return [line, event.kind, [], event.status];
  const numbers: number[] = [];
  for (const name in event) {
    const value: unknown = event[name as keyof typeof event];
    if (typeof value === "number") numbers.push(value);
    else if (Array.isArray(value) && name !== "named") for (const each of value) numbers.push(each);
  }
  return [line, event.kind, numbers];
}

function quote(line: string): string | undefined {
  const text = line.trim();
  if (/^c(\s|$)/.test(text)) return undefined;
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}

/** The last line within the limits, the number of lines, and the text of line `wanted`. */
function survey(
  trace: string,
  clauseCount: number,
  wanted: number,
): { limit: number; lines: number; text?: string } {
  const allowance = new Allowance(clauseCount);
  let [lines, limit] = [0, 0];
  let text: string | undefined;
  for (const line of linesOf(trace)) {
    lines++;
    if (allowance.admits(line)) limit = lines;
    if (lines === wanted) text = quote(line);
  }
  return { limit, lines, text };
}

/** `checkedLines` is set if the referee had time for only so many. */
export function excerptTrace(search: Traced, checkedLines = Infinity): TraceExcerpt {
  const { formula, trace, failure, open } = search;
  const { clauseCount } = formula;
  // Only the referee can tell which clause a step means, and in which order the steps go.
  const isRetold = open !== undefined || NAMES_A_CLAUSE.test(trace);
  const failingLine = failure?.line ?? Infinity;
  const { limit: fitting, lines, text } = survey(trace, clauseCount, failingLine);
  const limit = isRetold ? Math.min(fitting, checkedLines) : fitting;
  const last = failure === undefined ? limit : Math.min(failingLine, lines);
  const from = last > limit ? last - Math.min(LINES_BEFORE_FAILURE, limit) : 0;
  const excerpt: TraceExcerpt = {
    stage: "dpll",
    options: {},
    events: [],
    failure: failure && { ...failure, text },
  };
  const prelude = new Prelude();
  function take(step: Step): void {
    if (step.line === failingLine && excerpt.failure) excerpt.failure.event = pack(step);
    else if (UNDRAWN.has(step.event.kind)) return;
    else if (step.line < from) prelude.take(pack(step));
    else excerpt.events.push(pack(step));
  }
  try {
    const { header, steps } = parseTrace(linesOf(trace));
    const settings = settingsOfHeader(header, false, open);
    const heuristic = settings.open?.heuristic;
    Object.assign(
      excerpt,
      header,
      open && {
        open: true,
        options: heuristic && heuristic !== "any" ? { heuristic, top: String(settings.top) } : {},
      },
    );
    if (isRetold)
      new Referee(formula, settings).judge(
        stepsUntil(last + (failure?.line ? LINES_OF_A_CONFLICT : 0), steps),
        take,
      );
    else for (const step of stepsUntil(last, steps)) take(step);
  } catch (error) {
    if (error instanceof UserError) return { ...excerpt, failure: { message: error.message } };
    if (!(error instanceof MalformedTrace)) throw error;
    const { line, message } = error;
    // An unreadable line ends the steps, whatever else is said to be wrong later.
    if (line < failingLine && (line <= last || (failure === undefined && limit === lines))) {
      return excerptTrace({
        ...search,
        failure: { line, message: `${message}.`, rule: WELL_FORMED.statement },
      });
    }
  }
  if (from > 0) {
    // Starting at a decision keeps a conflict's steps together.
    const start = Math.max(
      0,
      excerpt.events.findIndex(([, kind]) => kind === "decide"),
    );
    for (const event of excerpt.events.splice(0, start)) prelude.take(event);
    excerpt.prelude = prelude.events();
  }
  if (failure === undefined && lines > limit) excerpt.cut = CUT_NOTE;
  return excerpt;
}
