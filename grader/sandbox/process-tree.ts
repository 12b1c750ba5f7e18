// Samples the processes beneath the supervisor from /proc. It adopts orphans, so detached ones are beneath it too.
// Invariant: `members` lists ancestors before descendants. Read in that order, a child that is reaped during a
// sample can be missed once, but is never counted twice.
import { closeSync, openSync, readdirSync, readSync } from "node:fs";
import { now } from "../../shared/budget.ts";
import type { Usage } from "./running-process.ts";

interface Status {
  parent: number;
  startTime: number;
  ownSeconds: number;
  reapedSeconds: number;
  threads: number;
  /** The kernel keeps no account of the children of a process that ignores SIGCHLD. */
  discardsChildren: boolean;
}

const CLOCK_TICKS_A_SECOND = 100;
const SIGCHLD_BIT = 1 << 16;
/** More than the rounding of clock ticks can explain. */
const ROUNDING_SECONDS = 0.05;

/** Process ids come round again, but not as soon as this. */
const STRANGERS_KNOWN_SECONDS = 2;

const buffer = Buffer.alloc(8192);
/** Processes that are none of ours, as of the last scan of any tree by the same root. */
let lastScan = { root: 0, time: 0, strangers: new Set<number>() };

function readOrEmpty(path: string): string {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    return buffer.toString("latin1", 0, readSync(descriptor, buffer));
  } catch {
    return "";
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function statusOf(pid: number): Status | undefined {
  const line = readOrEmpty(`/proc/${pid}/stat`);
  if (line === "") return undefined;
  const fields = line.slice(line.lastIndexOf(")") + 2).split(" ");
  const field = (numberInManual: number): number => Number(fields[numberInManual - 3]);
  return {
    parent: field(4),
    startTime: field(22),
    ownSeconds: (field(14) + field(15)) / CLOCK_TICKS_A_SECOND,
    reapedSeconds: (field(16) + field(17)) / CLOCK_TICKS_A_SECOND,
    threads: field(20),
    discardsChildren: (field(33) & SIGCHLD_BIT) !== 0,
  };
}

function bytesIn(pid: number, file: string, pattern: RegExp): number | undefined {
  let match = pattern.exec(readOrEmpty(`/proc/${pid}/${file}`));
  // A process whose first thread has ended shows its memory only through its other threads.
  for (const thread of match === null ? threadsOf(pid) : []) {
    match ??= pattern.exec(readOrEmpty(`/proc/${pid}/task/${thread}/${file}`));
  }
  return match === null ? undefined : 1024 * Number(match[1]);
}

function threadsOf(pid: number): string[] {
  try {
    return readdirSync(`/proc/${pid}/task`);
  } catch {
    return [];
  }
}

const residentBytes = (pid: number): number => bytesIn(pid, "status", /^VmRSS:\s+(\d+)/m) ?? 0;
/** Slower to read, but counts a page that forked processes share only once. */
const proportionalBytes = (pid: number): number =>
  bytesIn(pid, "smaps_rollup", /^Pss:\s+(\d+)/m) ?? residentBytes(pid);

function sumOf(seconds: Map<string, number>): number {
  let sum = 0;
  for (const each of seconds.values()) sum += each;
  return sum;
}

export function killIfAlive(pid: number): void {
  try {
    process.kill(pid, "SIGKILL");
  } catch {
    // It has ended already.
  }
}

export class ProcessTree {
  /** Each member's depth when it was first seen, and its start time, which tells it from a reuse of its id. */
  private readonly members = new Map<number, { depth: number; startTime?: number }>();
  private readonly ownSecondsSeen = new Map<string, number>();
  private readonly waitsSeen = new Map<string, number>();
  private sawDiscarding = false;
  private peakBytes = 0;

  /** The first `wrappers` generations, from `root` down, are the grader's own processes, which have
   * reaped `earlierSeconds` of other programs. */
  constructor(
    private readonly root: number,
    private readonly wrappers: number,
    private readonly earlierSeconds: number,
  ) {
    this.members.set(root, { depth: 0 });
  }

  sample(): Omit<Usage, "wallSeconds"> {
    this.findNewMembers();
    const programs: number[] = [];
    let [cpuSeconds, processes] = [-this.earlierSeconds, 0];
    for (const [pid, member] of this.members) {
      const status = statusOf(pid);
      member.startTime ??= status?.startTime;
      if (status === undefined || status.startTime !== member.startTime) {
        this.members.delete(pid);
        continue;
      }
      cpuSeconds += status.reapedSeconds;
      if (member.depth < this.wrappers) continue;
      programs.push(pid);
      cpuSeconds += status.ownSeconds;
      processes += status.threads;
      this.ownSecondsSeen.set(`${pid} ${status.startTime}`, status.ownSeconds);
      this.sawDiscarding ||= status.discardsChildren;
    }
    const total = (bytes: (pid: number) => number): number =>
      programs.reduce((sum, pid) => sum + bytes(pid), 0);
    let memoryBytes = total(residentBytes);
    if (programs.length > 1 && memoryBytes > this.peakBytes) memoryBytes = total(proportionalBytes);
    this.peakBytes = Math.max(this.peakBytes, memoryBytes);
    return {
      cpuSeconds: Math.max(cpuSeconds, sumOf(this.ownSecondsSeen)),
      memoryBytes: this.peakBytes,
      processes,
    };
  }

  /** How long the threads that this has been asked about have waited for a core. */
  waitedSeconds(): number {
    for (const [pid, { depth }] of this.members) {
      for (const thread of depth < this.wrappers ? [] : threadsOf(pid)) {
        const [, nanoseconds] = readOrEmpty(`/proc/${pid}/task/${thread}/schedstat`).split(" ");
        if (nanoseconds !== undefined) this.waitsSeen.set(thread, Number(nanoseconds) / 1e9);
      }
    }
    return sumOf(this.waitsSeen);
  }

  /** The time to charge, given the kernel's account. A tree that kept time out of it pays at least its wall time. */
  charge(accountedSeconds: number, wallSeconds: number): number {
    const seen = sumOf(this.ownSecondsSeen);
    const hidTime = this.sawDiscarding || seen > accountedSeconds + ROUNDING_SECONDS;
    return Math.max(accountedSeconds, hidTime ? Math.max(seen, wallSeconds) : 0);
  }

  /** The last resort, for when the supervisor itself is gone or stuck. */
  killMembers(): void {
    this.sample();
    for (const pid of [...this.members.keys()].reverse()) killIfAlive(pid);
  }

  private findNewMembers(): void {
    const running = readdirSync("/proc").map(Number).filter(Number.isInteger);
    const isFresh = lastScan.root === this.root && now() - lastScan.time < STRANGERS_KNOWN_SECONDS;
    const strangers = new Set([0, ...running.filter((pid) => isFresh && lastScan.strangers.has(pid))]);
    lastScan = { root: this.root, time: now(), strangers };
    for (const pid of running) {
      if (this.members.has(pid) || strangers.has(pid)) continue;
      const status = statusOf(pid);
      if (status === undefined) continue;
      // A process whose parent is neither is looked at again next time.
      const parent = this.members.get(status.parent);
      if (parent !== undefined)
        this.members.set(pid, { depth: parent.depth + 1, startTime: status.startTime });
      else if (strangers.has(status.parent)) strangers.add(pid);
    }
  }
}
