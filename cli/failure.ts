import { describeUserError } from "../shared/errors.ts";

/** A user's mistake gets its message alone; anything else is our fault and keeps its stack. */
export function reportFailure(error: unknown): void {
  // Whoever read the output, such as `head`, has seen enough. A command that has settled its exit code keeps it.
  if ((error as NodeJS.ErrnoException | undefined)?.code === "EPIPE") {
    process.exitCode ??= 1;
    return;
  }
  const message = describeUserError(error);
  const detail = error instanceof Error ? error.stack : String(error);
  process.stderr.write(`satladder: ${message ?? `internal error: ${detail}`}\n`);
  process.exitCode = 1;
}
