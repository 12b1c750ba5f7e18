// `grade` on a terminal: the progress bar, the table, the warnings and Ctrl-C.
import { join } from "node:path";
import { stoppable } from "../pipeline/interruption.ts";
import { withProgress } from "../pipeline/progress-bar.ts";
import type { Shard } from "../queue/options.ts";
import { runSlice } from "../queue/slice-command.ts";
import { terminalLines } from "../report/terminal.ts";
import { grade, gradeSlice } from "./grade.ts";
import type { GradeOptions } from "./options.ts";
import { alarms, resultsTable } from "./summary.ts";

export function runGrade(options: GradeOptions, shard?: Shard): Promise<void> {
  const secret = process.env.SATLADDER_SECRET?.trim();
  // Nothing that the grader starts is to inherit it.
  delete process.env.SATLADDER_SECRET;
  if (shard !== undefined)
    return runSlice(shard, (hooks) => gradeSlice({ ...options, secret, ...hooks }, shard));
  return stoppable(async (signal) => {
    const results = await withProgress("Grading", signal, (hooks) => grade({ ...options, secret, ...hooks }));
    process.stdout.write(`${resultsTable(results)}\nReport: ${join(options.out, "index.html")}\n`);
    if (results.kind !== "ladder" && results.machines.length > 1) {
      const names = terminalLines(results.machines.map(({ name }) => name).join(", "));
      console.error(
        `warning: these times mix machines, and compare fairly only if those are alike: ${names}`,
      );
    }
    for (const line of alarms(results)) console.error(line);
  });
}
