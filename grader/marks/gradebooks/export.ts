import { existsSync, mkdirSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { UserError } from "../../../shared/errors.ts";
import type { StageName } from "../../../shared/solver.ts";
import { terminalLines } from "../../../shared/text.ts";
import { writeWhole } from "../../jobs/files.ts";
import { counted } from "../../pages/numbers.ts";
import { rulesHash } from "../course/course.ts";
import { type Results, readResults } from "../results.ts";
import { autolabOutput } from "./autolab.ts";
import { canvasGradebook } from "./canvas.ts";
import type { ExportOptions } from "./exporter.ts";
import { feedbackZip } from "./feedback-zip.ts";
import { gradescopeResults } from "./gradescope.ts";
import { moodleWorksheet } from "./moodle.ts";
import { prairieLearnResults } from "./prairielearn.ts";

/** Returns the text of the file that the platform takes. */
type Exporter = (results: Results, options: ExportOptions) => string;
type Option = Exclude<keyof ExportOptions, "warn">;

const PLATFORMS = {
  canvas: {
    write: canvasGradebook,
    takes: ["roster", "groups", "encoding", "column", "points", "keepExisting"],
  },
  moodle: { write: moodleWorksheet, takes: ["roster", "encoding", "keepExisting"] },
  gradescope: { write: gradescopeResults, takes: ["submission", "points"] },
  autolab: { write: autolabOutput, takes: ["submission", "points", "column"] },
  prairielearn: { write: prairieLearnResults, takes: ["submission"] },
} satisfies Record<string, { write: Exporter; takes: Option[] }>;

export type Platform = keyof typeof PLATFORMS;

/** Why these may not be the course's final marks. */
function doubtsAbout({ course }: Results): string[] {
  if (course === undefined) return [];
  const { folder, stage, hash, notices, unmarkedReports } = course;
  const isStale =
    folder !== undefined && existsSync(folder) && rulesHash(folder, stage as StageName) !== hash;
  return [
    isStale &&
      "assignment.yaml, course.yaml or adjustments.csv has changed since these marks were made; run grade again",
    unmarkedReports > 0 &&
      `${counted(unmarkedReports, "report")} without a mark in adjustments.csv: each counts as 0`,
    ...notices,
  ].filter((doubt) => doubt !== false);
}

/** The text of the file that a platform takes, from the results that `grade` left at `resultsPath`. */
function exportResults(resultsPath: string, platform: Platform, options: ExportOptions): string {
  const { write, takes } = PLATFORMS[platform];
  for (const [name, value] of Object.entries(options)) {
    const applies = value === undefined || name === "warn" || (takes as string[]).includes(name);
    const flag = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    if (!applies) throw new UserError(`--${flag} does not go with --to ${platform}`);
  }
  const results = readResults(resultsPath);
  if (results.submissions.length === 0)
    throw new UserError(`${resultsPath}: there are no submissions to export`);
  for (const doubt of doubtsAbout(results)) options.warn(doubt);
  return write(results, options);
}

/** Writes to the file `out`, or without one to standard output. */
export function runExport(
  resultsPath: string,
  platform: Platform,
  out: string | undefined,
  options: ExportOptions,
): void {
  const inputs = [resultsPath, join(resultsPath, "results.json"), options.roster, options.groups];
  const isOut = (path: string | undefined): boolean =>
    path !== undefined &&
    out !== undefined &&
    existsSync(path) &&
    existsSync(out) &&
    realpathSync(path) === realpathSync(out);
  if (inputs.some(isOut))
    throw new UserError(`${out}: this is what the export is made from; give --out another name`);
  const text = exportResults(resultsPath, platform, options);
  if (out === undefined) return void process.stdout.write(process.stdout.isTTY ? terminalLines(text) : text);
  mkdirSync(dirname(out), { recursive: true });
  writeWhole(out, text);
}

export async function runFeedbackExport(
  resultsPath: string,
  platform: Platform,
  zip: string,
  warn: ExportOptions["warn"],
): Promise<void> {
  if (platform !== "canvas" && platform !== "moodle")
    throw new UserError(`--feedback does not go with --to ${platform}`);
  if (!/\.zip$/i.test(zip)) throw new UserError(`${zip} is no name for a zip file; end it with .zip`);
  const bytes = await feedbackZip(readResults(resultsPath), platform, warn);
  mkdirSync(dirname(zip), { recursive: true });
  writeWhole(zip, bytes);
}
