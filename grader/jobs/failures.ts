// Words for a run that ended badly.
import { formatBytes } from "../pages/numbers.ts";
import type { ContainedResult, LimitName, ProcessLimits } from "../sandbox/sandbox.ts";
import { downloadingTool } from "./downloads.ts";
import type { Lacking } from "./job.ts";

const OUT_OF_MEMORY =
  /OutOfMemoryError|std::bad_alloc|^MemoryError|heap out of memory|memory allocation of \d+ bytes failed|runtime: out of memory/m;

const SIGNALS: Record<string, string> = {
  SIGSEGV: "a segmentation fault",
  SIGABRT: "an abort",
  SIGFPE: "an arithmetic fault, such as division by zero",
  SIGILL: "an illegal instruction",
};

export function describeLimit(limit: LimitName, limits: ProcessLimits): string {
  const descriptions: Record<LimitName, string> = {
    cpuSeconds: `it used more than ${limits.cpuSeconds} s of CPU time`,
    wallSeconds: `it ran for more than ${limits.wallSeconds} s by the clock`,
    memoryBytes: `it needed more than ${formatBytes(limits.memoryBytes)} of memory`,
    processes: `it started more than ${limits.processes} processes and threads`,
    outputBytes: `it printed more than ${formatBytes(limits.outputBytes)}`,
    fileBytes: `it wrote more than ${formatBytes(limits.fileBytes)} of files`,
  };
  return descriptions[limit];
}

export function describeExit({ exitCode, signal }: ContainedResult): string {
  if (signal === null)
    return `it ended with exit code ${exitCode}${exitCode === 139 ? `, which means ${SIGNALS.SIGSEGV}` : ""}`;
  return `it was ended by ${signal}${signal in SIGNALS ? `, ${SIGNALS[signal]}` : ""}`;
}

/** A runtime that knows the limit gives up by itself, just below it. */
export function ranOutOfMemory({ stderr }: ContainedResult): boolean {
  return OUT_OF_MEMORY.test(stderr);
}

/** The program that a failed script could not find, as the shells, env and make report it. A path is the student's own. */
function missingProgram(printed: string): string | undefined {
  const patterns = [
    /(?<![\w./+-])([\w.+-]+): (?:command )?not found$/m,
    /^cannot run ([\w.+-]+): /m,
    /^(?:\S*env|make\S*): \W?([\w.+-]+)\W?: No such file/m,
  ];
  // Only the end is searched, because the first pattern is slow on a very long word.
  return patterns.map((pattern) => pattern.exec(printed.slice(-2000))?.[1]).find(Boolean);
}

/** After a failed download, whatever it should have installed is missing too, and is not the cause. */
export function lackingIn(printed: string): Lacking {
  const downloader = downloadingTool(printed);
  return downloader === undefined ? { missing: missingProgram(printed) } : { downloader };
}

export function lacksSomething(outcome: unknown): boolean {
  const { missing, downloader } = (outcome ?? {}) as Lacking;
  return Boolean(missing ?? downloader);
}

/** At most about `length` characters: the start, where compilers put the first error, and the end. */
export function excerpt(text: string, length: number): string {
  const trimmed = text.trim();
  if (trimmed.length <= length) return trimmed;
  return `${trimmed.slice(0, length / 2)}\n[…]\n${trimmed.slice(-length / 2)}`;
}
