// The first code in a fresh JavaScript realm, before any of the student's. It counts the steps that instrumented
// code reports, and takes away whatever would make two runs differ: chance, the clock and the size of the stack.
// Invariant: the counts live in this closure, and the program knows its hooks by a name that its source cannot hold.
import { chargeBuiltIns, collectionSize, sizeOf } from "./built-ins.ts";
import { Printed } from "./console.ts";
import { ARGUMENT_LIMIT, DEPTH_LIMIT, type Host, type Limits, READING, STOP } from "./protocol.ts";

export interface Harness {
  /** Runs a drill on a trial in JSON. */
  run(drill: string, trial: string, host: Host): void;
  /** What the run wrote down, in JSON, however it ended. */
  takeRecord(): string;
}

export type Program = (...hooks: unknown[]) => Harness;

export interface Meter {
  readonly readings: Float64Array;
  /** By line of the program: 1 if the line is in focus. */
  readonly focus: Uint8Array;
  /** Takes JSON, with every limit given. Returns JSON: what was thrown, printed and written down. */
  run(drill: string, trial: string, limits: string): string;
}

/** Functions of the realm outside. They, and whatever they throw, must never get into the program's hands. */
export interface Outside {
  send(text: string): void;
  /** After a full collection. */
  liveBytes(): number;
}

// A step is counted millions of times a second, so it looks up nothing.
const { steps: STEPS, work: WORK, lines: LINES } = READING;
const STEPS_A_MILLISECOND = 100_000;
/** For the limit that stops endless loops, which a generous buffer must not set off. Work counts every element. */
const ELEMENTS_A_STEP = 16;
/** What the files may do as they load, such as filling a table. It is not part of any drill's count. */
const LOADING_STEPS = 5_000_000;
const LOADING_LIMITS = {
  ...{ steps: LOADING_STEPS, stall: LOADING_STEPS, work: ELEMENTS_A_STEP * LOADING_STEPS },
  ...{ depth: DEPTH_LIMIT, output: 0 },
};
/** Weighing takes time that no step stands for. */
const MOST_WEIGHINGS = 2;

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

export function install(program: Program, lineCount: number, outside: Outside): Meter {
  const { parse, stringify } = JSON;
  const { floor, min } = Math;
  const { apply } = Reflect;
  const { send, liveBytes } = outside;
  const readings = new Float64Array(READING.lines + lineCount + 1);
  const focus = new Uint8Array(lineCount + 1);
  const printed = new Printed();
  let limits: Required<Limits>;
  let [stepLimit, workLimit, depthLimit, depth, focusDepth] = [0, 0, 0, 0, 0];
  let [sent, weighings, firstWeight, largestGrown] = [0, 0, 0, 0];
  let harness: Harness | undefined;

  /** From now on every step throws, so catching the error does not help. */
  function stop(reason: number): never {
    readings[READING.stop] ||= reason;
    stepLimit = -1;
    throw new Error("stopped");
  }

  function step(line: number): void {
    if (++readings[STEPS] > stepLimit) stop(STOP.steps);
    if ((focusDepth > 0 || focus[line] === 1) && ++readings[WORK] > workLimit) stop(STOP.work);
  }
  function round(line: number): void {
    readings[LINES + line]++;
    step(line);
  }
  function enter(line: number): void {
    step(line);
    if (depth === depthLimit) stop(STOP.depth);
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
    readings[STEPS] += amount / ELEMENTS_A_STEP;
    if (focusDepth === 0) return;
    readings[WORK] += amount;
    readings[READING.bulk] += amount;
    if (readings[WORK] > workLimit) stop(STOP.work);
  }
  function made<Value>(value: Value): Value {
    charge(sizeOf(value));
    return value;
  }
  function spread(items: Iterable<unknown>, asArguments = false): unknown[] {
    const all = made([...items]);
    if (asArguments && all.length > ARGUMENT_LIMIT) stop(STOP.arguments);
    return all;
  }
  /** The line that adds to the largest collection is where to look first, if memory is never given back. */
  function grows<Value>(line: number, collection: Value): Value {
    const size = weighings === 1 ? collectionSize(collection) : 0;
    if (size <= largestGrown) return collection;
    largestGrown = size;
    readings[READING.grower] = line;
    return collection;
  }

  const host: Host = {
    send(text: string): void {
      if (typeof text !== "string" || sent > limits.output) stop(STOP.output);
      sent += text.length + 1;
      try {
        send(text);
      } catch {
        stop(STOP.depth);
      }
    },
    noteProgress(): void {
      if (stepLimit >= 0) stepLimit = min(limits.steps, floor(readings[STEPS]) + limits.stall);
    },
    weighMemory(): void {
      if (++weighings > MOST_WEIGHINGS) return;
      try {
        if (weighings === 1) firstWeight = liveBytes();
        else readings[READING.kept] = liveBytes() - firstWeight;
      } catch {
        stop(STOP.depth);
      }
    },
  };

  function milliseconds(): number {
    readings[READING.clock] = 1;
    return readings[STEPS] / STEPS_A_MILLISECOND;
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
    ...{
      Atomics: undefined,
      Intl: undefined,
      WeakRef: undefined,
      FinalizationRegistry: undefined,
      gc: undefined,
    },
  });
  Math.random = (): number => stop(STOP.random);
  // The program may hold the reference's code, which is not for reading.
  Function.prototype.toString = (): string => "function () { [code] }";
  Function.prototype.apply = function (this: () => unknown, self: unknown, given?: unknown[]): unknown {
    if (sizeOf(given) > ARGUMENT_LIMIT) stop(STOP.arguments);
    return apply(this, self, given ?? []);
  };
  Error.stackTraceLimit = 40;
  Object.defineProperty(Error, "prepareStackTrace", {
    value: formatStack,
    writable: false,
    configurable: false,
  });
  Object.defineProperty(globalThis, "Error", { value: Error, writable: false, configurable: false });
  chargeBuiltIns(charge);

  function reset(given: Required<Limits>): void {
    limits = given;
    readings[STEPS] = readings[WORK] = readings[READING.bulk] = 0;
    depth = focusDepth = sent = weighings = largestGrown = 0;
    stepLimit = min(given.steps, given.stall);
    workLimit = given.work;
    depthLimit = given.depth;
  }

  function run(drill: string, trial: string, givenLimits: string): string {
    for (let slot = 0; slot < LINES + lineCount + 1; slot++) readings[slot] = 0;
    let thrown: unknown;
    let threw = false;
    try {
      reset(LOADING_LIMITS);
      harness ??= program(step, round, enter, leave, made, spread, grows);
      reset(parse(givenLimits));
      harness.run(drill, trial, host);
    } catch (error) {
      thrown = error;
      threw = true;
    }
    // Writing the record down is no part of the drill.
    const { [STEPS]: steps, [WORK]: work, [READING.bulk]: bulk } = readings;
    const record = harness?.takeRecord() ?? "{}";
    const error = stringify(threw ? describe(thrown) : null);
    readings[STEPS] = steps;
    readings[WORK] = work;
    readings[READING.bulk] = bulk;
    return `{"error":${error},"printed":${stringify(printed.take())},"record":${record}}`;
  }
  return { readings, focus, run };
}
