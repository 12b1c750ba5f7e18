// The tables with a row for each instance, or about one instance.
import { formatBytes, formatCount } from "../../../grader/pages/numbers.ts";
import type { Run } from "../comparison.ts";
import type { Measure } from "../options.ts";
import { median, rankOf } from "../statistics/averages.ts";
import { type Cost, isSolved, type View } from "../statistics/measures.ts";
import { meanCost, rankedCosts, typicalCost } from "../statistics/spread.ts";
import { formatAmount, formatCost, measureName } from "./figures.ts";
import { type Cell, figure, plain, type Table, withBest } from "./table.ts";

function costCell(cost: Cost | undefined, measure: Measure): Cell {
  // What did not finish sorts after all that did.
  return { text: formatCost(cost, measure), order: cost && (cost.finished ? cost.value : Number.MAX_VALUE) };
}

function medianOf({ seeds }: View): string {
  return seeds.length > 1 ? `, median of ${seeds.length} seeds` : "";
}

export function instancesTable(view: View): Table {
  const rows = view.instances.map(({ name, family, status, variables, clauses }, instance) => {
    const costs = view.solvers.map((_, solver) => typicalCost(view, solver, instance));
    const cells = costs.map((cost) => costCell(cost, view.measure));
    return [
      ...[name, family, status ?? "unknown"].map(plain),
      ...[variables, clauses].map((count) => figure(count, formatCount)),
      ...withBest(cells, (solver) => costs[solver]?.finished === true),
    ];
  });
  const labels = view.solvers.map(({ label }) => label);
  return {
    id: "instances",
    title: `Each instance's ${measureName(view, view.measure)}${medianOf(view)}`,
    headings: ["Instance", "Family", "Answer", "Variables", "Clauses", ...labels],
    textColumns: 3,
    rows,
  };
}

/** Such as "SAT", or "SAT ×2, timeout ×1". */
function answersOf(runs: Run[]): string {
  const words = runs.map((run) =>
    isSolved(run) ? `${run.answer}${run.unconfirmed ? "?" : ""}` : run.verdict,
  );
  const kinds = [...new Set(words)];
  if (kinds.length === 1) return kinds[0];
  return kinds.map((kind) => `${kind} ×${words.filter((word) => word === kind).length}`).join(", ");
}

export function runsTable(view: View): Table {
  const counts = ["ticks", "decisions", "conflicts"] as const;
  const rows = view.instances.flatMap(({ name, variables, clauses }, instance) =>
    view.solvers.map(({ label }, solver) => {
      const runs = view.runs[solver][instance];
      const cpu = typicalCost({ ...view, clock: "cpu", measure: "time" }, solver, instance);
      const cpuSeconds = median(runs.map((run) => run.cpuSeconds));
      return [
        ...[name, label, answersOf(runs)].map(plain),
        ...[variables, clauses].map((count) => figure(count, formatCount)),
        view.clock === "cpu"
          ? costCell(cpu, "time")
          : figure(cpuSeconds, (value) => formatAmount(value, "time")),
        figure(median(runs.map((run) => run.memoryBytes)) || undefined, formatBytes),
        ...counts.map((measure) => costCell(typicalCost({ ...view, measure }, solver, instance), measure)),
      ];
    }),
  );
  const headings = ["Instance", "Solver", "Answer", "Variables", "Clauses", "CPU time", "Memory"];
  return {
    id: "runs",
    title: `Each solver on each instance${medianOf(view)}`,
    headings: [...headings, "Ticks", "Decisions", "Conflicts"],
    textColumns: 3,
    rows,
  };
}

export function spreadTable(view: View, instance: number): Table {
  const rows = view.solvers.map(({ label }, solver) => {
    const costs = rankedCosts(view, solver, instance);
    const at = (share: number): Cost | undefined => costs[rankOf(share, costs.length)];
    return [
      plain(label),
      figure(view.runs[solver][instance].filter(isSolved).length, formatCount),
      ...[at(0), at(0.5), meanCost(costs), at(0.9), at(1)].map((cost) => costCell(cost, view.measure)),
    ];
  });
  return {
    id: "spread",
    title: `The spread of ${measureName(view, view.measure)} on ${view.instances[instance].name}`,
    headings: ["Solver", `Solved of ${view.seeds.length}`, "Best", "Median", "Mean", "90% within", "Worst"],
    textColumns: 1,
    rows,
  };
}
