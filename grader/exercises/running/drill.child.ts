// Runs drills in a realm of their own, which has no process, no files and no way to make code from text.
// Invariant: only numbers and strings get from here to the program, or back. The sandbox guards against an escape.
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { getHeapSpaceStatistics, getHeapStatistics } from "node:v8";
import { createContext, Script } from "node:vm";
import { descriptorSink } from "../../../shared/file-output.ts";
import type { install, Meter } from "../harness/meter.ts";
import { READING } from "../harness/protocol.ts";
import { METER_FILE, PROGRAM_FILE, type Reply, type Request } from "./messages.ts";

const programText = readFileSync(PROGRAM_FILE, "utf8");
const lineCount = programText.split("\n").length;
const programScript = new Script(programText, { filename: PROGRAM_FILE });
const meterScript = new Script(readFileSync(METER_FILE, "utf8"), { filename: METER_FILE });
const write = descriptorSink(1);
let meter: Meter;

function send(message: unknown): void {
  write(Buffer.from(`${JSON.stringify(message)}\n`));
}

/** Without the engine's compiled code, which comes and goes. */
function liveBytes(): number {
  // The buffers that one collection frees are not counted as gone before the next.
  for (let round = 0; round < 2; round++) globalThis.gc?.();
  const spaces = getHeapSpaceStatistics().filter(({ space_name: name }) => !/code|trusted/.test(name));
  return spaces.reduce((sum, space) => sum + space.space_used_size, getHeapStatistics().external_memory);
}

function openRealm(): Meter {
  // With a queue of their own that is never run, promises cannot put work off until the meter has been read.
  const realm = createContext(Object.create(null), {
    codeGeneration: { strings: false, wasm: false },
    microtaskMode: "afterEvaluate",
  });
  const installMeter: typeof install = meterScript.runInContext(realm);
  return installMeter(programScript.runInContext(realm), lineCount, { send, liveBytes });
}

function answer({ isFresh, focus, drill, trial, limits }: Request): Reply {
  if (isFresh) meter = openRealm();
  for (let line = 0; focus !== undefined && line <= lineCount; line++) meter.focus[line] = 0;
  for (const line of focus ?? []) meter.focus[line] = 1;
  const reply: Reply = { readings: [], rounds: [], result: "" };
  try {
    reply.result = meter.run(drill, trial, limits);
  } catch {
    // The student's code broke what writes the record. What was thrown belongs to its realm, and stays untouched.
  }
  for (let slot = 0; slot < READING.lines; slot++) reply.readings.push(meter.readings[slot]);
  for (let line = 1; line <= lineCount; line++) {
    const rounds = meter.readings[READING.lines + line];
    if (rounds > 0) reply.rounds.push([line, rounds]);
  }
  return reply;
}

// Should an object of this realm get across after all, it must lead neither to the program's text nor to our replies.
Function.prototype.toString = (): string => "";
for (const kind of [Object, Array, Function]) Object.freeze(kind.prototype);

process.on("unhandledRejection", () => {});
send("ready");
createInterface({ input: process.stdin }).on("line", (line) => send(answer(JSON.parse(line))));
