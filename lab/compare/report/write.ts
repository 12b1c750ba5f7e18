// The files of a comparison's output folder.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { writeWhole } from "../../../grader/jobs/files.ts";
import { type Cell, csvText, markedIfNeeded } from "../../../grader/pages/csv.ts";
import { COMPARISON_FILE, type Comparison } from "../comparison.ts";
import { contrasts } from "../statistics/paired.ts";
import { instancesTable, runsTable } from "./instance-tables.ts";
import { comparisonPage } from "./page.ts";
import { familiesTable, standingsTable, tradeOffTable } from "./summary-tables.ts";
import { latexOf, markdownOf } from "./table.ts";

/** One row a run. */
function resultsCsv({ solvers, instances, seeds, runs }: Comparison): string {
  const rounded = (seconds: number): number => Number(seconds.toFixed(4));
  const records = instances.flatMap((instance, place) =>
    solvers.flatMap((solver, index) =>
      runs[index][place].map(
        (run, seed): Record<string, Cell> => ({
          instance: instance.file,
          family: instance.family,
          variables: instance.variables,
          clauses: instance.clauses,
          solver: solver.label,
          spec: solver.spec,
          seed: seeds[seed],
          verdict: run.verdict,
          answer: run.answer,
          cpuSeconds: rounded(run.cpuSeconds),
          wallSeconds: rounded(run.wallSeconds),
          memoryBytes: run.memoryBytes,
          ticks: run.ticks,
          decisions: run.decisions,
          conflicts: run.conflicts,
          propagations: run.propagations,
          limitSeconds: instance.limitSeconds,
          limitTicks: solver.tickLimit,
          machine: run.machine,
          message: run.message,
        }),
      ),
    ),
  );
  return markedIfNeeded(csvText([Object.keys(records[0]), ...records.map(Object.values)]));
}

export function writeComparison(comparison: Comparison, out: string): void {
  mkdirSync(join(out, "tables"), { recursive: true });
  writeWhole(join(out, COMPARISON_FILE), `${JSON.stringify(comparison)}\n`);
  writeWhole(join(out, "results.csv"), resultsCsv(comparison));
  writeWhole(join(out, "index.html"), comparisonPage(comparison));
  const others = [familiesTable, tradeOffTable, instancesTable, runsTable].map((make) => make(comparison));
  for (const table of [standingsTable(comparison, contrasts(comparison)), ...others]) {
    writeWhole(join(out, "tables", `${table.id}.md`), markdownOf(table));
    writeWhole(join(out, "tables", `${table.id}.tex`), latexOf(table));
  }
}
