/// <reference types="node" preserve="true" />
// The library. Everything exported here is a promise to users: add to it on purpose.

export type { Recipe } from "./grader/instances/generators/generate.ts";
export type { GradeOptions } from "./grader/marks/options.ts";
export type { Results } from "./grader/marks/results.ts";
export type { Comparison } from "./lab/compare/comparison.ts";
export type { CompareOptions } from "./lab/compare/options.ts";
// This `solve` has stage 5 too.
export {
  checkProofFile,
  compare,
  generate,
  grade,
  portfolio,
  readFormula,
  readResults,
  solve,
} from "./library/node.ts";
export type { ReadOptions } from "./shared/dimacs/read.ts";
export {
  type Answer,
  cdcl,
  checkModel,
  checkProof,
  createContext,
  dimacsText,
  dpll,
  type Formula,
  FormulaBuilder,
  formulaFromClauses,
  heuristics,
  type IncrementalAnswer,
  IncrementalSolver,
  type Limits,
  type Model,
  type ModelCheck,
  type ModelsSettings,
  models,
  type ParseOptions,
  type ProofCheck,
  parseDimacs,
  type SolveResult,
  type SolveSettings,
  type Stage,
  type StageName,
  type Statistics,
  type StopReason,
  type Term,
  UserError,
  watched,
} from "./solver.ts";
