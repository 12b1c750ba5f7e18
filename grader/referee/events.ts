// Reads the trace that docs/trace.md defines. It checks the form of each line, and nothing about its meaning.
import { TRACE_VERSION } from "../../shared/trace.ts";

/** Literals are signed DIMACS numbers, and clauses count from 1. */
type NumberedEvent =
  | { kind: "decide" | "pure" | "flip" | "scan"; literal: number }
  | { kind: "propagate"; literal: number; clause: number }
  | { kind: "watch"; clause: number; literal: number }
  | { kind: "conflict" | "visit" | "resolve" | "delete"; clause: number }
  | { kind: "backtrack"; level: number }
  | { kind: "move"; clause: number; from: number; to: number }
  | { kind: "watchers"; literal: number; clauses: number[] }
  | { kind: "state"; literals: number[] }
  | { kind: "order" | "bump" | "marks"; variables: number[] }
  | { kind: "learn"; clause: number; literals: number[] }
  | { kind: "restart" | "reduce" | "unwatch-all" }
  | { kind: "mode"; mode: "focused" | "stable" }
  | { kind: "ticks"; total: number }
  | { kind: "answer"; status: "SAT" | "UNSAT" | "UNKNOWN" };

/** With `named`, the line gave its clause by these literals, and `clause` is 0 until that has been looked up. */
export type TraceEvent = NumberedEvent & { named?: number[] };
export type EventKind = TraceEvent["kind"];
export type EventOf<Kind extends EventKind> = TraceEvent & { kind: Kind };

export interface Step {
  event: TraceEvent;
  /** Its line in the trace, from 1. */
  line: number;
  /** Empty for a step that the line only implies. */
  text: string;
}

export const TRACED_STAGES = ["dpll", "heuristics", "watched", "cdcl"] as const;
export type TracedStage = (typeof TRACED_STAGES)[number];

export interface Header {
  stage: TracedStage;
  options: Record<string, string>;
}

export interface Trace {
  header: Header;
  /** Parsed as they are asked for, and only once. A malformed line throws when it is reached. */
  steps: Iterable<Step>;
}

export class MalformedTrace extends Error {
  override name = "MalformedTrace";

  constructor(
    readonly line: number,
    message: string,
  ) {
    super(message);
  }
}

/** What follows each event's name. L is a literal, and N a number that is not negative. */
const FORMS: Record<Exclude<EventKind, "mode" | "answer">, [string, (numbers: number[]) => object]> = {
  decide: ["L", ([literal]) => ({ kind: "decide", literal })],
  pure: ["L", ([literal]) => ({ kind: "pure", literal })],
  flip: ["L", ([literal]) => ({ kind: "flip", literal })],
  scan: ["L", ([literal]) => ({ kind: "scan", literal })],
  propagate: ["L C", ([literal, clause]) => ({ kind: "propagate", literal, clause })],
  watch: ["C L", ([clause, literal]) => ({ kind: "watch", clause, literal })],
  conflict: ["C", ([clause]) => ({ kind: "conflict", clause })],
  visit: ["C", ([clause]) => ({ kind: "visit", clause })],
  resolve: ["C", ([clause]) => ({ kind: "resolve", clause })],
  delete: ["C", ([clause]) => ({ kind: "delete", clause })],
  backtrack: ["N", ([level]) => ({ kind: "backtrack", level })],
  ticks: ["N", ([total]) => ({ kind: "ticks", total })],
  move: ["C FROM TO", ([clause, from, to]) => ({ kind: "move", clause, from, to })],
  watchers: ["L C… 0", (all) => ({ kind: "watchers", literal: all[0], clauses: all.slice(1) })],
  learn: ["C L… 0", (all) => ({ kind: "learn", clause: all[0], literals: all.slice(1) })],
  state: ["L… 0", (literals) => ({ kind: "state", literals })],
  order: ["V… 0", (variables) => ({ kind: "order", variables })],
  bump: ["V… 0", (variables) => ({ kind: "bump", variables })],
  marks: ["V… 0", (variables) => ({ kind: "marks", variables })],
  restart: ["", () => ({ kind: "restart" })],
  reduce: ["", () => ({ kind: "reduce" })],
  "unwatch-all": ["", () => ({ kind: "unwatch-all" })],
};

const SHAPES = new Map(
  Object.entries(FORMS).map(([name, [form, make]]) => {
    const isList = form.endsWith(" 0");
    const words = form === "" ? 0 : form.split(" ").length;
    return [name, { form, make, isList, fewest: isList ? words - 1 : words }];
  }),
);

