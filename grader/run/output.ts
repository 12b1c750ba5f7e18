import type { ChildProcess } from "node:child_process";
import type { ContainedCommand } from "./contained.ts";

const ERROR_BYTES_KEPT = 16_384;

/** Takes in what a program prints, and holds no more of it than the limit allows. */
export class Output {
  private readonly chunks: Buffer[] = [];
  private errorStart = Buffer.alloc(0);
  private errorEnd = Buffer.alloc(0);
  private errorBytes = 0;
  private totalBytes = 0;
  /** What one of the command's callbacks threw. */
  fault: unknown;

  constructor(child: ChildProcess, command: ContainedCommand, stop: (tooMuch: boolean) => void) {
    const counted = (take: (chunk: Buffer) => void) => (chunk: Buffer) => {
      this.totalBytes += chunk.length;
      if (this.totalBytes > command.limits.outputBytes) return stop(true);
      try {
        if (this.fault === undefined) take(chunk);
      } catch (error) {
        this.fault = error;
        stop(false);
      }
    };
    child.stdout?.on("data", counted(command.onOutput ?? ((chunk) => this.chunks.push(chunk))));
    child.stderr?.on(
      "data",
      counted((chunk) => this.keepError(chunk)),
    );
    if (command.onChannel !== undefined) child.stdio[3]?.on("data", counted(command.onChannel));
    // A program may end without reading its input.
    for (const stream of child.stdio) stream?.on("error", () => {});
  }

  stdout(): Buffer {
    return Buffer.concat(this.chunks);
  }

  stderr(): string {
    const omitted = this.errorBytes - this.errorStart.length - this.errorEnd.length;
    const gap = Buffer.from(omitted > 0 ? `\n[${omitted} bytes left out]\n` : "");
    const text = Buffer.concat([this.errorStart, gap, this.errorEnd]).toString();
    // The JVM announces the options that the grader gave it.
    return text.replace(/^Picked up JAVA_TOOL_OPTIONS: .*\n/gm, "");
  }

  private keepError(chunk: Buffer): void {
    const room = ERROR_BYTES_KEPT - this.errorStart.length;
    this.errorBytes += chunk.length;
    this.errorStart = Buffer.concat([this.errorStart, chunk.subarray(0, room)]);
    this.errorEnd = Buffer.concat([this.errorEnd, chunk.subarray(room)]).subarray(-ERROR_BYTES_KEPT);
  }
}
