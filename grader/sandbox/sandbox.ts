// The one way in which the grader starts a program. A path means the same inside a sandbox as outside it.
import type { Writable } from "node:stream";

/** From the strongest to the weakest. docs/containment.md says what each stops. */
export const LEVELS = ["bubblewrap", "user", "node"] as const;
export type Level = (typeof LEVELS)[number];

/** Each limit is on the whole process tree. */
export interface ProcessLimits {
  cpuSeconds: number;
  /** Where it is above `cpuSeconds` it is only a safety net, and waiting for a core does not count. */
  wallSeconds: number;
  /** Resident memory. Address space is not limited, because a JVM reserves far more than it uses. */
  memoryBytes: number;
  /** Processes and threads together. */
  processes: number;
  /** Standard output, standard error and the channel together. */
  outputBytes: number;
  /** How far the scratch folder may grow. */
  fileBytes: number;
}

export type LimitName = keyof ProcessLimits;

export const MEBIBYTE = 2 ** 20;

/** The usual limits around a given CPU time. Wall time is a safety net, with room for a busy machine. */
export function defaultLimits(cpuSeconds: number): ProcessLimits {
  return {
    cpuSeconds,
    wallSeconds: 2 * cpuSeconds + 2,
    memoryBytes: 2048 * MEBIBYTE,
    processes: 256,
    outputBytes: 64 * MEBIBYTE,
    fileBytes: 1024 * MEBIBYTE,
  };
}

export interface ContainedCommand {
  /** The program and its arguments. No shell reads them. Name Node.js as `process.execPath`. */
  argv: string[];
  /** From `Sandbox.withScratch`: the working directory, and the only place to write. */
  folder: string;
  /** Files and folders that it may read beside the system's. Everything else is out of sight. */
  readable?: string[];
  limits: ProcessLimits;
  /** Environment variables beside the few that every contained program gets. */
  variables?: Record<string, string>;
  /** The instructor's own program: it is measured and limited, but not shut in. */
  trusted?: boolean;
  /** Lets a Node.js program start processes and threads at the "node" level, as any may at the others. */
  startsProcesses?: boolean;
  /** At a time limit it gets Ctrl-C first, and a moment to print its statistics. */
  interruptAtTimeout?: boolean;
  /** Takes standard output as it comes, in which case the result holds none. */
  onOutput?: (chunk: Buffer) => void;
  /** Opens file descriptor 3 in the program, and takes what is written there. */
  onChannel?: (chunk: Buffer) => void;
}

export interface ContainedResult {
  /** Null when a signal ended the program. */
  exitCode: number | null;
  signal: string | null;
  /** The limit that was passed, if any was. The other fields then describe a run that was cut short. */
  exceeded: LimitName | undefined;
  stdout: Buffer;
  /** The start and the end of standard error. */
  stderr: string;
  cpuSeconds: number;
  wallSeconds: number;
  /** The part of the wall time that its limit does not count, because the machine was busy with other work. */
  excusedSeconds: number;
  memoryBytes: number;
}

export interface ContainedProcess {
  readonly stdin: Writable;
  /** Ends the whole tree now. */
  stop(): void;
  /** Settles once no process of the tree is left. It rejects only for a fault of the grader. */
  readonly result: Promise<ContainedResult>;
}

export interface Containment {
  level: Level;
  /** What student code could do at this level on this machine, in plain sentences. */
  notEnforced: string[];
}

export interface Sandbox {
  readonly containment: Containment;
  /** Lends a new, empty folder, and removes it afterwards. */
  withScratch<Result>(use: (folder: string) => Promise<Result>): Promise<Result>;
  start(command: ContainedCommand): ContainedProcess;
  /** Starts the command with this standard input, and waits for its end. */
  run(command: ContainedCommand, input?: string | Uint8Array): Promise<ContainedResult>;
  /** Stops whatever still runs, and removes every scratch folder. */
  close(): Promise<void>;
}
