/// <reference types="node" preserve="true" />
// The library. Everything exported here is a promise to users: add to it on purpose.

export { checkProof, checkProofFile, type ProofCheck } from "./grader/certificates/check.ts";
export { generate, type Recipe } from "./grader/instances/generators/generate.ts";
export { grade } from "./grader/marks/grade.ts";
export type { GradeOptions } from "./grader/marks/options.ts";
export { type Results, readResults } from "./grader/marks/results.ts";
export { compare } from "./lab/compare/compare.ts";
export type { Comparison } from "./lab/compare/comparison.ts";
export type { CompareOptions } from "./lab/compare/options.ts";
export type { Limits, StopReason } from "./shared/budget.ts";
export { type ParseOptions, parseDimacs } from "./shared/dimacs/parse.ts";
export { type ReadOptions, readFormula } from "./shared/dimacs/read.ts";
export { dimacsText } from "./shared/dimacs/write.ts";
export { UserError } from "./shared/errors.ts";
export { type Formula, formulaFromClauses } from "./shared/formula.ts";
export { checkModel, type Model, type ModelCheck } from "./shared/model.ts";
export { type Answer, createContext, type Stage, type StageName } from "./shared/solver.ts";
export type { Statistics } from "./shared/statistics.ts";
export { dpll } from "./stages/1-dpll/stage.ts";
export { heuristics } from "./stages/2-heuristics/stage.ts";
export { watched } from "./stages/3-watched/stage.ts";
export { cdcl } from "./stages/4-cdcl/stage.ts";
export { portfolio } from "./stages/5-portfolio/stage.ts";
export { type IncrementalAnswer, IncrementalSolver } from "./stages/incremental.ts";
export { type SolveResult, type SolveSettings, solve } from "./stages/solve.ts";
