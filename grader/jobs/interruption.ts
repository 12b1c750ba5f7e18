import { constants } from "node:os";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Runs a command's work so that Ctrl-C stops it tidily. A second Ctrl-C ends the process at once. */
export async function stoppable<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const controller = new AbortController();
  let exitCode = 0;
  function stop(name: (typeof SIGNALS)[number]): void {
    exitCode = 128 + constants.signals[name];
    if (controller.signal.aborted) process.exit(exitCode);
    controller.abort();
  }
  for (const name of SIGNALS) process.on(name, stop);
  try {
    return await work(controller.signal);
  } catch (error) {
    if (!controller.signal.aborted) throw error;
    process.stderr.write("Stopped. Nothing is lost: the same command goes on from here.\n");
    // Reading a suite or an archive may still be under way.
    return process.exit(exitCode);
  } finally {
    for (const name of SIGNALS) process.off(name, stop);
  }
}
