import { describeUserError } from "../shared/errors.ts";

/** A user's mistake gets its message alone; anything else is our fault and keeps its stack. */
export function reportFailure(error: unknown): void {
  const message = describeUserError(error);
  const detail = error instanceof Error ? error.stack : String(error);
  process.stderr.write(`satladder: ${message ?? `internal error: ${detail}`}\n`);
  process.exitCode = 1;
}
