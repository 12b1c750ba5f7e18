import { Presets, SingleBar } from "cli-progress";
import { counted } from "../report/numbers.ts";
import { terminalLines } from "../report/terminal.ts";
import type { Progress } from "./pipeline.ts";

interface ProgressBar {
  update(progress: Progress): void;
  /** Prints a line to standard error without tearing the bar. */
  say(line: string): void;
  stop(): void;
}

/** A bar on standard error, if that is a terminal. */
function progressBar(label: string): ProgressBar {
  const format = `${label} {bar} {value}/{total} jobs, {duration_formatted}`;
  const bar = new SingleBar(
    {
      format,
      stream: process.stderr,
      clearOnComplete: true,
      barsize: 30,
      linewrap: true,
      gracefulExit: false,
    },
    Presets.shades_classic,
  );
  let shown = false;
  function stop(): void {
    if (shown) bar.stop();
    shown = false;
  }
  return {
    update({ done, total }: Progress): void {
      if (!process.stderr.isTTY || total === 0) return;
      if (!shown) bar.start(total, done);
      shown = true;
      bar.setTotal(total);
      bar.update(done);
    },
    say(line: string): void {
      if (shown) process.stderr.write("\r\x1b[K");
      process.stderr.write(`${line}\n`);
    },
    stop,
  };
}

export interface TerminalHooks {
  signal: AbortSignal;
  onProgress(progress: Progress): void;
  onWarning(message: string): void;
}

/** Runs work on the pipeline under a bar, with its warnings shown. Returns its result, and how far it got. */
export async function underBar<Result>(
  label: string,
  signal: AbortSignal,
  work: (hooks: TerminalHooks) => Promise<Result>,
): Promise<[Result, Progress]> {
  const bar = progressBar(label);
  let progress: Progress = { done: 0, total: 0, reused: 0 };
  const result = await work({
    signal,
    onWarning: (message) => bar.say(`warning: ${terminalLines(message)}`),
    onProgress(latest) {
      progress = latest;
      bar.update(latest);
    },
  }).finally(bar.stop);
  return [result, progress];
}

/** The same, and then says what the journal saved. */
export async function withProgress<Result>(
  label: string,
  signal: AbortSignal,
  work: (hooks: TerminalHooks) => Promise<Result>,
): Promise<Result> {
  const [result, { done, reused }] = await underBar(label, signal, work);
  if (reused > 0) process.stderr.write(`Ran ${counted(done, "job")}, and took ${reused} from the journal.\n`);
  return result;
}
