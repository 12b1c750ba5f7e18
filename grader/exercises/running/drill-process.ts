// The grader's end of a contained process that runs one program's drills, one at a time.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { packageText } from "../../../shared/installation.ts";
import { LineProcess } from "../../sandbox/line-process.ts";
import {
  type ContainedResult,
  defaultLimits,
  MEBIBYTE,
  type ProcessLimits,
  type Sandbox,
} from "../../sandbox/sandbox.ts";
import { addUsage, NO_USAGE } from "../../sandbox/total-usage.ts";
import { DEPTH_LIMIT, type Limits, type Trial } from "../harness/protocol.ts";
import { meterCode, type Program } from "./compile.ts";
import { METER_FILE, PROGRAM_FILE, type Request } from "./messages.ts";
import { EMPTY_OUTCOME, type Outcome, outcomeOf, outcomeOverLimit } from "./outcome.ts";

const CHILD_FILE = "drill.cjs";
const LONGEST_OUTPUT = 8_000_000;
/** The stack has room for the deepest calls that any drill allows. */
const ENGINE_FLAGS = ["--disallow-code-generation-from-strings", "--expose-gc", "--stack-size=2500"];

/** For work that the meter cannot see. Counted work ends a run long before these do. */
function processLimitsFor({ containment }: Sandbox, isLong: boolean): ProcessLimits {
  // At the weakest level wall time may stand in for CPU time, and a busy machine must not cost marks.
  const cpuSeconds = (containment.level === "node" ? 300 : 60) * (isLong ? 10 : 2);
  return { ...defaultLimits(cpuSeconds), wallSeconds: 15 * cpuSeconds, outputBytes: 2048 * MEBIBYTE };
}

export class DrillProcess {
  /** What its processes used, once it is closed. */
  usage = NO_USAGE;
  private child: LineProcess | undefined;
  private focus: number[] = [];
  private needsRealm = true;
  private needsFocus = true;
  /** Once the process has broken one of its limits, the program is not run again for the same exercise. */
  private overLimit: Outcome | undefined;

  /** `trusted` is for a student's own machine, where the code needs no containment. `isLong` is for real work. */
  constructor(
    readonly sandbox: Sandbox,
    private readonly program: Program,
    private readonly trusted: boolean,
    private readonly isLong = trusted,
  ) {}

  /** Work is counted for the files that `inFocus` accepts. A realm that is kept need not warm up again. */
  focusOn(inFocus: (file: string) => boolean, keepsRealm = false): void {
    this.focus = this.program.places.flatMap((place, line) => (place && inFocus(place.file) ? [line] : []));
    this.needsFocus = true;
    if (!keepsRealm || this.overLimit !== undefined) this.resetRealm();
    if (this.overLimit !== undefined) this.child = this.overLimit = undefined;
  }

  /** Drops whatever the program has kept from earlier drills. */
  resetRealm(): void {
    this.needsRealm = true;
  }

  /**
   * With `takeOutput`, the trace or the proof goes there piece by piece, and not into the outcome. It returns false
   * once it has seen enough, which ends the drill with an empty outcome.
   */
  async run(
    drill: string,
    trial: Trial,
    limits: Limits,
    takeOutput?: (text: string) => boolean,
  ): Promise<Outcome> {
    if (this.overLimit !== undefined) return this.overLimit;
    this.child ??= await this.start();
    const defaults = {
      depth: DEPTH_LIMIT,
      stall: limits.steps,
      output: Math.min(limits.steps, LONGEST_OUTPUT),
    };
    const request: Request = {
      isFresh: this.needsRealm,
      drill,
      trial: JSON.stringify(trial),
      limits: JSON.stringify({ ...defaults, ...limits }),
    };
    if (this.needsRealm || this.needsFocus) request.focus = this.focus;
    this.needsFocus = false;
    this.child.writeLine(JSON.stringify(request));
    let output = "";
    let line = await this.child.readLine();
    for (; typeof line === "string" && line.startsWith('"'); line = await this.child.readLine()) {
      if (takeOutput === undefined) output += JSON.parse(line);
      else if (!takeOutput(JSON.parse(line))) return this.close().then(() => EMPTY_OUTCOME);
    }
    if (typeof line !== "string") {
      this.overLimit = outcomeOverLimit(limitBrokenBy(line));
      return this.overLimit;
    }
    const outcome = outcomeOf(JSON.parse(line), output, this.program);
    this.needsRealm = outcome.thrown !== undefined || outcome.stop !== "none";
    return outcome;
  }

  /** A later drill starts a new process. */
  async close(): Promise<void> {
    const { child } = this;
    this.child = undefined;
    this.resetRealm();
    if (child === undefined) return;
    const ended = await child.close();
    this.usage = addUsage(this.usage, ended);
  }

  private async start(): Promise<LineProcess> {
    const meter = await meterCode();
    const child = new LineProcess(this.sandbox, (folder) => {
      writeFileSync(join(folder, CHILD_FILE), packageText("dist/drill.child.cjs"));
      writeFileSync(join(folder, METER_FILE), meter);
      writeFileSync(join(folder, PROGRAM_FILE), this.program.code);
      const argv = [process.execPath, ...ENGINE_FLAGS, join(folder, CHILD_FILE)];
      return { argv, folder, trusted: this.trusted, limits: processLimitsFor(this.sandbox, this.isLong) };
    });
    const reply = await child.readLine();
    // None of the student's code has run yet, so this is our fault.
    if (typeof reply !== "string")
      throw new Error(`the drill process did not start: ${reply.exceeded ?? reply.stderr}`);
    return child;
  }
}

/** Throws if the student's code cannot have been the cause. */
function limitBrokenBy({ exceeded, stderr, signal }: ContainedResult): string {
  if (exceeded === "memoryBytes" || /out of memory|invalid size|allocation failed/i.test(stderr))
    return "it ran out of memory";
  if (exceeded === "cpuSeconds") return "it ran for minutes";
  throw new Error(`the drill process ended (${exceeded ?? signal ?? "by itself"}): ${stderr}`);
}
