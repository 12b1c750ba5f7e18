// `compare` on a terminal: the progress bar, the findings, the table and Ctrl-C.
import { join } from "node:path";
import { stoppable } from "../pipeline/interruption.ts";
import { withProgress } from "../pipeline/progress-bar.ts";
import type { Shard } from "../queue/options.ts";
import { runSlice } from "../queue/slice-command.ts";
import { terminalText } from "../report/terminal.ts";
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
    const comparison = await withProgress("Comparing", signal, (hooks) => compare({ ...options, ...hooks }));
    const report = terminalText(join(options.out, "index.html"));
    process.stdout.write(`${summaryText(comparison)}${more?.(comparison) ?? ""}\nReport: ${report}\n`);
  });
}
