// The first code in a fresh JavaScript realm, before any of the student's. It counts the steps that instrumented
// code reports, and takes away whatever would make two runs differ: chance, the clock and the size of the stack.
// Invariant: the counts live in this closure, and the program knows its hooks by a name that its source cannot hold.
import { chargeBuiltIns, sizeOf } from "./built-ins.ts";
import { Printed } from "./console.ts";
import { DEPTH_LIMIT, READING, STOP } from "./protocol.ts";

export interface Harness {
  /** Runs a drill on a trial in JSON. */
  run(drill: string, trial: string, traceLimit: number): void;
  /** What the run wrote down, in JSON, however it ended. */
  takeRecord(): string;
}

export type Program = (...hooks: unknown[]) => Harness;

export interface Meter {
  readonly readings: Float64Array;
  /** By line of the program: 1 if the line is in focus. */
  readonly focus: Uint8Array;
  /** Returns JSON: what was thrown, printed and written down. */
  run(drill: string, trial: string, stepLimit: number, workLimit: number): string;
}

const STEPS_A_MILLISECOND = 100_000;
/** For the limit that stops endless loops, which a generous buffer must not set off. Work counts every element. */
const ELEMENTS_A_STEP = 16;
/** What the files may do as they load, such as filling a table. It is not part of any drill's count. */
const LOADING_STEPS = 5_000_000;
const LONGEST_TRACE = 8_000_000;

function copyOf(value: unknown, charge: (elements: number) => void): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (ArrayBuffer.isView(value)) return (value as Int8Array).slice();
  if (Array.isArray(value)) return value.map((item) => copyOf(item, charge));
  charge(sizeOf(value));
  if (value instanceof Map) return new Map(value);
  if (value instanceof Set) return new Set(value);
  return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, copyOf(item, charge)]));
}

/** Node's own formatter would run the student's getters from outside this realm, and let its errors in. */
function formatStack(_error: unknown, frames: NodeJS.CallSite[]): string {
  let text = "Error";
  for (const frame of frames)
    text += `\n    at ${frame.getFileName()}:${frame.getLineNumber()}:${frame.getColumnNumber()}`;
  return text;
}

function describe(thrown: unknown): Record<string, string> {
  const { name, message, stack, exercise } = Object(thrown);
  const text = thrown instanceof Error ? `${name}: ${message}` : String(thrown);
  return { text, stack: String(stack), unfinished: name === "Unfinished" ? String(exercise) : "" };
}

export function install(program: Program, lineCount: number): Meter {
  const { stringify } = JSON;
  const { floor, min } = Math;
  const readings = new Float64Array(READING.lines + lineCount + 1);
  const focus = new Uint8Array(lineCount + 1);
  const printed = new Printed();
  let [steps, work, bulk, stepLimit, workLimit, depth, focusDepth] = [0, 0, 0, 0, 0, 0, 0];
  let harness: Harness | undefined;

  /** From now on every step throws, so catching the error does not help. */
  function stop(reason: number): never {
    readings[READING.stop] ||= reason;
    stepLimit = -1;
    throw new Error("stopped");
  }

  function step(line: number): void {
    if (++steps > stepLimit) stop(STOP.steps);
    if ((focusDepth > 0 || focus[line] === 1) && ++work > workLimit) stop(STOP.work);
  }
  function round(line: number): void {
    readings[READING.lines + line]++;
    step(line);
  }
  function enter(line: number): void {
    step(line);
    if (depth === DEPTH_LIMIT) stop(STOP.depth);
    depth++;
    focusDepth += focus[line];
  }
  function leave(line: number, result?: unknown): unknown {
    depth--;
    focusDepth -= focus[line];
    return result;
  }
  function charge(elements: number): void {
    const amount = elements > 0 ? floor(elements) : 0;
    steps += amount / ELEMENTS_A_STEP;
    if (focusDepth === 0) return;
    work += amount;
    bulk += amount;
    if (work > workLimit) stop(STOP.work);
  }
  function made<Value>(value: Value): Value {
    charge(sizeOf(value));
    return value;
  }
  function spread(items: Iterable<unknown>): unknown[] {
    return made([...items]);
  }
  function milliseconds(): number {
    readings[READING.clock] = 1;
    return steps / STEPS_A_MILLISECOND;
  }

  const stream = { write: (text: unknown): void => printed.write(String(text)) };
  const hrtime = Object.assign(() => [0, floor(1e6 * milliseconds())], {
    bigint: () => BigInt(floor(1e6 * milliseconds())),
  });
  class VirtualDate {
    static now = milliseconds;
    getTime = milliseconds;
    valueOf = milliseconds;
  }
  Object.assign(globalThis, {
    console: printed.console(),
    process: { env: {}, uptime: () => 0, hrtime, stdout: stream, stderr: stream },
    performance: { now: milliseconds },
    Date: VirtualDate,
    structuredClone: (value: unknown) => copyOf(value, charge),
    ...{ Atomics: undefined, Intl: undefined, WeakRef: undefined, FinalizationRegistry: undefined },
  });
  Math.random = (): number => stop(STOP.random);
  // The program may hold the reference's code, which is not for reading.
  Function.prototype.toString = (): string => "function () { [code] }";
  Error.stackTraceLimit = 40;
  Object.defineProperty(Error, "prepareStackTrace", {
    value: formatStack,
    writable: false,
    configurable: false,
  });
  Object.defineProperty(globalThis, "Error", { value: Error, writable: false, configurable: false });
  chargeBuiltIns(charge);

  function reset(newStepLimit: number, newWorkLimit: number): void {
    steps = work = bulk = depth = focusDepth = 0;
    stepLimit = newStepLimit;
    workLimit = newWorkLimit;
  }

  function run(drill: string, trial: string, newStepLimit: number, newWorkLimit: number): string {
    for (let slot = 0; slot < READING.lines + lineCount + 1; slot++) readings[slot] = 0;
    let thrown: unknown;
    let threw = false;
    try {
      reset(LOADING_STEPS, ELEMENTS_A_STEP * LOADING_STEPS);
      harness ??= program(step, round, enter, leave, made, spread);
      reset(newStepLimit, newWorkLimit);
      harness.run(drill, trial, min(newStepLimit, LONGEST_TRACE));
    } catch (error) {
      thrown = error;
      threw = true;
    }
    readings[READING.steps] = steps;
    readings[READING.work] = work;
    readings[READING.bulk] = bulk;
    const record = harness?.takeRecord() ?? "{}";
    const error = stringify(threw ? describe(thrown) : null);
    return `{"error":${error},"printed":${stringify(printed.take())},"record":${record}}`;
  }
  return { readings, focus, run };
}
