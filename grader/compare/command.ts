// `compare` on a terminal: the progress bar, the findings, the table and Ctrl-C.
import { join } from "node:path";
import { stoppable } from "../pipeline/interruption.ts";
import type { Progress } from "../pipeline/pipeline.ts";
import { progressBar } from "../pipeline/progress-bar.ts";
import type { Shard } from "../queue/options.ts";
import { runSlice } from "../queue/slice-command.ts";
import { counted } from "../report/numbers.ts";
import { terminalLines, terminalText } from "../report/terminal.ts";
import { compare, compareSlice } from "./compare.ts";
import type { Comparison } from "./comparison.ts";
import type { CompareOptions } from "./options.ts";
import { summaryText } from "./report/summary-text.ts";

/** The words as one would type them again. */
export function commandLine(words: string[]): string {
  const quote = (word: string): string =>
    /["$`!]/.test(word) ? `'${word.replaceAll("'", "'\\''")}'` : `"${word}"`;
  return words.map((word) => (/^[\w./:=,@+-]+$/.test(word) ? word : quote(word))).join(" ");
}

export function runCompareSlice(options: CompareOptions, shard: Shard): Promise<void> {
  return runSlice(shard, (hooks) => compareSlice({ ...options, ...hooks }, shard));
}

/** `more` adds to what is printed, before the line that names the page. */
export function runCompare(
  options: CompareOptions,
  more?: (comparison: Comparison) => string,
): Promise<void> {
  return stoppable(async (signal) => {
    const bar = progressBar("Comparing");
    let progress: Progress | undefined;
    const comparison = await compare({
      ...options,
      signal,
      onWarning: (message) => bar.say(`warning: ${terminalLines(message)}`),
      onProgress(latest) {
        progress = latest;
        bar.update(latest);
      },
    }).finally(bar.stop);
    if (progress?.reused)
      bar.say(`Ran ${counted(progress.done, "job")}, and took ${progress.reused} from the journal.`);
    const report = terminalText(join(options.out, "index.html"));
    process.stdout.write(`${summaryText(comparison)}${more?.(comparison) ?? ""}\nReport: ${report}\n`);
  });
}
