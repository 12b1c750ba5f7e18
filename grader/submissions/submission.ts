export interface Identity {
  name?: string;
  email?: string;
  /** The institution's number for the student. */
  studentId?: string;
  platform?: "canvas" | "moodle" | "gradescope";
  /** Canvas's user id, Moodle's participant number, or Gradescope's submission number. */
  platformId?: string;
  /** Canvas's number for the newest file. */
  attachmentId?: string;
}

/** Who handed something in, and when. */
export interface HandIn {
  /** Unique within a class, also on a disk that ignores case. */
  id: string;
  /** Empty when all that we know is the name of a folder or an archive. */
  identities: Identity[];
  group?: string;
  late: boolean;
  /** ISO 8601. */
  submittedAt?: string;
}

/** How a contest starts and builds programs, in place of their run.sh and compile.sh. */
export interface Commands {
  run?: string;
  build?: string;
}

export interface Submission extends HandIn {
  /** A private, repaired copy that holds only plain files and folders. Empty for an unusable submission. */
  folder: string;
  kind: "ladder" | "program" | "unusable";
  /** Why it is unusable, in words for the student. */
  problem?: string;
  /** It is unusable through no fault of the student's, so it must not be marked 0. */
  graderFault?: boolean;
  /** Where there is nothing to run: the commands that its files suggest. */
  suggested?: Commands;
  buildScript?: "compile.sh" | "build.sh";
  /** What was repaired or left out, in words for the student. */
  notes: string[];
}

export interface SizeLimits {
  /** Unpacked, without what is left out (node_modules and the like). */
  bytes: number;
  files: number;
}

export const SUBMISSION_LIMITS: SizeLimits = { bytes: 256 * 2 ** 20, files: 10_000 };
export const DOWNLOAD_LIMITS: SizeLimits = { bytes: 16 * 2 ** 30, files: 500_000 };

/** What a student sent cannot be graded. The message is a sentence for that student. */
export class Refusal extends Error {
  override name = "Refusal";

  constructor(
    message: string,
    readonly suggested?: Commands,
  ) {
    super(message);
  }
}

export function tooLarge(limits: SizeLimits): Refusal {
  return new Refusal(`Unpacked, it is larger than the limit of ${limits.bytes / 2 ** 20} MiB.`);
}

/** "a, b, c and 4 more", for notes that must stay short. */
export function someOf(names: Iterable<string>, shown = 5): string {
  const all = [...names];
  const rest = all.length > shown ? ` and ${all.length - shown} more` : "";
  return all.slice(0, shown).join(", ") + rest;
}

/** A note that lists the names, or none if there are none. */
export function noteOn(what: string, names: string[], shown?: number): string[] {
  return names.length === 0 ? [] : [`${what}: ${someOf(names, shown)}.`];
}
