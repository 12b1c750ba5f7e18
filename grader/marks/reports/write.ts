import { mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { writeWhole } from "../../jobs/files.ts";
import type { Results } from "../results.ts";
import { classPage } from "./class-page.ts";
import { climbPage } from "./climb-page.ts";
import { feedbackFileName } from "./feedback-files.ts";
import { FEEDBACK_FOOTER, feedbackPage } from "./feedback-page.ts";
import { gradesCsv } from "./grades-csv.ts";
import { ladderPage } from "./ladder-page.ts";
import { studentView } from "./student-view.ts";

/** Writes grades.csv, index.html and, for a class, a page for each submission in feedback/. */
export function writeReports(results: Results, outFolder: string): void {
  mkdirSync(outFolder, { recursive: true });
  writeWhole(join(outFolder, "grades.csv"), gradesCsv(results));
  if (results.kind !== "reference") writeFeedback(results, join(outFolder, "feedback"));
  writeWhole(join(outFolder, "index.html"), indexPage(results));
}

function indexPage(results: Results): string {
  if (results.kind !== "reference") return classPage(results);
  return results.climb ? climbPage(results) : ladderPage(results);
}

function writeFeedback(results: Results, folder: string): void {
  mkdirSync(folder, { recursive: true });
  // A page left from an earlier class or rubric could be sent out by mistake.
  const current = new Set(results.submissions.map(({ id }) => feedbackFileName(id)));
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (!entry.isFile() || !entry.name.endsWith(".html") || current.has(entry.name)) continue;
    const file = join(folder, entry.name);
    if (readFileSync(file, "utf8").includes(FEEDBACK_FOOTER)) rmSync(file);
  }
  for (const submission of results.submissions) {
    writeWhole(join(folder, feedbackFileName(submission.id)), feedbackPage(studentView(results, submission)));
  }
}
