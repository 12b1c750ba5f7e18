// One student's page. It stands alone, so it can be sent as it is. Only a large public instance is a link to a file.

import { type Content, type Html, html, trustedHtml } from "../../pages/html.ts";
import { formatBytes, formatSeconds, roundMark } from "../../pages/numbers.ts";
import { page } from "../../pages/page.ts";
import { badge, type Column, list, meter, notice, table, tiles } from "../../pages/widgets.ts";
import type { ExerciseResult } from "../results.ts";
import {
  PROVISIONAL_NOTE,
  type PublicRun,
  penaltyNote,
  SHUFFLED_NOTE,
  type StudentView,
  WITHHELD_NOTE,
} from "./student-view.ts";
import { VERDICT_MEANINGS, verdictBadge } from "./verdicts.ts";

/** How an earlier page of ours is known from the instructor's own files. */
export const FEEDBACK_FOOTER = "<footer>Feedback from satladder</footer>";

export function feedbackPage(view: StudentView): string {
  const penalty = penaltyNote(view);
  const body = html`<h1>${view.name} ${view.late && badge("warn", "late")}</h1>
<p class="subtitle">${view.title}</p>
${headline(view)}
${view.score === undefined && notice("warn", "There is no mark yet.", PROVISIONAL_NOTE)}
${view.problem !== undefined && notice("bad", "This submission could not be graded.", view.problem)}
${penalty !== undefined && notice("bad", "Penalty.", penalty)}
${view.outputWithheld && notice("plain", "Output withheld.", WITHHELD_NOTE)}
${changeSection(view)}
${buildSection(view)}
${exerciseSections(view.exercises)}
${view.shuffled && html`<p class="muted">${SHUFFLED_NOTE}</p>`}
${view.exercises.length === 0 && runSections(view.publicRuns)}
${hiddenSection(view)}
${view.notes.length > 0 && html`<h2>What the grader changed in its copy of your files</h2>${list(view.notes)}`}
${trustedHtml(FEEDBACK_FOOTER)}`;
  return page({ title: `${view.name}: ${view.title}`, body });
}

function headline({ score, maxScore, contest, exercises }: StudentView): Content {
  if (score === undefined) return undefined;
  const figures: [Content, string][] = [[`${score} / ${maxScore}`, "mark"]];
  const passed = exercises.filter((exercise) => !lostMarks(exercise)).length;
  if (exercises.length > 0) figures.push([`${passed} / ${exercises.length}`, "exercises with full marks"]);
  if (contest !== undefined) figures.push([`${contest.solved} / ${contest.instances}`, "instances solved"]);
  if (contest?.par2 !== undefined) figures.push([formatSeconds(contest.par2), "PAR-2 (lower is better)"]);
  if (contest?.rank !== undefined && contest.entrants > 1) {
    figures.push([`${contest.rank} of ${contest.entrants}`, "place"]);
  }
  return tiles(figures);
}

export function lostMarks({ score, maxScore }: { score: number; maxScore: number }): boolean {
  return roundMark(score) < roundMark(maxScore);
}

export function markText({ score, maxScore }: { score: number; maxScore: number }): string {
  return `${roundMark(score)} / ${roundMark(maxScore)}`;
}

export function partsText({ parts = [] }: ExerciseResult): string {
  return parts.map((part) => `${part.name} ${markText(part)}`).join(", ");
}

export function signed(points: number): string {
  return points === 0 ? "" : `${points > 0 ? "+" : "−"}${roundMark(Math.abs(points))}`;
}

export function changeSection({ adjusted, score }: StudentView): Content {
  if (adjusted === undefined) return undefined;
  const rows: [Content, Content][] = [
    ["The machine's mark", adjusted.machineScore],
    ...adjusted.changes.map(({ what, points, comment }): [Content, Content] => [
      html`${what}${comment && html`<pre class="wrap">${comment}</pre>`}`,
      signed(points),
    ]),
    [html`<b>Total</b>`, html`<b>${score}</b>`],
  ];
  const columns: Column<[Content, Content]>[] = [
    { heading: "", cell: ([what]) => what },
    { heading: "Points", cell: ([, points]) => points, numeric: true },
  ];
  return html`<h2>How the mark comes about</h2>${table(columns, rows, { id: "changes", sortable: false })}`;
}

