// The reports in a submission, which the course staff mark by hand.
import { copyFileSync, existsSync, mkdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";

/** A workspace comes with this file, and a student may write in it. */
export const REPORTS_NOTE = "reports/README.md";

const REPORT = /^reports?\/|^[^/]*report[^/]*\.(md|txt)$|^[^/]*\.(pdf|docx?|odt)$/i;

/** By its path from the top of the work. */
export function isReport(path: string): boolean {
  return REPORT.test(path);
}

export function reportsNote(packCommand: string): string {
  return `Put the report on each stage's experiment here, with its pictures. \`${packCommand}\` hands them in.\n`;
}

export function isUntouchedNote(text: string): boolean {
  return /^Put the report on each stage's experiment here[^\n]* hands them in\.$/.test(text.trim());
}

/** Brings into a workspace the reports that were handed in beside it. */
export function keepReports(from: string, paths: string[], work: string): void {
  const folder = join(work, "reports");
  if (statSync(folder, { throwIfNoEntry: false })?.isFile()) return;
  for (const path of paths.filter((each) => isReport(each) || isReport(basename(each)))) {
    let name = basename(path);
    for (let copy = 2; existsSync(join(folder, name)); copy++) name = `${copy}-${basename(path).slice(-60)}`;
    mkdirSync(folder, { recursive: true });
    copyFileSync(join(from, path), join(folder, name));
  }
}
