// What the two ways to start a program, supervised and plain, have in common.
import type { Writable } from "node:stream";
import type { ContainedResult } from "./sandbox.ts";

export interface ProcessRequest {
  argv: string[];
  folder: string;
  environment: NodeJS.ProcessEnv;
  /** Whether to open file descriptor 3. */
  channel: boolean;
  /** Takes what the program writes to the file descriptors 1, 2 and 3. */
  onWritten(descriptor: number, chunk: Buffer): void;
}

export type Ending = Pick<
  ContainedResult,
  "exitCode" | "signal" | "cpuSeconds" | "wallSeconds" | "memoryBytes"
>;

export interface Usage {
  cpuSeconds: number;
  wallSeconds: number;
  memoryBytes: number;
  /** Processes and threads. */
  processes: number;
}

export interface RunningProcess {
  stdin: Writable;
  sample(): Usage;
  /** How long it has waited for a core, where the system tells. */
  waitedSeconds?(): number;
  /** Does what Ctrl-C would. */
  interrupt(): void;
  stop(): void;
  /** Settles after the last of the output. It rejects if the fault was the grader's. */
  ended: Promise<Ending>;
}
