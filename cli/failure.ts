import { describeUserError } from "../shared/errors.ts";

/** Node.js gives its children a socket for their output, and a socket that closes on unread data is reset. */
function readerHasLeft(error: unknown): boolean {
  const { code, syscall } = (error ?? {}) as NodeJS.ErrnoException;
  return code === "EPIPE" || (code === "ECONNRESET" && syscall === "write");
}

/** A user's mistake gets its message alone; anything else is our fault and keeps its stack. */
export function reportFailure(error: unknown): void {
  // Whoever read the output, such as `head`, has seen enough. A command that has settled its exit code keeps it.
  if (readerHasLeft(error)) {
    process.exitCode ??= 1;
    return;
  }
  const message = describeUserError(error);
  const detail = error instanceof Error ? error.stack : String(error);
  process.stderr.write(`satladder: ${message ?? `internal error: ${detail}`}\n`);
  process.exitCode = 1;
}
