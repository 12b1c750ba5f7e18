// Holds a running program to its limits. The first limit that it passes is the one reported.
import type { Writable } from "node:stream";
import { now } from "../../shared/budget.ts";
import type { ContainedCommand, ContainedProcess, ContainedResult, LimitName } from "./contained.ts";
import type { Launched } from "./launch.ts";
import { Output } from "./output.ts";

const SAMPLE_MILLISECONDS = 40;
/** Watching takes at most about one part in this many of a core, however large the tree or its folder. */
const WATCHING_SHARE = 10;
const GRACE_MILLISECONDS = 1500;

/** How the shells, C, Python, Java and Go say that the kernel refused them a process or a thread. */
const REFUSED_PROCESS =
  /(fork|thread)\b.*(Resource temporarily unavailable|EAGAIN)|Cannot fork|BlockingIOError: \[Errno 11\]|can't start new thread|unable to create (new )?native thread|failed to create new OS thread/i;

export function watch(
  launched: Launched,
  command: ContainedCommand,
  wroteTooMuch: () => boolean,
): ContainedProcess {
  const { child } = launched;
  const { limits } = command;
  const start = now();
  let exceeded: LimitName | undefined;
  let [peakBytes, nextFileCheck] = [0, start];
  let timer = setTimeout(poll, SAMPLE_MILLISECONDS);
  let startError: Error | undefined;

  function exceed(limit: LimitName): void {
    if (exceeded !== undefined) return;
    exceeded = limit;
    clearTimeout(timer);
    if (command.interruptAtTimeout && (limit === "cpuSeconds" || limit === "wallSeconds")) {
      launched.interrupt();
      timer = setTimeout(launched.stop, GRACE_MILLISECONDS);
    } else {
      launched.stop();
    }
  }

  function poll(): void {
    const before = now();
    const usage = { ...launched.sample(), wallSeconds: before - start };
    peakBytes = Math.max(peakBytes, usage.memoryBytes);
    timer = setTimeout(
      poll,
      Math.min(Math.max(SAMPLE_MILLISECONDS, 1000 * WATCHING_SHARE * (now() - before)), 250),
    );
    for (const limit of ["processes", "memoryBytes", "cpuSeconds", "wallSeconds"] as const) {
      if (usage[limit] > limits[limit]) exceed(limit);
    }
    if (now() < nextFileCheck) return;
    const beforeFiles = now();
    if (wroteTooMuch()) exceed("fileBytes");
    nextFileCheck = now() + WATCHING_SHARE * (now() - beforeFiles);
  }

  function finish(): ContainedResult {
    clearTimeout(timer);
    if (output.fault !== undefined) throw output.fault;
    const stderr =
      startError === undefined ? output.stderr() : `cannot run ${command.argv[0]}: ${startError.message}`;
    const ending = launched.ending(stderr);
    ending.memoryBytes = Math.max(ending.memoryBytes, peakBytes);
    // A busy grader may look at the clock late, after a program that kept to the limit has ended.
    if (
      exceeded === "wallSeconds" &&
      ending.exitCode !== null &&
      ending.wallSeconds <= limits.wallSeconds &&
      !command.interruptAtTimeout
    )
      exceeded = undefined;
    exceeded ??= (["memoryBytes", "cpuSeconds", "wallSeconds"] as const).find(
      (limit) => ending[limit] > limits[limit],
    );
    if (ending.signal === "SIGXFSZ" || wroteTooMuch()) exceeded ??= "fileBytes";
    const failed = ![0, 10, 20].includes(ending.exitCode ?? -1);
    if (failed && REFUSED_PROCESS.test(stderr)) exceeded ??= "processes";
    return { ...ending, exceeded, stdout: output.stdout(), stderr };
  }

  const output = new Output(child, command, (tooMuch) => (tooMuch ? exceed("outputBytes") : launched.stop()));
  child.on("error", (error) => {
    startError = error;
  });
  const result = new Promise((resolve) => child.on("close", resolve)).then(finish);
  return { stdin: child.stdin as Writable, stop: launched.stop, result };
}
