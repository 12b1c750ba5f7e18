import { Presets, SingleBar } from "cli-progress";
import type { Progress } from "./pipeline.ts";

export interface ProgressBar {
  update(progress: Progress): void;
  /** Prints a line to standard error without tearing the bar. */
  say(line: string): void;
  stop(): void;
}

/** A bar on standard error, if that is a terminal. */
export function progressBar(label: string): ProgressBar {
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
