// Starts a program with nothing but Node.js, as on Windows and macOS. The clock stands in for CPU time.
import { execFile, spawn, spawnSync } from "node:child_process";
import type { Writable } from "node:stream";
import { now } from "../../shared/budget.ts";
import { killIfAlive } from "./process-tree.ts";
import type { Ending, ProcessRequest, RunningProcess, Usage } from "./running-process.ts";

const WINDOWS = process.platform === "win32";
const SECONDS_BETWEEN_LISTINGS = 0.25;
/** A process that escaped may hold the pipes open for ever. */
const DRAIN_MILLISECONDS = 2000;
const TASKKILL_MILLISECONDS = 10_000;

export function launchPlain(request: ProcessRequest): RunningProcess {
  const [program, ...args] = request.argv;
  const start = now();
  const child = spawn(program, args, {
    cwd: request.folder,
    env: request.environment,
    stdio: ["pipe", "pipe", "pipe", request.channel ? "pipe" : "ignore"],
    // A process group of its own, so that one signal reaches its children too.
    detached: !WINDOWS,
    windowsHide: true,
  });
  const { pid } = child;
  let end: number | undefined;
  let [memoryBytes, processes, nextListing] = [0, 1, start + SECONDS_BETWEEN_LISTINGS];

  function killTree(): void {
    if (pid === undefined || end !== undefined) return;
    if (!WINDOWS) killIfAlive(-pid);
    else if (child.exitCode === null) {
      spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"], {
        windowsHide: true,
        timeout: TASKKILL_MILLISECONDS,
      });
      // Where taskkill is missing or forbidden, at least the program itself ends.
      child.kill("SIGKILL");
    }
  }

  function sample(): Usage {
    if (!WINDOWS && now() >= nextListing) {
      nextListing = now() + SECONDS_BETWEEN_LISTINGS;
      execFile("ps", ["-A", "-o", "pgid=", "-o", "rss="], (_error, listing) => {
        const rows = listing.split("\n").map((line) => line.trim().split(/\s+/).map(Number));
        const group = rows.filter(([leader]) => leader === pid);
        processes = Math.max(1, group.length);
        memoryBytes = Math.max(memoryBytes, 1024 * group.reduce((sum, [, kibibytes]) => sum + kibibytes, 0));
      });
    }
    const seconds = (end ?? now()) - start;
    return { cpuSeconds: seconds, wallSeconds: seconds, memoryBytes, processes };
  }

  function ending(): Ending {
    const seconds = (end ?? start) - start;
    const exitCode = pid === undefined ? 127 : child.exitCode;
    return { exitCode, signal: child.signalCode, cpuSeconds: seconds, wallSeconds: seconds, memoryBytes };
  }

  for (const [descriptor, stream] of child.stdio.entries()) {
    // A program may end without reading its input.
    stream?.on("error", () => {});
    if (descriptor > 0) stream?.on("data", (chunk: Buffer) => request.onWritten(descriptor, chunk));
  }
  child.on("error", ({ message }) =>
    request.onWritten(2, Buffer.from(`cannot run ${program}: ${message}\n`)),
  );
  child.on("exit", () => {
    killTree();
    end = now();
    const giveUp = setTimeout(() => {
      for (const stream of child.stdio) stream?.destroy();
    }, DRAIN_MILLISECONDS);
    child.on("close", () => clearTimeout(giveUp));
  });
  const ended = new Promise((resolve) => child.on("close", resolve)).then(ending);
  const interrupt = WINDOWS ? killTree : (): void => void child.kill("SIGINT");
  return { stdin: child.stdin as Writable, sample, interrupt, stop: killTree, ended };
}
