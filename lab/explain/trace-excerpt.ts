// The part of a trace that a page shows: up to the failure, the end or the limit. No trace makes this throw.

import { formatCount } from "../../grader/pages/numbers.ts";
import { MalformedTrace, parseTrace, type Step } from "../../grader/referee/events.ts";
import { WELL_FORMED } from "../../grader/referee/referee.ts";
import { settingsOfHeader } from "../../grader/referee/settings.ts";
import { UserError } from "../../shared/errors.ts";
import type { Failure, PackedEvent, PageData } from "./data.ts";
import { Allowance, LINES_BEFORE_FAILURE, TRACE_BYTES, TRACE_LINES } from "./limits.ts";
import { Prelude } from "./prelude.ts";

export type TraceExcerpt = Pick<PageData, "stage" | "options" | "prelude" | "events" | "failure" | "cut">;

/** The page draws nothing from these, and they can be most of a trace. */
const UNDRAWN = new Set(["resolve", "state", "ticks", "watchers", "marks"]);
const LONGEST_QUOTE = 120;

const CUT_NOTE = `The trace is cut here: a page holds its first ${formatCount(TRACE_LINES)} lines or ${TRACE_BYTES / 2 ** 20} MiB.`;

export function* linesOf(text: string): Generator<string> {
  const ends = /\r\n?|\n/g;
  for (let start = 0; start < text.length; start = ends.lastIndex || text.length) {
    yield text.slice(start, ends.exec(text)?.index);
  }
}

function pack({ event, line, text }: Step): PackedEvent {
  const words = text.split(/\s+/).slice(1);
  if (event.kind === "mode" || event.kind === "answer") return [line, event.kind, [], words[0]];
  const isList = Object.values(event).some(Array.isArray);
  return [line, event.kind, words.slice(0, isList ? -1 : undefined).map(Number)];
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

export function excerptTrace(trace: string, clauseCount: number, failure: Failure | undefined): TraceExcerpt {
  const failingLine = failure?.line ?? Infinity;
  const { limit, lines, text } = survey(trace, clauseCount, failingLine);
  const last = failure === undefined ? limit : Math.min(failingLine, lines);
  const from = last > limit ? last - Math.min(LINES_BEFORE_FAILURE, limit) : 0;
  const excerpt: TraceExcerpt = {
    stage: "dpll",
    options: {},
    events: [],
    failure: failure && { ...failure, text },
  };
  const prelude = new Prelude();
  try {
    const { header, steps } = parseTrace(linesOf(trace));
    settingsOfHeader(header);
    Object.assign(excerpt, header);
    for (const step of steps) {
      if (step.line > last) break;
      if (step.line === failingLine && excerpt.failure) excerpt.failure.event = pack(step);
      else if (UNDRAWN.has(step.event.kind)) continue;
      else if (step.line < from) prelude.take(pack(step));
      else excerpt.events.push(pack(step));
    }
  } catch (error) {
    if (error instanceof UserError) return { ...excerpt, failure: { message: error.message } };
    if (!(error instanceof MalformedTrace)) throw error;
    const { line, message } = error;
    // An unreadable line ends the steps, whatever else is said to be wrong later.
    if (line < failingLine && (line <= last || (failure === undefined && limit === lines))) {
      return excerptTrace(trace, clauseCount, { line, message: `${message}.`, rule: WELL_FORMED.statement });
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