function shown(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

const ODD_SPACING = /[^\S ]| {2}/;

/** A trace has millions of lines, and splitting by a pattern is slow. */
function wordsOf(text: string): string[] {
  if (ODD_SPACING.test(text)) return text.split(/\s+/);
  const words: string[] = [];
  let start = 0;
  for (let end = text.indexOf(" "); end >= 0; end = text.indexOf(" ", start)) {
    words.push(text.slice(start, end));
    start = end + 1;
  }
  words.push(text.slice(start));
  return words;
}

const BRACKETS = /[([]([^()[\]]*)[)\]]/;

/** A clause may stand in place of its number, as any language prints a list. */
function parseNamed(text: string, line: number, [whole, inside]: RegExpExecArray): TraceEvent {
  const named = inside
    .split(/[\s,]+/)
    .filter(Boolean)
    .map(Number);
  if (named.at(-1) === 0) named.pop();
  const words = wordsOf(text.replace(whole, " C ").trim());
  const isLearn = words.join() === "learn,C";
  const place = SHAPES.get(words[0])?.form.split(" ").indexOf("C") ?? -1;
  if (place < 0 || words[place + 1] !== "C" || (words[0] === "learn" && !isLearn))
    throw new MalformedTrace(line, `${shown(text)} has brackets where no clause belongs`);
  if (!named.every(Number.isSafeInteger))
    throw new MalformedTrace(line, `${shown(text)} should have whole numbers between its brackets`);
  if (isLearn) return { kind: "learn", clause: 0, literals: named, named };
  return { ...parseWords(words.with(place + 1, "0"), text, line), named };
}

export function parseEvent(text: string, line: number): TraceEvent {
  const brackets = BRACKETS.exec(text);
  return brackets === null ? parseWords(wordsOf(text), text, line) : parseNamed(text, line, brackets);
}

function parseWords(words: string[], text: string, line: number): TraceEvent {
  const name = words[0];
  if (name === "mode" || name === "answer") {
    const choices = name === "mode" ? ["focused", "stable"] : ["SAT", "UNSAT", "UNKNOWN"];
    if (words.length !== 2 || !choices.includes(words[1]))
      throw new MalformedTrace(line, `${shown(text)} should end with one of ${choices.join(", ")}`);
    return (
      name === "mode" ? { kind: name, mode: words[1] } : { kind: name, status: words[1] }
    ) as TraceEvent;
  }
  const shape = SHAPES.get(name);
  if (shape === undefined)
    throw new MalformedTrace(line, `${shown(text)} is not an event of the trace format`);
  const numbers: number[] = [];
  for (let index = 1; index < words.length; index++) numbers.push(Number(words[index]));
  const fits = shape.isList
    ? numbers.length >= shape.fewest && numbers.pop() === 0
    : numbers.length === shape.fewest;
  if (fits && numbers.every(Number.isSafeInteger)) return shape.make(numbers) as TraceEvent;
  const form = `${name} ${shape.form}`.trim();
  throw new MalformedTrace(line, `${shown(text)} should have the form "${form}", with whole numbers`);
}

function* meaningfulLines(lines: Iterable<string>): Generator<{ text: string; line: number }, void> {
  let line = 0;
  for (const raw of lines) {
    const text = raw.trim();
    line++;
    if (text !== "" && text !== "c" && !text.startsWith("c ")) yield { text, line };
  }
}

function requireVersion(first: { text: string; line: number } | undefined): void {
  const version = Number(/^satladder-trace\s+([1-9]\d*)$/.exec(first?.text ?? "")?.[1]);
  const line = first?.line ?? 1;
  if (Number.isNaN(version))
    throw new MalformedTrace(line, `a trace starts with the line "satladder-trace ${TRACE_VERSION}"`);
  if (version > TRACE_VERSION)
    throw new MalformedTrace(line, `trace version ${version} needs a newer satladder; upgrade to read it`);
}

export function* linesOf(text: string): Generator<string> {
  const ends = /\r\n?|\n/g;
  for (let start = 0; start < text.length; start = ends.lastIndex || text.length) {
    yield text.slice(start, ends.exec(text)?.index);
  }
}

export function* stepsUntil(lastLine: number, steps: Iterable<Step>): Generator<Step> {
  for (const step of steps) {
    if (step.line > lastLine) return;
    yield step;
  }
}

/** Reads the header at once. Takes the whole text, or its lines one by one. Throws MalformedTrace. */
export function parseTrace(source: string | Iterable<string>): Trace {
  const lines = meaningfulLines(typeof source === "string" ? source.split(/\r\n?|\n/) : source);
  requireVersion(lines.next().value ?? undefined);
  let stage: TracedStage | undefined;
  const options: Record<string, string> = Object.create(null);
  let next = lines.next();
  for (; !next.done && /^(stage|option)\s/.test(next.value.text); next = lines.next()) {
    const { text, line } = next.value;
    const [keyword, name, ...values] = text.split(/\s+/);
    if (keyword === "option" && values.length === 1) options[name] = values[0];
    else if (keyword === "option")
      throw new MalformedTrace(line, `${shown(text)} should be "option NAME VALUE"`);
    else stage = TRACED_STAGES.find((known) => known === name);
  }
  if (stage === undefined) {
    const line = next.value?.line ?? 2;
    throw new MalformedTrace(line, `the header needs a line "stage NAME": ${TRACED_STAGES.join(", ")}`);
  }
  function* steps(): Generator<Step> {
    for (; !next.done; next = lines.next()) {
      const { text, line } = next.value;
      yield { event: parseEvent(text, line), line, text };
    }
  }
  return { header: { stage, options }, steps: steps() };
}

/** The events that change the search's course. */
export const SEARCH_EVENTS = [
  "decide",
  "propagate",
  "pure",
  "flip",
  "conflict",
  "backtrack",
  "learn",
  "restart",
  "reduce",
  "mode",
  "scan",
  "answer",
] as const;

export const SEARCH_KINDS: ReadonlySet<EventKind> = new Set(SEARCH_EVENTS);
