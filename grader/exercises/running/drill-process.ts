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
import type { Limits, Trial } from "../harness/protocol.ts";
import { meterCode, type Program } from "./compile.ts";
import { METER_FILE, PROGRAM_FILE, type Request } from "./messages.ts";
import { type Outcome, outcomeOf, outcomeOverLimit } from "./outcome.ts";

const CHILD_FILE = "drill.cjs";

/** For work that the meter cannot see. Counted work ends a run long before these do. */
function processLimitsFor({ containment }: Sandbox): ProcessLimits {
  // At the weakest level wall time may stand in for CPU time, and a busy machine must not cost marks.
  const cpuSeconds = containment.level === "node" ? 300 : 60;
  return { ...defaultLimits(cpuSeconds), wallSeconds: 900, outputBytes: 2048 * MEBIBYTE };
}

export class DrillProcess {
  /** What the process used, once it is closed. */
  usage = { cpuSeconds: 0, wallSeconds: 0, memoryBytes: 0 };
  private child: LineProcess | undefined;
  private focus: number[] = [];
  private needsRealm = true;
  /** Once the process has broken one of its limits, the program is not run again for the same exercise. */
  private overLimit: Outcome | undefined;

  /** `trusted` is for a student's own machine, where the code needs no containment. */
  constructor(
    readonly sandbox: Sandbox,
    private readonly program: Program,
    private readonly trusted: boolean,
  ) {}

  /** The next drill runs in a new realm. Work is counted for the files that `inFocus` accepts. */
  focusOn(inFocus: (file: string) => boolean): void {
    this.focus = this.program.places.flatMap((place, line) => (place && inFocus(place.file) ? [line] : []));
    this.resetRealm();
    if (this.overLimit !== undefined) this.child = this.overLimit = undefined;
  }

  /** Drops whatever the program has kept from earlier drills. */
  resetRealm(): void {
    this.needsRealm = true;
  }

  async run(drill: string, trial: Trial, limits: Limits): Promise<Outcome> {
    if (this.overLimit !== undefined) return this.overLimit;
    this.child ??= await this.start();
    const request: Request = { drill, trial: JSON.stringify(trial), limits };
    if (this.needsRealm) request.focus = this.focus;
    this.child.writeLine(JSON.stringify(request));
    const reply = await this.child.readLine();
    if (typeof reply !== "string") {
      this.overLimit = outcomeOverLimit(limitBrokenBy(reply));
      return this.overLimit;
    }
    const outcome = outcomeOf(JSON.parse(reply), this.program);
    this.needsRealm = outcome.thrown !== undefined || outcome.stop !== "none";
    return outcome;
  }

  async close(): Promise<void> {
    if (this.child === undefined) return;
    const { cpuSeconds, wallSeconds, memoryBytes } = await this.child.close();
    this.usage = { cpuSeconds, wallSeconds, memoryBytes };
  }

  private async start(): Promise<LineProcess> {
    const meter = await meterCode();
    const child = new LineProcess(this.sandbox, (folder) => {
      writeFileSync(join(folder, CHILD_FILE), packageText("dist/drill.child.cjs"));
      writeFileSync(join(folder, METER_FILE), meter);
      writeFileSync(join(folder, PROGRAM_FILE), this.program.code);
      const argv = [process.execPath, "--disallow-code-generation-from-strings", join(folder, CHILD_FILE)];
      return { argv, folder, trusted: this.trusted, limits: processLimitsFor(this.sandbox) };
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
  if (exceeded === "cpuSeconds") return "it ran for a minute or more";
  throw new Error(`the drill process ended (${exceeded ?? signal ?? "by itself"}): ${stderr}`);
}
