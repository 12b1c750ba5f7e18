// Jobs on a terminal: the progress bar, the warnings and Ctrl-C.
import { Presets, SingleBar } from "cli-progress";
import { terminalLines } from "../../shared/text.ts";
import { counted } from "../pages/numbers.ts";
import { stoppable } from "./interruption.ts";
import type { Progress } from "./pipeline.ts";

export interface TerminalHooks {
  signal: AbortSignal;
  onProgress(progress: Progress): void;
  onWarning(message: string): void;
}

/** Runs work on the pipeline, under a bar if standard error is a terminal. Returns its result, and its job counts. */
export async function withProgress<Result>(
  label: string,
  work: (hooks: TerminalHooks) => Promise<Result>,
): Promise<[Result, Progress]> {
  const { stderr } = process;
  const format = `${label} {bar} {value}/{total} jobs, {duration_formatted}`;
  const bar = new SingleBar(
    { format, stream: stderr, clearOnComplete: true, barsize: 30, linewrap: true, gracefulExit: false },
    Presets.shades_classic,
  );
  let progress: Progress = { done: 0, total: 0, reused: 0 };
  let shown = false;
  function onProgress(latest: Progress): void {
    progress = latest;
    if (!stderr.isTTY || latest.total === 0) return;
    if (!shown) bar.start(latest.total, latest.done);
    shown = true;
    bar.setTotal(latest.total);
    bar.update(latest.done);
  }
  function onWarning(message: string): void {
    stderr.write(`${shown ? "\r\x1b[K" : ""}warning: ${terminalLines(message)}\n`);
  }
  const result = await stoppable((signal) =>
    work({ signal, onProgress, onWarning }).finally(() => bar.stop()),
  );
  return [result, progress];
}

export function describeProgress({ done, reused }: Progress): string {
  return `${counted(done, "job")}, and took ${reused} from the journal.`;
}

/** Says what the journal saved, if anything. */
export function reportReuse(progress: Progress): void {
  if (progress.reused > 0) process.stderr.write(`Ran ${describeProgress(progress)}\n`);
}
