// The library. Everything exported here is a promise to users: add to it on purpose.
export { UserError } from "./shared/errors.ts";
export { type Formula, formulaFromClauses } from "./shared/formula.ts";
export { checkModel, type Model, type ModelCheck } from "./shared/model.ts";
