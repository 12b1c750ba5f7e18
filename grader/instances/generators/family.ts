// What a family of formulas is. Its `build` may be run several times, and must give the same clauses for the same
// parameters and seed: stored results and hidden instances depend on that.

import type { FormulaBuilder } from "../../../shared/builder/formula-builder.ts";
import { choice, type Option, type OptionTable, type OptionValues } from "../../../shared/options.ts";
import type { Random } from "../../../shared/random.ts";

export type Status = "SAT" | "UNSAT";

export interface Family<Table extends OptionTable = OptionTable> {
  summary: string;
  parameters: Table;
  /** Roughly how many literals there will be, at most, so that a request that is too big is refused at once. */
  literals(parameters: OptionValues<Table>): number;
  /** Likewise, for a family that makes its variables a few at a time and so would meet that limit late. */
  variables?(parameters: OptionValues<Table>): number;
  /** Returns the status, where the construction settles it. */
  build(parameters: OptionValues<Table>, random: Random, builder: FormulaBuilder): Status | undefined;
}

/** Lets TypeScript work out the parameters' types from the table. */
export function family<Table extends OptionTable>(definition: Family<Table>): Family {
  return definition as unknown as Family;
}

export const STATUS_OF_ANSWER = { sat: "SAT", unsat: "UNSAT", any: undefined } as const;

export function answerOption(help: string): Option<keyof typeof STATUS_OF_ANSWER> {
  return choice("sat", ["sat", "unsat", "any"], help);
}
