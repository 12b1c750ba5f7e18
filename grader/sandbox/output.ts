import type { ContainedCommand } from "./sandbox.ts";

const ERROR_BYTES_KEPT = 16_384;

/** Takes in what a program prints, and holds no more of it than the limit allows. */
export class Output {
  private readonly chunks: Buffer[] = [];
  private errorStart = Buffer.alloc(0);
  private errorEnd = Buffer.alloc(0);
  private errorBytes = 0;
  private totalBytes = 0;

  constructor(private readonly command: ContainedCommand) {}

  /** Returns false once there has been too much. */
  take(descriptor: number, chunk: Buffer): boolean {
    const { limits, onOutput, onChannel } = this.command;
    this.totalBytes += chunk.length;
    if (this.totalBytes > limits.outputBytes) return false;
    if (descriptor === 3) onChannel?.(chunk);
    else if (descriptor === 2) this.keepError(chunk);
    else if (onOutput !== undefined) onOutput(chunk);
    else this.keepOutput(chunk);
    return true;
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

  /** Small pieces are joined, or a program that prints byte by byte would cost far more than it printed. */
  private keepOutput(chunk: Buffer): void {
    const last = this.chunks.at(-1);
    if (last === undefined || last.length > 4096) this.chunks.push(chunk);
    else this.chunks[this.chunks.length - 1] = Buffer.concat([last, chunk]);
  }

  private keepError(chunk: Buffer): void {
    const room = ERROR_BYTES_KEPT - this.errorStart.length;
    this.errorBytes += chunk.length;
    if (room > 0) this.errorStart = Buffer.concat([this.errorStart, chunk.subarray(0, room)]);
    this.errorEnd = Buffer.concat([this.errorEnd, chunk.subarray(room)]).subarray(-ERROR_BYTES_KEPT);
  }
}
