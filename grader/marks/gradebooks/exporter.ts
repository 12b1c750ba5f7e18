import type { SubmissionResult } from "../results.ts";

export interface ExportOptions {
  /** The instructor's Canvas gradebook or Moodle grading worksheet. */
  roster?: string;
  /** Canvas's export of a group set. */
  groups?: string;
  /** The encoding of those files, where it is neither Unicode nor Windows-1252. */
  encoding?: string;
  /** The assignment's title in Canvas, or the problem's name in Autolab. */
  column?: string;
  /** Full marks on the platform, where they differ from the rubric's. */
  points?: number;
  /** The id of the submission, for a platform that takes one at a time. */
  submission?: string;
  /** Leaves alone each mark that the roster has already. */
  keepExisting?: boolean;
  /** Told of everyone who gets no mark, and of every guess. */
  warn(message: string): void;
}

export interface RosterEntry {
  /** Of every member, for a team. */
  names: string[];
  /** Whatever identifies them. */
  details: string[];
  /** As the platform wrote it. */
  handedIn?: string;
}

export interface RosterLookup {
  /** For each row, whatever identifies its student. */
  people: string[][];
  entryOf(submission: SubmissionResult): RosterEntry | undefined;
}
