// Writes a course folder. It only ever creates files, so running it again brings back what was deleted.
import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { packageText } from "../../../shared/installation.ts";
import { STAGE_NAMES } from "../../../shared/solver.ts";
import { STAGE_FOLDERS } from "../../exercises/exercises.ts";
import { ADJUSTMENT_COLUMNS } from "./adjustments.ts";
import { COURSE_FILES, COURSE_VERSION } from "./course.ts";

const SETTINGS = `# Keep this folder from students: it holds the secret seed. docs/course.md describes each file.
version: ${COURSE_VERSION}
title: SAT solving

# For every time that names no zone itself: here, in adjustments.csv, and in a Moodle worksheet.
# zone: America/New_York

# A due time is written as 2030-03-15T23:59-05:00. A report's points are on top of those in assignments/.
stages:
${STAGE_NAMES.map((stage) => `  ${stage}:\n    due:\n    reportPoints: 0\n`).join("")}
# Work that comes after the grace loses this much of its mark for each day begun since the due time, up to the cap.
late:
  graceMinutes: 0
  percentPerDay: 0
  capPercent: 100
`;

const IGNORED = `# Students' work and marks stay out of the repository.
/downloads
/marks
/workspaces
*.zip
`;

export function initCourse(folder: string): { written: string[]; kept: string[] } {
  const copies = Object.values(STAGE_FOLDERS).flatMap((stage) =>
    ["assignment.yaml", "handout.md"].map((name) => `assignments/${stage}/${name}`),
  );
  const files = new Map([
    [COURSE_FILES.settings, SETTINGS],
    [COURSE_FILES.secret, `${randomBytes(16).toString("hex")}\n`],
    [COURSE_FILES.adjustments, `${ADJUSTMENT_COLUMNS.join(",")}\n`],
    [".gitignore", IGNORED],
    ...copies.map((path): [string, string] => [path, packageText(path).replace(/^# Copy this file.*\n/, "")]),
  ]);
  const kept = [...files.keys()].filter((path) => existsSync(join(folder, path)));
  for (const path of kept) files.delete(path);
  for (const [path, text] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text, {
      flag: "wx",
      mode: path === COURSE_FILES.secret ? 0o600 : 0o666,
    });
  }
  return { written: [...files.keys()], kept };
}