function buildSection({ buildLog, publicRuns, hiddenVerdicts }: StudentView): Content {
  if (buildLog === undefined || buildLog.trim() === "") return undefined;
  const verdicts = [...publicRuns.map((run) => run.verdict), ...hiddenVerdicts.map(([verdict]) => verdict)];
  const log = html`<pre class="wrap">${buildLog}</pre>`;
  if (verdicts.includes("build-failed")) return html`<h2>The build failed</h2>${log}`;
  return html`<details><summary>What the build printed</summary>${log}</details>`;
}

function exerciseSections(exercises: ExerciseResult[]): Content {
  if (exercises.length === 0) return undefined;
  const anchor = (exercise: ExerciseResult): string => `exercise-${exercises.indexOf(exercise) + 1}`;
  const explained = exercises.filter((exercise) => lostMarks(exercise) && exercise.feedback.trim() !== "");
  const columns: Column<ExerciseResult>[] = [
    { heading: "Stage", cell: (exercise) => exercise.stage },
    {
      heading: "Exercise",
      cell: (exercise) =>
        explained.includes(exercise)
          ? html`<a href="#${anchor(exercise)}">${exercise.title}</a>`
          : exercise.title,
    },
    { heading: "Parts", cell: (exercise) => html`<span class="muted">${partsText(exercise)}</span>` },
    { heading: "", cell: (exercise) => meter(exercise.score / exercise.maxScore), numeric: true },
    { heading: "Mark", cell: markText, numeric: true },
  ];
  const card = (exercise: ExerciseResult): Html => html`<section class="card" id="${anchor(exercise)}">
<h3>${exercise.title} ${badge("plain", markText(exercise))} ${exercise.brokenRule && badge("bad", exercise.brokenRule)}</h3>
<pre class="wrap">${exercise.feedback}</pre></section>`;
  return html`<h2>Marks by exercise</h2>${table(columns, exercises, { id: "exercises", sortable: false })}
${explained.length > 0 && html`<h2>Where marks were lost</h2>${explained.map(card)}`}`;
}

function fileLink({ file }: PublicRun): Content {
  if (file === undefined) return undefined;
  const { path, text } = file;
  if (text === undefined) {
    return html`<div>The exact file that it was given is <a href="../${encodeURI(path)}">${path}</a>, which the course staff have.</div>`;
  }
  const address = `data:text/plain;base64,${Buffer.from(text).toString("base64")}`;
  return html`<div><a download="${path.split("/").at(-1)}" href="${address}">Download the exact file that it was given</a></div>`;
}

function runSections(runs: PublicRun[]): Content {
  if (runs.length === 0) return undefined;
  if (runs.every((run) => run.verdict === "build-failed")) {
    return html`<p>Nothing was run. ${runs[0].message ?? VERDICT_MEANINGS["build-failed"]}</p>`;
  }
  const explanation = (run: PublicRun): Content =>
    run.verdict !== "solved" &&
    html`<span class="message">${run.message ?? VERDICT_MEANINGS[run.verdict]}</span>
${run.output && html`<details><summary>The end of its output</summary><pre class="wrap">${run.output}</pre></details>`}${fileLink(run)}`;
  const columns: Column<PublicRun>[] = [
    { heading: "Instance", cell: (run) => run.instance },
    { heading: "Verdict", cell: (run) => verdictBadge(run.verdict) },
    {
      heading: "CPU time",
      cell: (run) => formatSeconds(run.cpuSeconds),
      sortBy: (run) => run.cpuSeconds,
      numeric: true,
    },
    {
      heading: "Memory",
      cell: (run) => formatBytes(run.memoryBytes),
      sortBy: (run) => run.memoryBytes,
      numeric: true,
    },
  ];
  if (runs.some((run) => run.verdict !== "solved"))
    columns.push({ heading: "What happened", cell: explanation });
  return html`<h2>Instances</h2>${table(columns, runs, { id: "runs" })}`;
}

function hiddenSection({ hiddenVerdicts }: StudentView): Content {
  if (hiddenVerdicts.length === 0) return undefined;
  const columns: Column<StudentView["hiddenVerdicts"][number]>[] = [
    { heading: "Verdict", cell: ([verdict]) => verdictBadge(verdict) },
    { heading: "Runs", cell: ([, count]) => count, numeric: true },
    { heading: "Meaning", cell: ([verdict]) => VERDICT_MEANINGS[verdict] },
  ];
  return html`<h2>Hidden instances</h2><p class="muted">They count towards the mark. Only their verdicts are shown.</p>
${table(columns, hiddenVerdicts, { id: "hidden", sortable: false })}`;
}
