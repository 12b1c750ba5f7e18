// What a drill writes down: rows of numbers, and a trace or a proof, which is handed over as it is written.
import type { Limits as BudgetLimits } from "../../../shared/budget.ts";
import type { ByteSink } from "../../../shared/byte-writer.ts";
import { type Formula, formulaFromClauses } from "../../../shared/formula.ts";
import { fromDimacs, literalSlots, negate, toDimacs } from "../../../shared/literal.ts";
import { type Context, createContext } from "../../../shared/solver.ts";
import { TraceWriter } from "../../../shared/trace.ts";
import type { Harness } from "./meter.ts";
import { type Call, type Host, REPEAT, type Trial } from "./protocol.ts";

/** A `state` line takes a pass over the variables, so large formulas go without. */
const MOST_VARIABLES_WITH_STATES = 200;
/** Weighing takes a while, and fewer repeats than this would show no leak. */
const FEWEST_WEIGHED = 200_000;
const PIECE = 4096;

export class Recorder {
  /** While it is, nothing is written down. */
  muted = false;
  private readonly rows: (number | string)[][] = [];
  private writer: { flush(): void } | undefined;

  constructor(readonly host: Host) {}

  /** JSON has no NaN and no Infinity, so those travel as text. */
  observe(values: ArrayLike<unknown>): void {
    if (this.muted) return;
    const row: (number | string)[] = [];
    for (let index = 0; index < values.length; index++) {
      const value = values[index];
      const number = typeof value === "number" || typeof value === "boolean" ? +value : Number.NaN;
      row.push(number - number === 0 ? number : `${number}`);
    }
    this.rows.push(row);
  }

  /** The calls of a script, with its repeats made. */
  *script(calls: Call[]): Generator<Call> {
    for (const [index, call] of calls.entries()) {
      if (call[0] !== REPEAT) yield call;
      else {
        const block = calls.slice(index + 1, index + 1 + call[2]);
        for (const _round of this.repeats(call[1])) yield* block;
      }
    }
  }

  /** The rounds of a long run. The first weighing comes once buffers and the engine have had time to settle. */
  *repeats(times: number): Generator<number> {
    this.muted = true;
    for (let round = 0; round < times; round++) {
      if (round === times >> 2 && times >= FEWEST_WEIGHED) this.host.weighMemory();
      yield round;
    }
    if (times >= FEWEST_WEIGHED) this.host.weighMemory();
    this.muted = false;
  }

  /** For a drill of one call: makes it `options.repeats` times beforehand. */
  repeatCall({ options }: Trial, call: () => void): void {
    for (const _round of this.repeats(Number(options.repeats ?? 0))) call();
  }

  tracedContext({ seed, variables }: Trial, limits: BudgetLimits = {}): Context & { trace: TraceWriter } {
    const trace = this.writeWith((sink) => new TraceWriter(sink, variables <= MOST_VARIABLES_WITH_STATES));
    return { ...createContext({ seed, ...limits }), trace };
  }

  /** Opens the drill's one writer, of a trace or a proof. */
  writeWith<Writer extends { flush(): void }>(create: (sink: ByteSink) => Writer): Writer {
    const writer = create((bytes) => {
      let text = "";
      for (let start = 0; start < bytes.length; start += PIECE)
        text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(start, start + PIECE));
      this.host.send(text);
    });
    this.writer = writer;
    return writer;
  }

  /** For an event that only the harness writes. */
  writeLine(line: string): void {
    this.writer?.flush();
    this.host.send(`${line}\n`);
  }

  take(): string {
    try {
      this.writer?.flush();
    } catch {
      // The output is over its limit, which the meter has noted.
    }
    return JSON.stringify({ rows: this.rows });
  }
}

export type Drill = (trial: Trial, recorder: Recorder) => void;

export function harnessOf(drills: Record<string, Drill>): Harness {
  let recorder: Recorder | undefined;
  return {
    run(drill: string, trial: string, host: Host): void {
      recorder = new Recorder(host);
      drills[drill](JSON.parse(trial), recorder);
    },
    takeRecord: (): string => recorder?.take() ?? "{}",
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
