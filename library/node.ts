// The part of the library that needs Node.js: files, processes and the grader.
import type { ProofCheck, ProofOptions } from "../grader/certificates/check.ts";
import { checkProofFile as checkFile } from "../grader/certificates/check-file.ts";
import {
  generate as fromRecipe,
  type Generated,
  type Recipe,
} from "../grader/instances/generators/generate.ts";
import { grade as runGrade } from "../grader/marks/grade.ts";
import type { GradeOptions } from "../grader/marks/options.ts";
import { type Results, readResults as resultsAt } from "../grader/marks/results.ts";
import { LEVELS } from "../grader/sandbox/sandbox.ts";
import { compare as runCompare } from "../lab/compare/compare.ts";
import type { Comparison } from "../lab/compare/comparison.ts";
import { type CompareOptions, MEASURES } from "../lab/compare/options.ts";
import { readFormula as formulaAt, type ReadOptions } from "../shared/dimacs/read.ts";
import type { Formula } from "../shared/formula.ts";
import type { Answer, Stage } from "../shared/solver.ts";
import { portfolio as stage5 } from "../stages/5-portfolio/stage.ts";
import { STAGES } from "../stages/ladder.ts";
import type { SolveResult, SolveSettings } from "../stages/run-stage.ts";
import {
  ANY,
  type Check,
  check,
  FUNCTION,
  formulaIn,
  NUMBER,
  oneOf,
  RECORD,
  SIGNAL,
  STAGE,
  settingsIn,
  TEXT,
  TEXTS,
  unlessIndex,
} from "./arguments.ts";
import { PARSE_SETTINGS, PROOF_SETTINGS } from "./formulas.ts";
import { solveAmong } from "./solve.ts";
import { publicStage } from "./stages.ts";

const PATH = check(
  "a path",
  (value) =>
    (typeof value === "string" && !value.includes("\0")) || value instanceof URL || Buffer.isBuffer(value),
);
const PIPELINE_SETTINGS = {
  out: TEXT,
  jobs: NUMBER,
  runner: FUNCTION,
  role: TEXT,
  strict: ANY,
  onProgress: FUNCTION,
  signal: SIGNAL,
  queue: TEXT,
  queueWait: NUMBER,
  merge: TEXTS,
  onWarning: FUNCTION,
  timeout: NUMBER,
};
const GRADE_SETTINGS: Record<keyof GradeOptions, Check> = {
  ...PIPELINE_SETTINGS,
  paths: TEXTS,
  suites: TEXTS,
  hiddenSuites: TEXTS,
  assignment: TEXT,
  course: TEXT,
  stage: STAGE,
  roster: TEXT,
  starters: TEXTS,
  run: TEXT,
  memory: NUMBER,
  secretFile: TEXT,
  secret: TEXT,
  toolchains: TEXTS,
  due: check("a Date", (value) => value instanceof Date && !Number.isNaN(value.getTime())),
  containment: oneOf(LEVELS),
};
const COMPARE_SETTINGS: Record<keyof CompareOptions, Check> = {
  ...PIPELINE_SETTINGS,
  suites: TEXTS,
  solvers: TEXTS,
  baseline: TEXT,
  seeds: NUMBER,
  budget: NUMBER,
  ticks: NUMBER,
  wall: ANY,
  measure: oneOf(MEASURES),
  shuffle: ANY,
  proofs: ANY,
  families: TEXTS,
  beside: TEXTS,
  command: TEXT,
};

export const portfolio: Stage<Promise<Answer>> = publicStage(stage5);

/** Solves a formula with any stage. A model has been checked against the formula. */
export function solve(formula: Formula, settings?: SolveSettings): Promise<SolveResult> {
  return solveAmong(STAGES, formula, settings);
}

/** Reads a plain or compressed DIMACS file, or standard input for "-". Throws `ReadingStopped` if told to stop. */
export async function readFormula(path: string, options?: ReadOptions): Promise<Formula> {
  PATH(path, "the formula's file");
  return formulaAt(
    path,
    settingsIn("readFormula", unlessIndex(options), {
      ...PARSE_SETTINGS,
      signal: SIGNAL,
      shouldStop: FUNCTION,
    }),
  );
}

/** `checkProof` for a plain or compressed file, or standard input for "-". A file that cannot be read throws. */
export async function checkProofFile(
  formula: Formula,
  path: string,
  options?: ProofOptions,
): Promise<ProofCheck> {
  PATH(path, "the proof's file");
  return checkFile(
    formulaIn(formula),
    path,
    settingsIn("checkProofFile", options, { ...PROOF_SETTINGS, signal: SIGNAL }),
  );
}

/** Makes a formula of one of the families. The same recipe always gives the same formula. */
export function generate(recipe: Recipe): Generated {
  const checked = settingsIn("generate", recipe, { family: TEXT, parameters: RECORD, seed: NUMBER });
  TEXT(checked.family, "the recipe's family");
  return fromRecipe(checked);
}

/** Grades, writes results.json and the reports to `options.out`, and returns the results. */
export async function grade(options: GradeOptions): Promise<Results> {
  const checked = settingsIn("grade", options, GRADE_SETTINGS);
  TEXT(checked.out, "the setting out, the folder for the results,");
  return runGrade(checked);
}

/** Reads a results.json, or the one in a folder. */
export function readResults(path: string): Results {
  PATH(path, "the results' file or folder");
  return resultsAt(path);
}

/** Compares solvers, writes the table and the page to `options.out`, and returns the comparison. */
export async function compare(options: CompareOptions): Promise<Comparison> {
  const checked = settingsIn("compare", options, COMPARE_SETTINGS);
  TEXT(checked.out, "the setting out, the folder for the results,");
  return runCompare({ ...checked, suites: checked.suites ?? [] });
}
