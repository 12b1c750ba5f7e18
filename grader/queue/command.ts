// `worker` on a terminal: the log and Ctrl-C.
import { stoppable } from "../pipeline/interruption.ts";
import { terminalLines } from "../report/terminal.ts";
import { type WorkerOptions, work } from "./worker.ts";

export async function runWorker(options: Omit<WorkerOptions, "signal">): Promise<void> {
  const log = (line: string): void => void process.stderr.write(`${terminalLines(line)}\n`);
  await stoppable((signal) => work({ ...options, log, signal }));
  // BullMQ's timers would keep the process for some seconds more.
  process.exit();
}
