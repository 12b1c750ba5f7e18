// Holds a running program to its limits. The first limit that it passes is the one reported.
import { now } from "../../shared/budget.ts";
import { Output } from "./output.ts";
import type { Ending, ProcessRequest, RunningProcess } from "./running-process.ts";
import type { ContainedCommand, ContainedProcess, ContainedResult, LimitName } from "./sandbox.ts";

const SAMPLE_SECONDS = 0.04;
const LONGEST_GAP_SECONDS = 0.25;
/** Sampling takes about one part in this many of a core at most, however large the tree or its folder. */
const SAMPLING_SHARE = 20;
/** Waiting for a core is excused up to this many times the limit on wall time. */
const MOST_EXCUSED = 3;
const GRACE_MILLISECONDS = 1500;

/** How the shells, C, Python, Java and Go say that the kernel refused them a process or a thread. */
const REFUSED_PROCESS =
  /(fork|thread)\b.{0,80}(Resource temporarily unavailable|EAGAIN)|Cannot fork|BlockingIOError: \[Errno 11\]|can't start new thread|unable to create (new )?native thread|failed to create new OS thread/i;

export function enforceLimits(
  command: ContainedCommand,
  launch: (onWritten: ProcessRequest["onWritten"]) => RunningProcess,
  wroteTooMuch: () => boolean,
): ContainedProcess {
  const { limits } = command;
  const output = new Output(command);
  const running = launch(onWritten);
  let exceeded: LimitName | undefined;
  let [peakBytes, excusedSeconds, nextFileCheck] = [0, 0, 0];
  let timer = setTimeout(poll, 1000 * SAMPLE_SECONDS);
  let callbackFault: unknown;

  function onWritten(descriptor: number, chunk: Buffer): void {
    try {
      if (callbackFault === undefined && !output.take(descriptor, chunk)) exceed("outputBytes");
    } catch (error) {
      callbackFault = error;
      running.stop();
    }
  }

  function exceed(limit: LimitName): void {
    if (exceeded !== undefined) return;
    exceeded = limit;
    clearTimeout(timer);
    if (command.interruptAtTimeout && (limit === "cpuSeconds" || limit === "wallSeconds")) {
      running.interrupt();
      timer = setTimeout(running.stop, GRACE_MILLISECONDS);
    } else {
      running.stop();
    }
  }

  function poll(): void {
    const before = now();
    const usage = running.sample();
    if (limits.wallSeconds > limits.cpuSeconds && usage.wallSeconds > limits.wallSeconds / 2) {
      // Threads that wait for one another are not held up by the machine.
      const unused = Math.max(0, usage.wallSeconds - usage.cpuSeconds);
      excusedSeconds = Math.min(running.waitedSeconds?.() ?? 0, unused, MOST_EXCUSED * limits.wallSeconds);
      usage.wallSeconds -= excusedSeconds;
    }
    peakBytes = Math.max(peakBytes, usage.memoryBytes);
    const gap = Math.min(Math.max(SAMPLE_SECONDS, SAMPLING_SHARE * (now() - before)), LONGEST_GAP_SECONDS);
    timer = setTimeout(poll, 1000 * gap);
    // With no process left it has ended in time, and a busy grader has only looked at the clock late.
    if (usage.processes === 0 && usage.wallSeconds < 2 * limits.wallSeconds + 60) return;
    for (const limit of ["processes", "memoryBytes", "cpuSeconds", "wallSeconds"] as const) {
      if (usage[limit] > limits[limit]) exceed(limit);
    }
    if (now() < nextFileCheck) return;
    const beforeFiles = now();
    if (wroteTooMuch()) exceed("fileBytes");
    nextFileCheck = now() + SAMPLING_SHARE * (now() - beforeFiles);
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

  const result = running.ended.finally(() => clearTimeout(timer)).then(finish);
  return { stdin: running.stdin, stop: running.stop, result };
}
