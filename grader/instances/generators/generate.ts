// Makes a formula from a recipe. The family runs twice, first only to count: so the header is exact, every refusal
// comes before the first byte of output, and the clauses of a huge formula are never held in memory.

import { FormulaBuilder } from "../../../shared/builder/formula-builder.ts";
import type { ByteSink } from "../../../shared/byte-writer.ts";
import { DimacsWriter } from "../../../shared/dimacs/write.ts";
import { UserError } from "../../../shared/errors.ts";
import { type Formula, MAX_LITERALS, MAX_VARIABLES } from "../../../shared/formula.ts";
import { type GivenOptions, parseOptionList, resolveOptions } from "../../../shared/options.ts";
import { Random } from "../../../shared/random.ts";
import { quoted } from "../../../shared/text.ts";
import { demand } from "./common.ts";
import { ALIASES, FAMILIES } from "./families.ts";
import type { Status } from "./family.ts";

const TOO_LARGE = "these parameters could take the formula over the limit of";

export interface Recipe {
  family: string;
  parameters?: GivenOptions;
  /** 0 unless given. */
  seed?: number;
}

export interface Generated {
  formula: Formula;
  /** Where the construction settles it. */
  status: Status | undefined;
}

interface Plan {
  /** The command that makes this formula again. */
  command: string;
  /** Roughly how many literals it has, at most. */
  literals: number;
  build(builder: FormulaBuilder): Status | undefined;
}

/** Reads "random:variables=20,seed=3". */
export function parseRecipe(text: string): Recipe {
  const [family, list = ""] = text.split(":");
  const { seed = "0", ...parameters } = parseOptionList(list);
  return { family, parameters, seed: Number(seed) };
}

/** Checks a recipe's family, parameter ranges and size, without building anything. */
export function planRecipe({ family: asked, parameters = {}, seed = 0 }: Recipe): Plan {
  const name = Object.hasOwn(ALIASES, asked) ? ALIASES[asked] : asked;
  if (!Object.hasOwn(FAMILIES, name)) {
    throw new UserError(`unknown family ${quoted(name)}; choose from ${Object.keys(FAMILIES).join(", ")}`);
  }
  const family = FAMILIES[name];
  const known = Object.keys(family.parameters);
  for (const given of Object.keys(parameters)) {
    demand(known.includes(given), `${name} has no parameter ${quoted(given)}; it has ${known.join(", ")}`);
  }
  demand(Number.isSafeInteger(seed) && seed >= 0, "the seed must be a whole number of 0 or more");
  const values = resolveOptions(family.parameters, parameters);
  demand(family.literals(values) <= MAX_LITERALS, `${TOO_LARGE} ${MAX_LITERALS} (2^29) literals`);
  demand(
    (family.variables?.(values) ?? 0) <= MAX_VARIABLES,
    `${TOO_LARGE} ${MAX_VARIABLES} (2^25) variables`,
  );
  const flags = Object.entries({ ...values, seed }).map(([flag, value]) => `--${flag} ${value}`);
  return {
    command: `satladder generate ${name} ${flags.join(" ")}`,
    literals: family.literals(values),
    build: (builder) => family.build(values, new Random(seed), builder),
  };
}

export function generate(recipe: Recipe): Generated {
  const { build } = planRecipe(recipe);
  const counts = new FormulaBuilder(() => {});
  const status = build(counts);
  const { variableCount, clauseCount } = counts;
  const literals = new Int32Array(counts.literalCount);
  const clauseStarts = new Int32Array(clauseCount + 1);
  let size = 0;
  let made = 0;
  build(
    new FormulaBuilder((clause) => {
      for (const literal of clause) literals[size++] = literal;
      clauseStarts[++made] = size;
    }),
  );
  const own = { ownVariableCount: variableCount, ownClauseCount: clauseCount };
  return { formula: { variableCount, clauseCount, ...own, literals, clauseStarts, xors: [] }, status };
}

/** Streams the formula as DIMACS. Its comments give the recipe and any known status, unless it is to be `bare`. */
export function writeGenerated(recipe: Recipe, sink: ByteSink, bare = false): void {
  const { build, command } = planRecipe(recipe);
  const counts = new FormulaBuilder(() => {});
  const status = build(counts);
  const comments = bare ? [] : [command, `status: ${status ?? "not known by construction"}`];
  const writer = new DimacsWriter(sink, counts.variableCount, counts.clauseCount, comments);
  build(new FormulaBuilder((clause) => writer.clause(clause)));
  writer.flush();
}
