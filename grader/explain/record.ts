// Gets the trace of one stage's search from a process of its own, and stops that process once the page is full.
import { spawn } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { serialize } from "node:v8";
import { UserError } from "../../shared/errors.ts";
import { childScript } from "../../shared/installation.ts";
import { terminalLines } from "../report/terminal.ts";
import { REPORT_CHANNEL, type Report, type Request, TRACE_CHANNEL } from "./channels.ts";
import { TRACE_BYTES, TRACE_LINES } from "./limits.ts";

export interface Recording {
  trace: string;
  /** Whether the search went on, or would have, after the last line. */
  partial: boolean;
  /** How the solver failed, if it did. */
  crash?: string;
}

export interface RecordSettings {
  /** A solver that takes no step for this long is taken to be in an endless loop. */
  silentSeconds: number;
  /** Takes the start of what the solver prints. */
  onOutput(text: string): void;
  /** The built child script. */
  script?: string;
}

const SHOWN_OUTPUT = 10_000;
/** Starting up may include compiling a workspace, on a busy machine. */
const STARTUP_SECONDS = 60;
const NEWLINE = 0x0a;

function watch(requestFile: string, settings: RecordSettings): Promise<Recording> {
  const { silentSeconds, onOutput, script = childScript("explain") } = settings;
  const child = spawn(process.execPath, ["--enable-source-maps", script, requestFile], {
    stdio: ["ignore", "pipe", "pipe", "pipe", "pipe"],
    windowsHide: true,
  });
  const chunks: Buffer[] = [];
  let [lines, bytes, printed, reports] = [0, 0, 0, ""];
  let stopped: "full" | "silent" | undefined;
  let timer: NodeJS.Timeout | undefined;
  const stop = (why: "full" | "silent"): void => {
    stopped ??= why;
    child.kill("SIGKILL");
  };
  const allow = (seconds: number): void => {
    clearTimeout(timer);
    timer = setTimeout(stop, Math.min(1000 * seconds, 2 ** 31 - 1), "silent");
  };
  allow(STARTUP_SECONDS);
  child.stdio[TRACE_CHANNEL]?.on("data", (chunk: Buffer) => {
    chunks.push(chunk);
    bytes += chunk.length;
    for (const byte of chunk) if (byte === NEWLINE) lines++;
    if (lines > TRACE_LINES || bytes > TRACE_BYTES) stop("full");
    else allow(silentSeconds);
  });
  child.stdio[REPORT_CHANNEL]?.on("data", (chunk: Buffer) => {
    reports += chunk.toString();
    allow(silentSeconds);
  });
  for (const stream of [child.stdout, child.stderr]) {
    stream?.setEncoding("utf8").on("data", (text: string) => {
      if (printed < SHOWN_OUTPUT) onOutput(terminalLines(text.slice(0, SHOWN_OUTPUT - printed)));
      if (printed < SHOWN_OUTPUT && printed + text.length >= SHOWN_OUTPUT)
        onOutput("\n(the solver's further output is not shown)\n");
      printed += text.length;
    });
  }
  return new Promise((resolve, reject) => {
    child.on("error", reject);
    child.on("close", (code, signal) => {
      clearTimeout(timer);
      const heard = reports
        .split("\n")
        .slice(0, -1)
        .map((line) => JSON.parse(line) as Report);
      const { started, refused, thrown }: Report = Object.assign({}, ...heard);
      if (!started)
        return reject(new UserError(refused ?? "the stages could not be loaded; mend the error above"));
      const text = Buffer.concat(chunks).toString();
      const trace = text.slice(0, text.lastIndexOf("\n") + 1);
      let crash = thrown;
      if (stopped === "silent")
        crash ??= `The solver took no further step for ${silentSeconds} s, so it is probably in an endless loop.`;
      else if (code !== 0)
        crash ??= `The solver's process died (${signal ?? `exit code ${code}`}); it may have run out of memory.`;
      resolve(stopped === "full" ? { trace, partial: true } : { trace, partial: crash !== undefined, crash });
    });
  });
}

export async function recordSearch(request: Request, settings: RecordSettings): Promise<Recording> {
  const folder = mkdtempSync(join(tmpdir(), "satladder-explain-"));
  try {
    const file = join(folder, "request");
    writeFileSync(file, serialize(request));
    return await watch(file, settings);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
