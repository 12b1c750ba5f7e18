// The way in: from the paths that the instructor names to clean private copies. The originals are only read,
// one file at a time, and no submission can keep another from being collected.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { describeUserError, UserError } from "../../shared/errors.ts";
import { isDiskFull } from "../sandbox/scratch.ts";
import type { Candidate } from "./candidate.ts";
import { discover } from "./discover.ts";
import { type PrepareOptions, prepare } from "./prepare.ts";
import { type Commands, Refusal, type SizeLimits, SUBMISSION_LIMITS, type Submission } from "./submission.ts";

export interface CollectOptions {
  /** Told of files that were passed over, and of ids that had to change. */
  warn?: (message: string) => void;
  /** Folders that are never part of a submission, such as the one that results go to. */
  exclude?: string[];
  /** Marks as late what was handed in after it, where the download gives the time. */
  due?: Date;
  limits?: SizeLimits;
  /** The contest's own commands. With `run`, a program needs no run.sh. */
  commands?: Commands;
  /** Heeded between submissions. */
  signal?: AbortSignal;
}

export async function collectSubmissions(
  paths: string[],
  workFolder: string,
  {
    warn = (): void => {},
    exclude = [],
    due,
    limits = SUBMISSION_LIMITS,
    commands = {},
    signal,
  }: CollectOptions = {},
): Promise<Submission[]> {
  mkdirSync(workFolder, { recursive: true });
  const excluded = new Set(
    [workFolder, ...exclude].flatMap((path) => (existsSync(path) ? [resolve(path), realpathSync(path)] : [])),
  );
  const isExcluded = (source: string): boolean => excluded.has(source);
  const staging = resolve(workFolder, "unpacking");
  rmSync(staging, { recursive: true, force: true });
  mkdirSync(staging, { mode: 0o700 });
  try {
    const newStagingFolder = (): string => mkdtempSync(join(staging, "part-"));
    const candidates: Candidate[] = [];
    for (const path of new Map(paths.map((path) => [resolve(path), path])).values()) {
      if (!existsSync(path)) throw new UserError(`${path}: no such file or folder`);
      const found = await discover(path, { newStagingFolder, isExcluded, warn, commands });
      if (found.length === 0) throw new UserError(`${path}: there are no submissions here`);
      candidates.push(...found);
    }
    const submissions: Submission[] = [];
    for (const candidate of withUniqueIds(latestAttempts(candidates), warn)) {
      signal?.throwIfAborted();
      const scratch = newStagingFolder();
      const submission = await collectOne(candidate, workFolder, { scratch, limits, isExcluded, commands });
      const { submittedAt } = submission;
      submission.late ||= due !== undefined && submittedAt !== undefined && new Date(submittedAt) > due;
      submissions.push(submission);
      rmSync(scratch, { recursive: true, force: true });
    }
    return submissions;
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

async function collectOne(
  candidate: Candidate,
  workFolder: string,
  options: PrepareOptions,
): Promise<Submission> {
  const { id, identities, group, late, submittedAt } = candidate;
  // An id is a student's text, so it never becomes a path.
  const folder = resolve(workFolder, createHash("sha256").update(id).digest("hex").slice(0, 16));
  const handIn = { id, identities, group, late, submittedAt, folder };
  rmSync(folder, { recursive: true, force: true });
  try {
    return { ...handIn, ...(await prepare(candidate, folder, options)) };
  } catch (error) {
    // A full disk is nobody's mark: it stops the grader, which can be run again.
    if (isDiskFull(error)) throw error;
    mkdirSync(folder, { recursive: true });
    const unusable = { ...handIn, kind: "unusable" as const, notes: candidate.notes };
    if (error instanceof Refusal) return { ...unusable, problem: error.message, suggested: error.suggested };
    const cause = describeUserError(error) ?? (error as Error).message;
    return {
      ...unusable,
      graderFault: true,
      problem: `The grader could not read this submission: ${cause}.`,
    };
  }
}

/** A student may be in two downloads. The newer attempt counts, or else the one named later. */
function latestAttempts(candidates: Candidate[]): Candidate[] {
  const latest = new Map<unknown, Candidate>();
  for (const candidate of candidates) {
    const key = candidate.owner ?? candidate.uploads[0].source;
    const rival = latest.get(key);
    const winner = rival !== undefined && (rival.attempt ?? 0) > (candidate.attempt ?? 0) ? rival : candidate;
    const isResubmission = rival !== undefined && rival.attempt !== candidate.attempt;
    const note = isResubmission ? ["There was more than one attempt; the newest was graded."] : [];
    latest.set(key, { ...winner, notes: [...new Set([...note, ...winner.notes])] });
  }
  return [...latest.values()];
}

function withUniqueIds(candidates: Candidate[], warn: (message: string) => void): Candidate[] {
  const wanted = new Set(candidates.map((candidate) => candidate.id.toLowerCase()));
  const given = new Set<string>();
  return candidates.map((candidate) => {
    let { id } = candidate;
    for (let copy = 2; given.has(id.toLowerCase()); copy++) {
      const next = `${candidate.id}~${copy}`;
      if (!wanted.has(next.toLowerCase())) id = next;
    }
    given.add(id.toLowerCase());
    if (id !== candidate.id) {
      warn(`two submissions are named ${candidate.id}; ${candidate.uploads[0]?.source} is graded as ${id}`);
    }
    return { ...candidate, id };
  });
}
