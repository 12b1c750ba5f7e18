// What came of one drill, in a shape that judges can rely on whatever the student's code did.
import { READING, STOP } from "../harness/protocol.ts";
import type { Place, Program } from "./compile.ts";
import { PROGRAM_FILE, type Reply } from "./messages.ts";

interface Thrown {
  text: string;
  /** The frames in the student's files, innermost first. */
  places: Place[];
  /** The exercise, if this is a gap's `Unfinished`. */
  unfinished: string | undefined;
}

export interface Outcome {
  rows: number[][];
  /** The trace, or the proof. */
  output: string;
  printed: string;
  thrown: Thrown | undefined;
  /** The meter's reason, or else the limit of the sandbox that ended the process. */
  stop: keyof typeof STOP | "process";
  steps: number;
  work: number;
  /** The part of the work that went on allocating and copying. */
  bulk: number;
  readClock: boolean;
  /** By how much the memory grew between the drill's two weighings. */
  keptBytes: number;
  /** The student's line that added to the largest collection in that time. */
  grower: Place | undefined;
  /** The student's loops, the busiest first. */
  loops: (Place & { rounds: number })[];
}

const LONGEST_MESSAGE = 300;
const LONGEST_PRINTED = 8000;
const FRAME = new RegExp(`^ +at .*\\b${PROGRAM_FILE}:(\\d{1,9}):(\\d{1,9})$`, "gm");

function textOf(value: unknown, longest = Number.POSITIVE_INFINITY): string {
  return typeof value === "string" ? value.slice(0, longest) : "";
}

function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

function numberOf(value: unknown): number {
  return typeof value === "number" ? value : Number(textOf(value) || Number.NaN);
}

function parseResult(result: string): {
  error?: unknown;
  printed?: unknown;
  record?: { rows?: unknown };
} {
  try {
    return JSON.parse(result);
  } catch {
    return { error: { text: "the drill could not write down its result" } };
  }
}

function thrownOf({ text, stack, unfinished }: Record<string, unknown>, program: Program): Thrown {
  const places = [...textOf(stack).matchAll(FRAME)].flatMap(
    ([, line, column]) => program.placeAt(Number(line), Number(column)) ?? [],
  );
  return { text: textOf(text, LONGEST_MESSAGE), places, unfinished: textOf(unfinished, 40) || undefined };
}

export function outcomeOf({ readings, rounds, result }: Reply, output: string, program: Program): Outcome {
  const { error, printed, record } = parseResult(result);
  const loops = rounds.flatMap(([line, count]) => {
    const place = program.places[line];
    return place === undefined ? [] : [{ ...place, rounds: count }];
  });
  const stops = Object.keys(STOP) as (keyof typeof STOP)[];
  return {
    rows: listOf(record?.rows).map((row) => listOf(row).map(numberOf)),
    output,
    printed: textOf(printed, LONGEST_PRINTED),
    thrown: error ? thrownOf(error as Record<string, unknown>, program) : undefined,
    stop: stops.find((name) => STOP[name] === readings[READING.stop]) ?? "none",
    steps: readings[READING.steps],
    work: readings[READING.work],
    bulk: readings[READING.bulk],
    readClock: readings[READING.clock] === 1,
    keptBytes: readings[READING.kept],
    grower: program.places[readings[READING.grower]],
    loops: loops.sort((one, other) => other.rounds - one.rounds),
  };
}

export const EMPTY_OUTCOME: Outcome = {
  ...{ rows: [], output: "", printed: "", thrown: undefined, stop: "none", loops: [] },
  ...{ steps: 0, work: 0, bulk: 0, readClock: false, keptBytes: 0, grower: undefined },
};

/** For a process that was ended for its time or memory, and left no reply. */
export function outcomeOverLimit(cause: string): Outcome {
  return { ...EMPTY_OUTCOME, stop: "process", thrown: { text: cause, places: [], unfinished: undefined } };
}
