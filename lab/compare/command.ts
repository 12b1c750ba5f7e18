// `compare` on a terminal: the progress bar, the findings, the table and Ctrl-C.

import { join } from "node:path";
import { reportReuse, withProgress } from "../../grader/jobs/progress.ts";
import type { Shard } from "../../grader/jobs/queue/options.ts";
import { runSlice } from "../../grader/jobs/queue/run-slice.ts";
import { shellQuoted, terminalText } from "../../shared/text.ts";
import { compare, compareSlice } from "./compare.ts";
import type { Comparison } from "./comparison.ts";
import type { CompareOptions } from "./options.ts";
import { summaryText } from "./report/summary-text.ts";

/** The words as one would type them again. */
export function commandLine(words: string[]): string {
  const quote = (word: string): string => (/["$`!]/.test(word) ? shellQuoted(word) : `"${word}"`);
  return words.map((word) => (/^[\w./:=,@+-]+$/.test(word) ? word : quote(word))).join(" ");
}

/** `more` adds to what is printed, before the line that names the page. */
export async function runCompare(
  { shard, ...options }: CompareOptions & { shard?: Shard },
  more?: (comparison: Comparison) => string,
): Promise<void> {
  if (shard !== undefined) return runSlice(shard, (hooks) => compareSlice({ ...options, ...hooks }, shard));
  const [comparison, progress] = await withProgress("Comparing", (hooks) =>
    compare({ ...options, ...hooks }),
  );
  reportReuse(progress);
  const report = terminalText(join(options.out, "index.html"));
  process.stdout.write(`${summaryText(comparison)}${more?.(comparison) ?? ""}\nReport: ${report}\n`);
}
