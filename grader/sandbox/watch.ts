// Holds a running program to its limits. The first limit that it passes is the one reported.
import { now } from "../../shared/budget.ts";
import type { ContainedCommand, ContainedProcess, ContainedResult, LimitName } from "./contained.ts";
import type { Ending, Launch, Launched } from "./launch.ts";
import { Output } from "./output.ts";

const SAMPLE_SECONDS = 0.04;
const LONGEST_GAP_SECONDS = 0.25;
/** Watching takes about one part in this many of a core at most, however large the tree or its folder. */
const WATCHING_SHARE = 20;
/** Waiting for a core is excused up to this many times the limit on wall time. */
const MOST_EXCUSED = 3;
const GRACE_MILLISECONDS = 1500;

/** How the shells, C, Python, Java and Go say that the kernel refused them a process or a thread. */
const REFUSED_PROCESS =
  /(fork|thread)\b.{0,80}(Resource temporarily unavailable|EAGAIN)|Cannot fork|BlockingIOError: \[Errno 11\]|can't start new thread|unable to create (new )?native thread|failed to create new OS thread/i;

export function watch(
  command: ContainedCommand,
  launch: (onWritten: Launch["onWritten"]) => Launched,
  wroteTooMuch: () => boolean,
): ContainedProcess {
  const { limits } = command;
  const output = new Output(command);
  const launched = launch(onWritten);
  let exceeded: LimitName | undefined;
  let [peakBytes, excusedSeconds, nextFileCheck] = [0, 0, 0];
  let timer = setTimeout(poll, 1000 * SAMPLE_SECONDS);
  let callbackFault: unknown;

  function onWritten(descriptor: number, chunk: Buffer): void {
    try {
      if (callbackFault === undefined && !output.take(descriptor, chunk)) exceed("outputBytes");
    } catch (error) {
      callbackFault = error;
      launched.stop();
    }
  }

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
    const usage = launched.sample();
    if (limits.wallSeconds > limits.cpuSeconds && usage.wallSeconds > limits.wallSeconds / 2) {
      // Threads that wait for one another are not held up by the machine.
      const unused = Math.max(0, usage.wallSeconds - usage.cpuSeconds);
      excusedSeconds = Math.min(launched.waitedSeconds?.() ?? 0, unused, MOST_EXCUSED * limits.wallSeconds);
      usage.wallSeconds -= excusedSeconds;
    }
    peakBytes = Math.max(peakBytes, usage.memoryBytes);
    const gap = Math.min(Math.max(SAMPLE_SECONDS, WATCHING_SHARE * (now() - before)), LONGEST_GAP_SECONDS);
    timer = setTimeout(poll, 1000 * gap);
    // With no process left it has ended in time, and a busy grader has only looked at the clock late.
    if (usage.processes === 0 && usage.wallSeconds < 2 * limits.wallSeconds + 60) return;
    for (const limit of ["processes", "memoryBytes", "cpuSeconds", "wallSeconds"] as const) {
      if (usage[limit] > limits[limit]) exceed(limit);
    }
    if (now() < nextFileCheck) return;
    const beforeFiles = now();
    if (wroteTooMuch()) exceed("fileBytes");
    nextFileCheck = now() + WATCHING_SHARE * (now() - beforeFiles);
  }

  function finish(ending: Ending): ContainedResult {
    if (callbackFault !== undefined) throw callbackFault;
    const stderr = output.stderr();
    ending.memoryBytes = Math.max(ending.memoryBytes, peakBytes);
    const counted = { ...ending, wallSeconds: ending.wallSeconds - excusedSeconds };
    exceeded ??= (["memoryBytes", "cpuSeconds", "wallSeconds"] as const).find(
      (limit) => counted[limit] > limits[limit],
    );
    if (ending.signal === "SIGXFSZ" || wroteTooMuch()) exceeded ??= "fileBytes";
    const failed = ![0, 10, 20].includes(ending.exitCode ?? -1);
    if (failed && REFUSED_PROCESS.test(stderr)) exceeded ??= "processes";
    return { ...ending, excusedSeconds, exceeded, stdout: output.stdout(), stderr };
  }

  const result = launched.ended.finally(() => clearTimeout(timer)).then(finish);
  return { stdin: launched.stdin, stop: launched.stop, result };
}
