// The grader's side of the supervisor: it samples the tree, gives the order to stop, and reads the report.
import { type ChildProcess, spawn } from "node:child_process";
import { constants } from "node:os";
import type { Duplex } from "node:stream";
import type { Ending, Launch, Launched } from "./launch.ts";
import { ProcessTree } from "./process-tree.ts";

/** How long the supervisor may take to end a tree before the grader does it. */
const PATIENCE_MILLISECONDS = 10_000;

function signalName(number: number): string {
  return Object.entries(constants.signals).find(([, value]) => value === number)?.[0] ?? `signal ${number}`;
}

/** Starts a command line that `supervised` made, behind `wrappers` processes of the grader's in all. */
export function launchSupervised(launch: Launch, wrappers: number): Launched {
  const [program, ...args] = launch.argv;
  const child: ChildProcess = spawn(program, args, {
    cwd: launch.folder,
    env: launch.environment,
    stdio: ["pipe", "pipe", "pipe", launch.channel ? "pipe" : "ignore", "pipe"],
    // Out of reach of the terminal, and of a signal to the grader's group: it must live to clean up.
    detached: true,
  });
  const control = child.stdio[4] as Duplex;
  const tree = new ProcessTree(child.pid ?? -1, wrappers);
  let report = "";
  let lastResort: NodeJS.Timeout | undefined;
  control.on("data", (chunk: Buffer) => {
    report += chunk;
  });
  child.on("exit", (_code, signal) => {
    if (signal === null) return;
    tree.killMembers();
    for (const stream of child.stdio) stream?.destroy();
  });

  function ending(stderr: string): Ending {
    clearTimeout(lastResort);
    const fault = /^fault (.*)/m.exec(report)?.[1];
    if (fault !== undefined || !report.startsWith("started"))
      throw new Error(fault ?? (stderr.trim() || "the sandbox did not start"));
    const ended = /^ended (\d+) (\S+) (\S+) (\d+)/m.exec(report);
    if (ended === null) throw new Error("the process that supervised the run was killed");
    const [status, cpuSeconds, wallSeconds, peakKibibytes] = ended.slice(1).map(Number);
    const signal = status & 0x7f;
    return {
      exitCode: signal === 0 ? status >> 8 : null,
      signal: signal === 0 ? null : signalName(signal),
      cpuSeconds: tree.charge(cpuSeconds, wallSeconds),
      wallSeconds,
      memoryBytes: 1024 * peakKibibytes,
    };
  }

  return {
    child,
    sample: () => tree.sample(),
    interrupt: () => control.write("i"),
    stop(): void {
      control.end();
      lastResort ??= setTimeout(() => tree.killMembers(), PATIENCE_MILLISECONDS).unref();
    },
    ending,
  };
}
