// `grade` on a terminal: the progress bar, the table, the warnings and Ctrl-C.
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { terminalLines } from "../../shared/text.ts";
import { reportReuse, withProgress } from "../jobs/progress.ts";
import type { Shard } from "../jobs/queue/options.ts";
import { runSlice } from "../jobs/queue/run-slice.ts";
import { grade, gradeSlice } from "./grade.ts";
import type { GradeOptions } from "./options.ts";
import { alarms, resultsTable } from "./reports/summary.ts";

export async function runGrade(options: GradeOptions, shard?: Shard): Promise<void> {
  // Left alone, V8 lets its heap grow to four times what is in use before it collects.
  setFlagsFromString("--heap-growing-percent=30");
  const secret = process.env.SATLADDER_SECRET?.trim();
  // Nothing that the grader starts is to inherit it.
  delete process.env.SATLADDER_SECRET;
  if (shard !== undefined)
    return runSlice(shard, (hooks) => gradeSlice({ ...options, secret, ...hooks }, shard));
  const [results, progress] = await withProgress("Grading", (hooks) =>
    grade({ ...options, secret, ...hooks }),
  );
  reportReuse(progress);
  process.stdout.write(`${resultsTable(results)}\nReport: ${join(options.out, "index.html")}\n`);
  if (results.kind !== "ladder" && results.machines.length > 1) {
    const names = terminalLines(results.machines.map(({ name }) => name).join(", "));
    console.error(`warning: these times mix machines, and compare fairly only if those are alike: ${names}`);
  }
  for (const line of alarms(results)) console.error(line);
}
