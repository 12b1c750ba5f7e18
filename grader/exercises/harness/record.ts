// What a drill writes down: a trace, rows of numbers, or both.
import { type Formula, formulaFromClauses } from "../../../shared/formula.ts";
import { fromDimacs, literalSlots, negate, toDimacs } from "../../../shared/literal.ts";
import { type Context, createContext } from "../../../shared/solver.ts";
import { TraceWriter } from "../../../shared/trace.ts";
import type { Harness } from "./meter.ts";
import type { Trial } from "./protocol.ts";

/** A `state` line takes a pass over the variables, so large formulas go without. */
const MOST_VARIABLES_WITH_STATES = 200;
const PIECE = 4096;

export class Recorder {
  private readonly rows: string[][] = [];
  private text = "";
  private writer: TraceWriter | undefined;
  private ended = false;

  constructor(private readonly traceLimit: number) {}

  /** Numbers travel as text, since JSON has no NaN and no Infinity. */
  observe(values: ArrayLike<unknown>): void {
    const row: string[] = [];
    for (let index = 0; index < values.length; index++) {
      const value = values[index];
      row.push(typeof value === "number" || typeof value === "boolean" ? String(Number(value)) : "NaN");
    }
    this.rows.push(row);
  }

  tracedContext({ seed, variables }: Trial, conflicts?: number): Context & { trace: TraceWriter } {
    const trace = new TraceWriter((bytes) => this.append(bytes), variables <= MOST_VARIABLES_WITH_STATES);
    this.writer = trace;
    return { ...createContext({ seed, conflicts }), trace };
  }

  /** For an event that only the harness writes. */
  writeLine(line: string): void {
    this.writer?.flush();
    this.text += `${line}\n`;
  }

  take(): string {
    this.ended = true;
    this.writer?.flush();
    return JSON.stringify({
      rows: this.rows,
      trace: this.text.substring(0, this.text.lastIndexOf("\n") + 1),
    });
  }

  private append(bytes: Uint8Array): void {
    for (let start = 0; start < bytes.length; start += PIECE)
      this.text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(start, start + PIECE));
    if (this.text.length > this.traceLimit && !this.ended) throw new RangeError("the trace does not end");
  }
}

export type Drill = (trial: Trial, recorder: Recorder) => void;

export function harnessOf(drills: Record<string, Drill>): Harness {
  let recorder = new Recorder(0);
  return {
    run(drill: string, trial: string, traceLimit: number): void {
      recorder = new Recorder(traceLimit);
      drills[drill](JSON.parse(trial), recorder);
    },
    takeRecord: (): string => recorder.take(),
  };
}

export function formulaOf({ clauses, variables }: Trial): Formula {
  return formulaFromClauses(clauses, variables);
}

/** The trial's assignment, by literal. */
export function valuesOf({ variables, assigned }: Trial): Int8Array {
  const values = new Int8Array(literalSlots(variables));
  for (const literal of assigned) setValue(values, literal, 1);
  return values;
}

export function setValue(values: Int8Array, signedLiteral: number, value: number): void {
  values[fromDimacs(signedLiteral)] = value;
  values[negate(fromDimacs(signedLiteral))] = -value;
}

/** A solver's literal as a signed number: 0 for NO_LITERAL, and NaN for what is no literal at all. */
export function signed(literal: number): number {
  return Number.isInteger(literal) && literal >= 0 && literal !== 1 ? toDimacs(literal) : Number.NaN;
}
