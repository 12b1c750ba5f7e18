// The instructor's page. It names students and hidden instances, so it is not for the class.

import { isWrong } from "../../jobs/verdicts.ts";
import { type Content, type Html, html } from "../../pages/html.ts";
import { counted, formatSeconds, formatShare } from "../../pages/numbers.ts";
import { page } from "../../pages/page.ts";
import { badge, type Column, list, notice, table, tiles } from "../../pages/widgets.ts";
import type { Results, SubmissionResult } from "../results.ts";
import { footer, warnings } from "./circumstances.ts";
import { ruleExamples, zeroNotice } from "./common-faults.ts";
import { histogram, median } from "./distribution.ts";
import { feedbackFileName, STAFF_FOLDER } from "./feedback-files.ts";
import { lostMarks, markText } from "./feedback-page.ts";
import { flagTable } from "./flag-sections.ts";
import { statusOf } from "./grades-csv.ts";
import { instanceGrid } from "./ladder-page.ts";
import { commonestCauses, exerciseRates, instanceRates } from "./pass-rates.ts";
import { displayName, isProvisional } from "./student-view.ts";
import { tally } from "./verdicts.ts";

/** Up to this many programs fit side by side, instance by instance. */
const WIDEST_GRID = 6;

export function classPage(results: Results): string {
  const { submissions, title, kind } = results;
  const marked = submissions.filter((submission) => !isProvisional(submission));
  // A damaged archive says nothing about how hard an exercise is.
  const ran = marked.filter((submission) => statusOf(submission) !== "unusable");
  const shown = submissions.filter((submission) => statusOf(submission) !== "unusable");
  const fitsGrid =
    kind === "contest" &&
    submissions.length <= WIDEST_GRID &&
    submissions.every((each) => each.exercises.length === 0);
  const body = html`<h1>${title}</h1>
<p class="subtitle">For the course staff: this page names students and hidden instances.</p>
${results.classFailure === undefined && zeroNotice(marked)}
${warnings(results)}
${summary(submissions, marked)}
${unusable(marked)}
${marked.length > 1 && html`<div class="columns"><section><h2>Marks</h2>${histogram(marked.map(shareOf))}</section>${commonestCauses(ran)}</div>`}
${exerciseRates(ran)}
${fitsGrid ? html`<h2>Instances</h2>${instanceGrid({ ...results, submissions: shown })}` : instanceRates(ran)}
${ruleExamples(ran)}
${flagTable(results)}
<h2>Leaderboard</h2>
${leaderboard(results, marked)}
${footer(results)}`;
  return page({ title, body, kind: "class" });
}

function shareOf({ score, maxScore }: SubmissionResult): number {
  return maxScore > 0 ? score / maxScore : 0;
}

function summary(all: SubmissionResult[], marked: SubmissionResult[]): Html {
  const shares = marked.map(shareOf);
  const mean = shares.reduce((sum, share) => sum + share, 0) / shares.length;
  return tiles([
    [all.length, all.length === 1 ? "submission" : "submissions"],
    [marked.length > 0 ? formatShare(median(shares)) : "–", "median mark"],
    [marked.length > 0 ? formatShare(mean) : "–", "mean mark"],
    [marked.filter((submission) => !lostMarks(submission)).length, "with full marks"],
    [all.filter((submission) => submission.late).length, "late"],
  ]);
}

function feedbackLink(submission: SubmissionResult): Html {
  const address = `feedback/${encodeURIComponent(feedbackFileName(submission.id))}`;
  return html`<a href="${address}" title="${submission.id}">${displayName(submission)}</a>`;
}

function unusable(submissions: SubmissionResult[]): Content {
  const refused = submissions.filter((submission) => statusOf(submission) === "unusable");
  if (refused.length === 0) return undefined;
  const reasons = list(refused.map((submission) => html`${feedbackLink(submission)}: ${submission.problem}`));
  return notice(
    "warn",
    `Nothing could be run for ${counted(refused.length, "submission")}, marked 0.`,
    reasons,
  );
}

function remarks(submission: SubmissionResult): Content {
  const status = statusOf(submission);
  const wrong = submission.runs.filter((run) => isWrong(run.verdict)).length;
  const shown = [
    status !== "graded" && badge(status === "grader-error" ? "bad" : "warn", status),
    wrong > 0 && badge("bad", counted(wrong, "wrong answer")),
    submission.late && badge("warn", "late"),
    Boolean(submission.flags?.length) && badge("warn", "flagged"),
    submission.changes?.some(({ points }) => points !== 0) && badge("plain", "adjusted"),
    submission.notes.length > 0 &&
      html`<span title="${submission.notes.join("\n")}">${badge("plain", "repaired")}</span>`,
  ];
  return shown.map((remark) => remark && html`${remark} `);
}

function leaderboard({ submissions, kind, penalty }: Results, marked: SubmissionResult[]): Html {
  const place = (submission: SubmissionResult): number | undefined => {
    if (isProvisional(submission)) return undefined;
    if (kind === "contest") return submission.rank;
    return 1 + marked.filter((other) => lostMarks({ score: submission.score, maxScore: other.score })).length;
  };
  const places = new Map(submissions.map((submission) => [submission, place(submission)]));
  const namesakes = new Map(tally(submissions.map(displayName)));
  const last = submissions.length + 1;
  const rows = submissions.toSorted((a, b) => (places.get(a) ?? last) - (places.get(b) ?? last));
  const timed: Column<SubmissionResult>[] = [
    { heading: "Solved", cell: ({ solved }) => solved, numeric: true },
    {
      heading: "PAR-2",
      cell: ({ par2 }) => par2 !== undefined && formatSeconds(par2),
      sortBy: ({ par2 }) => par2,
      numeric: true,
    },
  ];
  const columns: Column<SubmissionResult>[] = [
    { heading: "Place", cell: (submission) => places.get(submission), numeric: true },
    {
      heading: "Submission",
      cell: (each) => [feedbackLink(each), Number(namesakes.get(displayName(each))) > 1 && ` (${each.id})`],
    },
    {
      heading: "Mark",
      cell: (submission) => (isProvisional(submission) ? "none yet" : markText(submission)),
      sortBy: (submission) => (isProvisional(submission) ? undefined : submission.score),
      numeric: true,
    },
    ...(kind === "contest" ? timed : []),
    {
      heading: "Work",
      cell: ({ id }) =>
        html`<a href="${STAFF_FOLDER}/${encodeURIComponent(feedbackFileName(id))}">code and reports</a>`,
    },
    { heading: "Remarks", cell: remarks },
  ];
  const caption = `PAR-2 adds up CPU times, with twice the limit for each instance that was not solved. A wrong answer cancels ${penalty === 0 ? "nothing" : "solved ones"}.`;
  return html`${table(columns, rows, { id: "submissions" })}${kind === "contest" && html`<p class="muted">${caption}</p>`}`;
}
