// `satladder/solver`: the part of the library that needs nothing of Node.js.
// Everything exported here is a promise to users: add to it on purpose.

export type { ProofCheck } from "./grader/certificates/check.ts";
export { checkModel, checkProof, dimacsText, parseDimacs } from "./library/formulas.ts";
export { type ModelsSettings, models, solve } from "./library/solve.ts";
export { cdcl, createContext, dpll, heuristics, IncrementalSolver, watched } from "./library/stages.ts";
export type { Limits, StopReason } from "./shared/budget.ts";
export { FormulaBuilder, type Term } from "./shared/builder/formula-builder.ts";
export type { ParseOptions } from "./shared/dimacs/parse.ts";
export { UserError } from "./shared/errors.ts";
export { type Formula, formulaFromClauses } from "./shared/formula.ts";
export type { Model, ModelCheck } from "./shared/model.ts";
export type { Answer, IncrementalAnswer, Stage, StageName } from "./shared/solver.ts";
export type { Statistics } from "./shared/statistics.ts";
export type { SolveResult, SolveSettings } from "./stages/run-stage.ts";
