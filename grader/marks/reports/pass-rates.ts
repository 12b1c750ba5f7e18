// Where the class struggled: by exercise, by instance and by cause.

import { type Content, type Html, html } from "../../pages/html.ts";
import { formatSeconds, formatShare, roundMark } from "../../pages/numbers.ts";
import { badge, type Column, meter, table } from "../../pages/widgets.ts";
import type { ExerciseResult, RunResult, SubmissionResult } from "../results.ts";
import { rulesOf } from "./common-faults.ts";
import { lostMarks } from "./feedback-page.ts";
import { failureCounts, tally, verdictBadge } from "./verdicts.ts";

const MOST_CAUSES = 8;

function grouped<Item>(items: Item[], keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item)) ?? [];
    groups.set(keyOf(item), group);
    group.push(item);
  }
  return [...groups.values()];
}

function rateColumn<Item>(heading: string, passed: (item: Item) => boolean): Column<Item[]> {
  const share = (items: Item[]): number => items.filter(passed).length / items.length;
  const cell = (items: Item[]): Html =>
    html`<span title="${items.filter(passed).length} of ${items.length}">${meter(share(items), formatShare(share(items)))}</span>`;
  return { heading, cell, sortBy: share, numeric: true };
}

export function exerciseRates(submissions: SubmissionResult[]): Content {
  const groups = grouped(
    submissions.flatMap(({ exercises }) => exercises),
    ({ id }) => id,
  );
  if (groups.length === 0) return undefined;
  const mean = (marks: ExerciseResult[]): number =>
    marks.reduce((sum, { score }) => sum + score, 0) / marks.length;
  const columns: Column<ExerciseResult[]>[] = [
    { heading: "Stage", cell: ([first]) => first.stage },
    { heading: "Exercise", cell: ([first]) => first.title },
    rateColumn("Full marks", (exercise) => !lostMarks(exercise)),
    {
      heading: "Mean",
      cell: (marks) => `${mean(marks).toFixed(1)} / ${roundMark(marks[0].maxScore)}`,
      sortBy: (marks) => mean(marks) / marks[0].maxScore,
      numeric: true,
    },
    {
      heading: "Commonest broken rule",
      cell: (marks) => tally(marks.flatMap(({ brokenRule }) => brokenRule ?? []))[0]?.[0],
    },
  ];
  return html`<h2>Exercises</h2>${table(columns, groups, { id: "exercises" })}`;
}

export function instanceRates(submissions: SubmissionResult[]): Content {
  // A workspace has one run for each exercise, and those have their own table.
  const runs = submissions.flatMap(({ runs }) => runs).filter((run) => run.exercise === undefined);
  const groups = grouped(runs, (run) => run.instance);
  if (groups.length === 0) return undefined;
  const fastest = (runs: RunResult[]): number | undefined =>
    runs
      .filter((run) => run.verdict === "solved")
      .map((run) => run.cpuSeconds)
      .sort((a, b) => a - b)[0];
  const failures = (runs: RunResult[]): Content =>
    failureCounts(runs)
      .slice(0, 3)
      .map(([verdict, count]) => html`<span class="pair">${verdictBadge(verdict)} ${count}</span> `);
  const time: Column<RunResult[]> = {
    heading: "Fastest",
    cell: (runs) => fastest(runs) !== undefined && formatSeconds(fastest(runs) ?? 0),
    sortBy: fastest,
    numeric: true,
  };
  const columns: Column<RunResult[]>[] = [
    {
      heading: "Instance",
      cell: ([first]) => html`${first.instance} ${first.hidden && badge("plain", "hidden")}`,
    },
    rateColumn("Passed", (run) => run.verdict === "solved"),
    time,
    { heading: "Commonest failures", cell: failures },
  ];
  return html`<h2>Instances</h2>${table(columns, groups, { id: "instances" })}`;
}

/** Each cause counts once for a submission, however many of its runs it spoilt. */
export function commonestCauses(submissions: SubmissionResult[]): Content {
  const rules = rulesOf(submissions);
  const verdicts = submissions.flatMap(({ runs }) => [...new Set(runs.map((run) => run.verdict))]);
  const causes = tally(rules.length > 0 ? rules : verdicts.filter((verdict) => verdict !== "solved"));
  if (causes.length === 0) return undefined;
  const columns: Column<[string, number]>[] = [
    { heading: rules.length > 0 ? "Rule" : "Verdict", cell: ([cause]) => cause },
    {
      heading: "Submissions",
      cell: ([, count]) => meter(count / submissions.length, count),
      numeric: true,
    },
  ];
  const rest = causes.slice(MOST_CAUSES).map(([cause, count]) => `${cause} (${count})`);
  return html`<section><h2>${rules.length > 0 ? "Commonest broken rules" : "Commonest failures"}</h2>
${table(columns, causes.slice(0, MOST_CAUSES), { id: "causes", sortable: false })}
${rest.length > 0 && html`<details><summary>${rest.length} more</summary>${rest.join(", ")}</details>`}</section>`;
}
