// results.json: what `grade` found. Reports and exports are made from this alone.
// It is the instructor's file: it names hidden instances, but never holds the secret seed.

import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { UserError } from "../../shared/errors.ts";
import { decodeText } from "../../shared/text.ts";
import { CAUSES, VERDICTS } from "../jobs/verdicts.ts";

export const RESULTS_VERSION = 1;

const status = z.enum(["SAT", "UNSAT"]);

const limits = z.object({
  cpuSeconds: z.number(),
  wallSeconds: z.number(),
  memoryBytes: z.number(),
  processes: z.number(),
  outputBytes: z.number(),
  fileBytes: z.number(),
});

const machine = z.object({
  name: z.string(),
  processor: z.string(),
  cores: z.number(),
  memoryBytes: z.number(),
  system: z.string(),
  node: z.string(),
});

const run = z.object({
  instance: z.string(),
  verdict: z.enum(VERDICTS),
  cpuSeconds: z.number(),
  wallSeconds: z.number(),
  memoryBytes: z.number(),
  /** Students may see a hidden run's verdict, but not its instance, message or output. */
  hidden: z.boolean().default(false),
  /** What the solver claimed. */
  answer: status.optional(),
  /** Why the verdict is what it is. It may quote the student's output. */
  message: z.string().optional(),
  /** The end of what a failed run printed. */
  output: z.string().optional(),
  /** The limit that stopped the run. */
  limit: limits.keyof().optional(),
  /** A failure that the contest's settings may be to blame for. */
  cause: z.enum(CAUSES).optional(),
  /** Above 1 when the run ended near its time limit and was repeated. */
  attempts: z.number().optional(),
  /** The solver's own `c name: value` counts. No mark rests on them. */
  statistics: z.record(z.string(), z.number()).optional(),
  /** The `name` of one of `machines`. */
  machine: z.string().optional(),
  /** The `id` of the exercise that this run tested. */
  exercise: z.string().optional(),
});

const exercise = z.object({
  /** Unique within a submission, and the same in every submission. */
  id: z.string(),
  title: z.string(),
  stage: z.string().optional(),
  score: z.number(),
  maxScore: z.number(),
  /** The marks apart, such as "correctness" and "efficiency". They add up to the exercise's. */
  parts: z.array(z.object({ name: z.string(), score: z.number(), maxScore: z.number() })).optional(),
  /** Plain text for the student, to be set in a fixed-width font. It never shows a hidden instance. */
  feedback: z.string().default(""),
  /** The name of the referee's rule that was broken. */
  brokenRule: z.string().optional(),
  /** Whether a platform should keep it from students until marks are published. */
  hidden: z.boolean().default(false),
});

const identity = z.object({
  name: z.string().optional(),
  email: z.string().optional(),
  /** The institution's number for the student. */
  studentId: z.string().optional(),
  platform: z.enum(["canvas", "moodle", "gradescope"]).optional(),
  /** Canvas's user id, Moodle's participant number, or Gradescope's submission number. */
  platformId: z.string().optional(),
  /** Canvas's number for the newest file, which its re-upload of feedback asks for. */
  attachmentId: z.string().optional(),
});

/** A step from the machine's mark to the course's. */
const change = z.object({ what: z.string(), points: z.number(), comment: z.string().optional() });

/** A sign of copied work, for the staff to look into. It changes no mark. */
const flag = z.object({
  kind: z.enum(["reference-copy", "similar"]),
  /** The other submission's id, or "reference". */
  with: z.string(),
  /** How much of the unusual code of one is in the other, from 0 to 1. */
  share: z.number(),
  /** Absent where two programs were compared whole. */
  stage: z.string().optional(),
  /** The ids of the reference's exercises that were found, where that is less than the stage. */
  exercises: z.array(z.string()).optional(),
});

const submission = z.object({
  id: z.string(),
  /** "unusable" is a submission with nothing to run, such as a damaged archive; `problem` says why. */
  kind: z.enum(["ladder", "program", "reference", "unusable"]),
  /** Several for a group; none where no platform gave any. */
  identities: z.array(identity).default([]),
  group: z.string().optional(),
  /** As a roster has it. */
  name: z.string().optional(),
  late: z.boolean().default(false),
  /** An ISO 8601 time. */
  submittedAt: z.string().optional(),
  /** What was repaired or left out on the way in, for the student to read. */
  notes: z.array(z.string()).default([]),
  problem: z.string().optional(),
  buildLog: z.string().optional(),
  score: z.number(),
  maxScore: z.number(),
  /** With the points of `changes`, this adds up to `score`. */
  machineScore: z.number().optional(),
  changes: z.array(change).optional(),
  /** The instructor has set the total, so it stands even after a grader error. */
  isSetByHand: z.boolean().optional(),
  /** A grader error touched this mark, so it is provisional. */
  incomplete: z.boolean().default(false),
  /** Timed grading only: instances solved, PAR-2 in seconds (a sum), and the place on the leaderboard. */
  solved: z.number().optional(),
  par2: z.number().optional(),
  rank: z.number().optional(),
  /** Absent in the results of a release that did not look for copies. */
  flags: z.array(flag).optional(),
  exercises: z.array(exercise).default([]),
  runs: z.array(run),
});

