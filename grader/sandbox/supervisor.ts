// The grader's side of a supervisor process. supervisor.pl describes their messages.
import { type ChildProcess, spawn } from "node:child_process";
import type { Socket } from "node:net";
import { constants } from "node:os";
import { Writable } from "node:stream";
import { ProcessTree } from "./process-tree.ts";
import { type Restrictions, restrictionSettings } from "./restrictions.ts";
import type { Ending, ProcessRequest, RunningProcess } from "./running-process.ts";
import script from "./supervisor.pl" with { type: "text" };
import { callNumberArguments } from "./system-calls.ts";

const HEADER_BYTES = 5;
/** A program's clock runs from its start, or from this long after the order if it has not started by then. */
const SECONDS_TO_START = 60;
/** How long the supervisor may take to end a tree before the grader does it. */
const END_TREE_MILLISECONDS = 10_000;

/** The supervisor's own clock. A busy grader hears of a start late, so it cannot time a program from then. */
function monotonicSeconds(): number {
  return Number(process.hrtime.bigint()) / 1e9;
}

function signalName(number: number): string {
  return Object.entries(constants.signals).find(([, value]) => value === number)?.[0] ?? `signal ${number}`;
}

function settingsOf(
  { argv, folder, environment, channel }: ProcessRequest,
  restrictions: Restrictions,
): string {
  const settings = [
    `folder=${folder}`,
    ...argv.map((word) => `word=${word}`),
    ...Object.entries(environment).flatMap(([name, value]) =>
      value === undefined ? [] : `variable=${name}=${value}`,
    ),
    ...(channel ? ["channel=1"] : []),
    ...restrictionSettings(restrictions),
  ];
  if (settings.some((setting) => setting.includes("\0")))
    throw new Error("a command cannot hold a zero byte");
  return settings.join("\0");
}

export class Supervisor {
  alive = true;
  private readonly closed: Promise<void>;
  private readonly child: ChildProcess;
  private unread: Buffer = Buffer.alloc(0);
  private errorText = "";
  /** The time of its earlier programs, which /proc still counts. */
  private earlierSeconds = 0;
  private current:
    | { tree: ProcessTree; take(letter: string, bytes: Buffer): void; fail(error: Error): void }
    | undefined;

  /** `wrapper` is bubblewrap with its arguments, or nothing. */
  constructor(
    perl: string,
    private readonly wrapper: string[],
  ) {
    const [program, ...args] = [...wrapper, perl, "-e", script, ...callNumberArguments()];
    // Out of reach of the terminal, and of a signal to the grader's group: it must live to clean up.
    this.child = spawn(program, args, { cwd: "/", env: {}, detached: true });
    this.child.stdin?.on("error", () => {});
    this.child.stdout?.on("data", (chunk: Buffer) => this.receive(chunk));
    const keepError = (cause: Buffer | Error): void => {
      this.errorText += cause;
    };
    this.child.stderr?.on("data", keepError);
    this.child.on("error", keepError);
    this.child.on("exit", () => {
      this.alive = false;
    });
    this.closed = new Promise<void>((resolve) => this.child.on("close", () => resolve())).then(() => {
      this.current?.tree.killMembers();
      this.current?.fail(
        new Error(this.errorText.trim() || "the process that supervised the run was killed"),
      );
    });
  }

  /** Starts a program. The one before it must have ended. */
  launch(request: ProcessRequest, restrictions: Restrictions): RunningProcess {
    const settings = settingsOf(request, restrictions);
    const tree = new ProcessTree(this.child.pid ?? -1, this.wrapper.length > 0 ? 2 : 1, this.earlierSeconds);
    let fault = "";
    let start = monotonicSeconds() + SECONDS_TO_START;
    let lastResort: NodeJS.Timeout | undefined;
    const ended = new Promise<Ending>((resolve, fail) => {
      const take = (letter: string, bytes: Buffer): void => {
        if (letter === "s") start = Number(bytes.toString());
        else if (letter === "f") fault += bytes;
        else if (letter !== "z") request.onWritten(Number(letter), bytes);
        else if (fault !== "") fail(new Error(fault));
        else resolve(this.endingOf(bytes.toString(), tree));
      };
      this.current = { tree, take, fail };
    }).finally(() => {
      clearTimeout(lastResort);
      this.current = undefined;
      this.keepGraderAlive(false);
    });
    // An order for a program that has ended must not reach the next.
    const order = (letter: string, bytes: string | Buffer = ""): void => {
      if (this.current?.tree === tree) this.send(letter, Buffer.from(bytes));
    };
    this.keepGraderAlive(true);
    order("r", settings);
    const stdin = new Writable({
      write: (chunk, _encoding, done) => done(void order("d", chunk)),
      final: (done) => done(void order("e")),
    });
    const stop = (): void => {
      order("k");
      if (this.current?.tree === tree)
        lastResort ??= setTimeout(() => tree.killMembers(), END_TREE_MILLISECONDS);
    };
    return {
      stdin,
      ended,
      stop,
      sample: () => ({ ...tree.sample(), wallSeconds: monotonicSeconds() - start }),
      waitedSeconds: () => tree.waitedSeconds(),
      interrupt: () => order("i"),
    };
  }

  close(): Promise<void> {
    this.keepGraderAlive(true);
    this.child.stdin?.end();
    return this.closed;
  }

  private keepGraderAlive(wanted: boolean): void {
    const { stdin, stdout, stderr } = this.child;
    for (const handle of [this.child, ...([stdin, stdout, stderr] as Socket[])])
      handle[wanted ? "ref" : "unref"]();
  }

  private send(letter: string, bytes: Buffer): void {
    const header = Buffer.alloc(HEADER_BYTES, letter);
    header.writeUInt32BE(bytes.length, 1);
    this.child.stdin?.write(Buffer.concat([header, bytes]));
  }

  private receive(chunk: Buffer): void {
    this.unread = this.unread.length === 0 ? chunk : Buffer.concat([this.unread, chunk]);
    while (this.unread.length >= HEADER_BYTES) {
      const end = HEADER_BYTES + this.unread.readUInt32BE(1);
      if (this.unread.length < end) return;
      const message = this.unread.subarray(0, end);
      this.unread = this.unread.subarray(end);
      this.current?.take(String.fromCharCode(message[0]), message.subarray(HEADER_BYTES));
    }
  }

  private endingOf(report: string, tree: ProcessTree): Ending {
    const [status, cpuSeconds, wallSeconds, peakKibibytes] = report.split(" ").map(Number);
    const signal = status & 0x7f;
    this.earlierSeconds += cpuSeconds;
    return {
      exitCode: signal === 0 ? status >> 8 : null,
      signal: signal === 0 ? null : signalName(signal),
      cpuSeconds: tree.charge(cpuSeconds, wallSeconds),
      wallSeconds,
      memoryBytes: 1024 * peakKibibytes,
    };
  }
}
