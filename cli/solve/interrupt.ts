import { Script } from "node:vm";
import type { StopReason } from "../../shared/budget.ts";

/** The search's own budget normally stops it first, and tidily. */
const GRACE_SECONDS = 0.25;
const LONGEST_TIMER = 2 ** 31 - 1;

/**
 * Runs synchronous work so that Ctrl-C or the deadline ends it wherever it is. A signal handler could not, because
 * it runs only when the event loop turns.
 */
export function interruptibly<Result>(work: () => Result, seconds: number): Result | StopReason {
  const milliseconds = Math.ceil(1000 * (Math.max(seconds, 0) + GRACE_SECONDS));
  const timeout = milliseconds <= LONGEST_TIMER ? milliseconds : undefined;
  Object.assign(globalThis, { satladderWork: work });
  try {
    return new Script("satladderWork()").runInThisContext({
      breakOnSigint: true,
      timeout,
      displayErrors: false,
    });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ERR_SCRIPT_EXECUTION_INTERRUPTED") return "interrupted";
    if (code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return "timeout";
    throw error;
  }
}
