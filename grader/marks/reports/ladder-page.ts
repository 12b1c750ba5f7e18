// The page for the reference ladder: what each stage buys over the one before.

import { isWrong } from "../../jobs/verdicts.ts";
import { type Content, type Html, html } from "../../pages/html.ts";
import { counted, formatCount, formatSeconds, formatShare } from "../../pages/numbers.ts";
import { page } from "../../pages/page.ts";
import { type Column, meter, notice, table } from "../../pages/widgets.ts";
import type { Results, RunResult, SubmissionResult } from "../results.ts";
import { footer, warnings } from "./circumstances.ts";
import { verdictBadge } from "./verdicts.ts";

const COUNTS = { Decisions: "decisions", Conflicts: "conflicts", Ticks: "ticks" };

function instanceNames({ submissions }: Results): string[] {
  return [...new Set(submissions.flatMap(({ runs }) => runs.map((run) => run.instance)))];
}

/** What every page about the reference has around its summary. */
export function referencePage(results: Results, summary: Html): string {
  const stages = results.submissions;
  const names = instanceNames(results);
  const wrong = stages.flatMap(({ runs }) => runs.filter((run) => isWrong(run.verdict))).length;
  const body = html`<h1>${results.title}</h1>
<p class="subtitle">${counted(stages.length, "stage")} on ${counted(names.length, "instance")}, every answer checked</p>
${wrong > 0 && notice("bad", `The reference gave ${counted(wrong, "wrong answer")}.`, "That is a fault in satladder.")}
${warnings(results)}
${summary}
<h2>Each instance</h2>
${instanceGrid(results, names)}
${footer(results)}`;
  return page({ title: results.title, body });
}

export function ladderPage(results: Results): string {
  const stages = results.submissions;
  const names = instanceNames(results);
  const solvedBy = stages.map(({ runs }) => new Set(runs.filter(isSolved).map((run) => run.instance)));
  const common = new Set(names.filter((name) => solvedBy.every((solved) => solved.has(name))));
  const solved: Column<SubmissionResult> = {
    heading: "Solved",
    cell: ({ runs }) =>
      meter(runs.filter(isSolved).length / runs.length, `${runs.filter(isSolved).length} / ${runs.length}`),
    numeric: true,
  };
  const stage: Column<SubmissionResult> = {
    heading: "Stage",
    cell: (row) => html`<span class="muted">${stages.indexOf(row) + 1}</span> <b>${row.id}</b>`,
  };
  const summary = html`<h2>The ladder</h2>
${table([stage, solved, ...workColumns(() => true)], stages, { id: "ladder", sortable: false })}
<p class="muted">Sums over all runs. Ticks count memory accesses, so they measure work without a clock. Times include starting Node.js.</p>
${
  common.size > 0 &&
  html`<h2>Like for like</h2><p class="muted">Sums over the ${counted(common.size, "instance")} that every stage solved.</p>
${table([stage, ...workColumns((run) => common.has(run.instance)).slice(0, 3), relativeWork(stages, common)], stages, { id: "common", sortable: false })}`
}`;
  return referencePage(results, summary);
}

function isSolved(run: RunResult): boolean {
  return run.verdict === "solved";
}

function relativeWork(stages: SubmissionResult[], instances: Set<string>): Column<SubmissionResult> {
  const ticks = ({ runs }: SubmissionResult): number =>
    runs.reduce((sum, run) => sum + (instances.has(run.instance) ? (run.statistics?.ticks ?? 0) : 0), 0);
  const most = Math.max(1, ...stages.map(ticks));
  const cell = (stage: SubmissionResult): Html =>
    meter(ticks(stage) / most, formatShare(ticks(stage) / most));
  return { heading: "Ticks, as a share of the most", cell, numeric: true };
}

function workColumns(counts: (run: RunResult) => boolean): Column<SubmissionResult>[] {
  const column = (
    heading: string,
    of: (run: RunResult) => number | undefined,
    format: (total: number) => string,
  ): Column<SubmissionResult> => ({
    heading,
    numeric: true,
    cell: ({ runs }): string => {
      const values = runs.filter(counts).flatMap((run) => of(run) ?? []);
      return values.length === 0 ? "–" : format(values.reduce((sum, value) => sum + value));
    },
  });
  return [
    ...Object.entries(COUNTS).map(([heading, name]) =>
      column(heading, (run) => run.statistics?.[name], formatCount),
    ),
    column("CPU time", (run) => run.cpuSeconds, formatSeconds),
    column("Wall time", (run) => run.wallSeconds, formatSeconds),
  ];
}

/** Instances down, solvers across. */
export function instanceGrid(
  { instances, submissions }: Results,
  names = instances.map(({ name }) => name),
): Html {
  const facts = new Map(instances.map((instance) => [instance.name, instance]));
  const size = (heading: string, field: "variables" | "clauses"): Column<string> => ({
    heading,
    cell: (name) => facts.has(name) && formatCount(facts.get(name)?.[field] ?? 0),
    sortBy: (name) => facts.get(name)?.[field],
    numeric: true,
  });
  const solvers = submissions.map(({ id, runs }): Column<string> => {
    const runOn = new Map(runs.map((run) => [run.instance, run]));
    const timeOn = (run?: RunResult): number | undefined =>
      run && isSolved(run) ? run.cpuSeconds : undefined;
    return {
      heading: id,
      cell: (name) => runCell(runOn.get(name)),
      sortBy: (name) => timeOn(runOn.get(name)),
      numeric: true,
    };
  });
  const columns: Column<string>[] = [
    { heading: "Instance", cell: (name) => name },
    size("Variables", "variables"),
    size("Clauses", "clauses"),
    { heading: "Status", cell: (name) => facts.get(name)?.status ?? "open" },
    ...solvers,
  ];
  return html`${table(columns, names, { id: "grid" })}<p class="muted">CPU time of each solved run, and below it the decisions where the solver counts them. Point at a cell for more.</p>`;
}

function runCell(run: RunResult | undefined): Content {
  if (run === undefined) return undefined;
  const work = Object.values(COUNTS).flatMap((name) =>
    run.statistics?.[name] === undefined ? [] : `${formatCount(run.statistics[name])} ${name}`,
  );
  const shown = isSolved(run) ? formatSeconds(run.cpuSeconds) : verdictBadge(run.verdict);
  const decisions = run.statistics?.decisions;
  const below = decisions !== undefined && html`<br><small class="muted">${formatCount(decisions)}</small>`;
  return html`<span title="${run.message ?? work.join(", ")}">${shown}${below}</span>`;
}
