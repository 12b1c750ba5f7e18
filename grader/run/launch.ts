// What the two ways to start a program, supervised and plain, have in common.
import type { ChildProcess } from "node:child_process";
import type { ContainedResult } from "./contained.ts";
import type { Usage } from "./process-tree.ts";

export interface Launch {
  argv: string[];
  folder: string;
  environment: NodeJS.ProcessEnv;
  /** Whether to open file descriptor 3. */
  channel: boolean;
}

export type Ending = Pick<
  ContainedResult,
  "exitCode" | "signal" | "cpuSeconds" | "wallSeconds" | "memoryBytes"
>;

export interface Launched {
  child: ChildProcess;
  sample(): Usage;
  /** Does what Ctrl-C would. */
  interrupt(): void;
  stop(): void;
  /** Call it once the child has closed. It throws if the fault was the grader's. */
  ending(stderr: string): Ending;
}
