// A page for the staff on each submission: its mark, its reports, its code and its flags, all as text or pictures.
import { mkdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { extname, join } from "node:path";
import { decodeText } from "../../../shared/text.ts";
import { writeWhole } from "../../jobs/files.ts";
import { type Content, type Html, html } from "../../pages/html.ts";
import { formatBytes } from "../../pages/numbers.ts";
import { page } from "../../pages/page.ts";
import { filesUnder, firstBytes } from "../../submissions/entries.ts";
import { ownCode } from "../../submissions/own-code.ts";
import { isReport, isUntouchedNote, REPORTS_NOTE } from "../../submissions/reports.ts";
import type { Submission } from "../../submissions/submission.ts";
import type { ClassCode } from "../copies/search.ts";
import type { Results, SubmissionResult } from "../results.ts";
import { feedbackFileName, STAFF_FOLDER } from "./feedback-files.ts";
import { changeSection, markText } from "./feedback-page.ts";
import { flagEvidence } from "./flag-sections.ts";
import { studentView } from "./student-view.ts";

const PICTURES: Record<string, string> = {
  ".png": "png",
  ".jpg": "jpeg",
  ".jpeg": "jpeg",
  ".gif": "gif",
  ".svg": "svg+xml",
};
/** For all the files of one page. */
const MOST_BYTES = 12 * 2 ** 20;

function contentOf(path: string, bytes: Buffer): Html {
  const picture = PICTURES[extname(path).toLowerCase()];
  if (picture !== undefined)
    return html`<img alt="${path}" src="data:image/${picture};base64,${bytes.toString("base64")}">`;
  const isText = !/\.(pdf|docx?|odt|zip)$/i.test(path) && !decodeText(bytes).includes("\0");
  if (isText) return html`<pre class="wrap">${decodeText(bytes)}</pre>`;
  return html`<a download="${path.split("/").at(-1)}" href="data:application/octet-stream;base64,${bytes.toString("base64")}">Download it</a>`;
}

function staffPage(
  results: Results,
  result: SubmissionResult,
  submission: Submission,
  code: ClassCode,
): string {
  const { folder } = submission;
  const view = studentView(results, result);
  let room = MOST_BYTES;
  function section(path: string): Content {
    const { size } = statSync(join(folder, path));
    const fits = size <= room;
    if (fits) room -= size;
    const content = fits
      ? contentOf(path, readFileSync(join(folder, path)))
      : `At ${formatBytes(size)}, it does not fit on this page.`;
    return html`<details open><summary>${path}</summary>${content}</details>`;
  }
  const reports = filesUnder(folder)
    .filter(isReport)
    .filter((path) => path !== REPORTS_NOTE || !isUntouchedNote(String(firstBytes(join(folder, path), 1024))))
    .map(section);
  const files = Object.keys(ownCode(submission, code.exercises)).map(section);
  const body = html`<h1>${view.name}</h1>
<p class="subtitle">For the course staff. ${result.id} has ${markText(result)} in <a href="../index.html">${results.title}</a>, and sees <a href="../feedback/${encodeURIComponent(feedbackFileName(result.id))}">this feedback</a>.</p>
${changeSection(view)}
<div class="columns"><section><h2>Reports</h2>${reports.length > 0 ? reports : "None was handed in."}</section>
<section><h2>Code</h2>${files}</section></div>
${flagEvidence(results, result, code)}`;
  return page({ title: `${view.name}: ${results.title}`, body, kind: "class" });
}

/** The folder is the grader's own, and is written afresh. */
export function writeStaffPages(
  results: Results,
  submissions: Submission[],
  code: ClassCode,
  out: string,
): void {
  const folder = join(out, STAFF_FOLDER);
  rmSync(folder, { recursive: true, force: true });
  const byId = new Map(results.submissions.map((result) => [result.id, result]));
  for (const submission of submissions) {
    mkdirSync(folder, { recursive: true });
    writeWhole(
      join(folder, feedbackFileName(submission.id)),
      staffPage(results, byId.get(submission.id) as SubmissionResult, submission, code),
    );
  }
}
