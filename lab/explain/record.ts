// Gets the trace of one stage's search from a process of its own, and stops that process once the page is full.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { serialize } from "node:v8";
import { UserError } from "../../shared/errors.ts";
import { childScript } from "../../shared/installation.ts";
import { terminalLines } from "../../shared/text.ts";
import { REPORT_CHANNEL, type Report, type Request, TRACE_CHANNEL } from "./channels.ts";
import { Allowance, READ_BYTES, RUN_SECONDS } from "./limits.ts";

export interface Recording {
  trace: string;
  /** Why the trace ends early, if that is no fault of the solver's. */
  stopped?: string;
  /** How the solver failed, if it did. */
  crash?: string;
}

interface RecordSettings {
  /** A solver that takes no step for this long is taken to be in an endless loop. */
  silentSeconds: number;
  /** Takes the start of what the solver prints. */
  onOutput(text: string): void;
  /** The built child script. */
  script?: string;
}

type Ending = Omit<Recording, "trace">;

const SHOWN_OUTPUT = 10_000;

function passOutputOn(child: ChildProcess, onOutput: (text: string) => void): void {
  let room = SHOWN_OUTPUT;
  const take = (text: string): void => {
    if (room <= 0) return;
    onOutput(terminalLines(text.slice(0, room)));
    room -= text.length;
    if (room <= 0) onOutput("\n(the solver's further output is not shown)\n");
  };
  for (const stream of [child.stdout, child.stderr]) stream?.setEncoding("utf8").on("data", take);
}

function recordingOf(text: string, reports: string, ending: Ending): Recording {
  const heard = reports
    .split("\n")
    .slice(0, -1)
    .map((line) => JSON.parse(line) as Report);
  const { started, refused, thrown }: Report = Object.assign({}, ...heard);
  if (!started) throw new UserError(refused ?? "the stages could not be loaded; mend the error above");
  const trace = text.slice(0, text.lastIndexOf("\n") + 1);
  return thrown === undefined ? { trace, ...ending } : { trace, crash: thrown };
}

export async function recordSearch(request: Request, settings: RecordSettings): Promise<Recording> {
  const { silentSeconds, onOutput, script = childScript("explain") } = settings;
  const child = spawn(process.execPath, ["--enable-source-maps", script], {
    stdio: ["pipe", "pipe", "pipe", "pipe", "pipe"],
    windowsHide: true,
  });
  // A child that fails to load reads nothing, and says why itself.
  child.stdin.on("error", () => undefined).end(serialize(request));
  passOutputOn(child, onOutput);

  let ending: Ending | undefined;
  const stop = (why: Ending): void => {
    ending ??= why;
    child.kill("SIGKILL");
  };
  const overall = setTimeout(stop, 1000 * RUN_SECONDS, {
    stopped: `The solver is stopped here, after ${RUN_SECONDS} s.`,
  });
  let silence: NodeJS.Timeout | undefined;
  const heardFrom = (): void => {
    const crash = `The solver took no further step for ${silentSeconds} s, so it is probably in an endless loop.`;
    clearTimeout(silence);
    silence = setTimeout(() => stop({ crash }), 1000 * Math.min(silentSeconds, RUN_SECONDS));
  };
  const allowance = new Allowance(request.formula.clauseCount);
  let [trace, unfinishedLine, reports] = ["", "", ""];
  child.stdio[TRACE_CHANNEL]?.on("data", (chunk: Buffer) => {
    const text = chunk.toString("latin1");
    const lines = (unfinishedLine + text).split("\n");
    unfinishedLine = lines.pop() ?? "";
    trace += text;
    if (!lines.every((line) => allowance.admits(line)) || trace.length > READ_BYTES) {
      stop({ stopped: "The solver is stopped here, because its trace is too long." });
    }
    heardFrom();
  });
  child.stdio[REPORT_CHANNEL]?.on("data", (chunk: Buffer) => {
    reports += chunk.toString();
    heardFrom();
  });

  try {
    const [code, signal] = await once(child, "close");
    const crash = `The solver's process died (${signal ?? `exit code ${code}`}); it may have run out of memory.`;
    return recordingOf(trace, reports, ending ?? (code === 0 ? {} : { crash }));
  } finally {
    clearTimeout(overall);
    clearTimeout(silence);
  }
}