const instance = z.object({
  name: z.string(),
  hidden: z.boolean().default(false),
  /** Absent when nothing could settle it. */
  status: status.optional(),
  variables: z.number(),
  clauses: z.number(),
  /** A public instance exactly as programs got it: its path from the output folder, and if it is small its text. */
  file: z.object({ path: z.string(), sha256: z.string(), text: z.string().optional() }).optional(),
});

const results = z.object({
  version: z.literal(RESULTS_VERSION),
  /** The version of satladder that graded. */
  satladder: z.string(),
  title: z.string(),
  /** "contest" is timed, "ladder" is marked by exercise, and "reference" is the five reference stages. */
  kind: z.enum(["contest", "ladder", "reference"]),
  /** True for the reference on the built-in suite `climb`, whose reports show each step. */
  climb: z.boolean().optional(),
  course: z
    .object({
      title: z.string(),
      stage: z.string(),
      /** For the staff: doubtful rows of adjustments.csv, and missing times. */
      notices: z.array(z.string()),
      unmarkedReports: z.number().default(0),
      /** The course's folder, and the hash that its settings and adjustments had. */
      folder: z.string().optional(),
      hash: z.string().optional(),
    })
    .optional(),
  /** An ISO 8601 time. */
  gradedAt: z.string(),
  /** The limits of one run, in timed grading. */
  limits: limits.optional(),
  /** Whether a contest's instances were shuffled. */
  shuffled: z.boolean().optional(),
  /** How many solved instances a wrong answer cancels in a contest. */
  penalty: z.number().optional(),
  /** The one way in which most of a contest's submissions fail, and the lines of the contest file that may mend it. */
  classFailure: z
    .object({ submissions: z.number(), problem: z.string(), cure: z.string(), setting: z.string() })
    .optional(),
  /** More than one means that the leaderboard mixes machines. */
  machines: z.array(machine),
  /** The weakest level that any run had, and in plain sentences what that level lets through. */
  containment: z.object({ level: z.enum(["bubblewrap", "user", "node"]), notEnforced: z.array(z.string()) }),
  instances: z.array(instance).default([]),
  /** Faults of the suite, such as a wrong line in expected.tsv. They cost no student a mark. */
  suiteErrors: z.array(z.object({ instance: z.string(), message: z.string() })).default([]),
  graderErrors: z
    .array(z.object({ submission: z.string(), instance: z.string().optional(), message: z.string() }))
    .default([]),
  submissions: z.array(submission),
});

export type Results = z.infer<typeof results>;
export type SubmissionResult = z.infer<typeof submission>;
export type Change = z.infer<typeof change>;
export type Flag = z.infer<typeof flag>;
export type RunResult = z.infer<typeof run>;
export type ExerciseResult = z.infer<typeof exercise>;

/** Checks a parsed results.json and fills in its defaults. `source` names it in errors. */
export function parseResults(value: unknown, source = "results.json"): Results {
  const version = (value as { version?: unknown } | null)?.version;
  if (typeof version === "number" && version > RESULTS_VERSION) {
    throw new UserError(`${source}: version ${version} was written by a newer satladder; upgrade to read it`);
  }
  const parsed = results.safeParse(value);
  if (parsed.success) return parsed.data;
  const { path, message } = parsed.error.issues[0];
  throw new UserError(`${source}: not the results of \`satladder grade\` (${path.join(".")}: ${message})`);
}

/** Reads a results.json, given its path or that of its folder. */
export function readResults(path: string): Results {
  const file = statSync(path).isDirectory() ? join(path, "results.json") : path;
  const text = decodeText(readFileSync(file));
  try {
    return parseResults(JSON.parse(text), file);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new UserError(`${file}: not valid JSON; run \`satladder grade\` again to rewrite it`);
  }
}

/** The text of results.json, a submission at a time. */
export function* resultsText({ submissions, ...rest }: Results): Generator<string> {
  yield JSON.stringify({ ...rest, submissions: [] }, undefined, 1).slice(0, -"]\n}".length);
  for (const [index, each] of submissions.entries())
    yield `${index === 0 ? "" : ","}${`\n${JSON.stringify(each, undefined, 1)}`.replaceAll("\n", "\n  ")}`;
  yield "\n ]\n}\n";
}
