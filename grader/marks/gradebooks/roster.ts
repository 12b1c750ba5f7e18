// What a Canvas gradebook or a Moodle worksheet knows of the students, beyond what their download tells.
import { UserError } from "../../../shared/errors.ts";
import { canvasRoster } from "./canvas.ts";
import type { ExportOptions, RosterLookup } from "./exporter.ts";
import { moodleRoster } from "./moodle.ts";

export function readRoster(path: string, options: ExportOptions): RosterLookup {
  const problems: string[] = [];
  for (const read of [canvasRoster, moodleRoster]) {
    try {
      return read(path, options);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      problems.push(error.message);
    }
  }
  throw new UserError([...new Set(problems)].join("\n"));
}
