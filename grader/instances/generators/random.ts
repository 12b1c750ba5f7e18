// Random clauses: uniform, or kept only where they agree with a hidden model.

import type { FormulaBuilder } from "../../../shared/builder/formula-builder.ts";
import { MAX_LITERALS, MAX_VARIABLES } from "../../../shared/formula.ts";
import { type OptionValues, onOff, real, whole } from "../../../shared/options.ts";
import type { Random } from "../../../shared/random.ts";
import { demand, sample } from "./common.ts";
import { family } from "./family.ts";

/** Clauses a variable at which half of all large random formulas are satisfiable, by clause width. */
const THRESHOLDS = [0, 0.1, 1, 4.267, 9.931, 21.117, 43.37, 87.79];

const SHAPE = {
  variables: whole(50, 1, MAX_VARIABLES, "how many variables"),
  width: whole(3, 1, 1000, "literals in a clause: the k of k-SAT"),
  ratio: real(0, 0, 1e6, "clauses for each variable; 0 means the threshold, where formulas are hardest"),
  clauses: whole(0, 0, MAX_LITERALS, "how many clauses; 0 means by the ratio"),
};

function clauseCount({ variables, width, ratio, clauses }: OptionValues<typeof SHAPE>): number {
  const threshold = THRESHOLDS[width] ?? 2 ** width * Math.LN2 - (1 + Math.LN2) / 2;
  return clauses || Math.round(variables * (ratio || threshold));
}

/** Gives random clauses over the first variables. Under the hidden model, `keep` gets the number of true literals. */
function clauseSource(
  variables: number,
  random: Random,
  builder: FormulaBuilder,
): (count: number, width: number, keep: (trueLiterals: number) => boolean) => void {
  for (let made = 0; made < variables; made++) builder.variable();
  const model = new Int8Array(variables).map(() => (random.boolean() ? 1 : -1));
  return (count, width, keep): void => {
    demand(width <= variables, `a clause of ${width} literals needs at least ${width} variables`);
    for (let made = 0; made < count; ) {
      const clause = sample(random, width, variables);
      let trueLiterals = 0;
      for (let position = 0; position < width; position++) {
        const sign = random.boolean() ? 1 : -1;
        if (sign === model[clause[position]]) trueLiterals++;
        clause[position] = sign * (clause[position] + 1);
      }
      if (!keep(trueLiterals)) continue;
      builder.clause(clause);
      made++;
    }
  };
}

export const uniform = family({
  summary: "uniform random k-SAT",
  parameters: SHAPE,
  literals: (shape) => clauseCount(shape) * shape.width,
  build(shape, random, builder): undefined {
    clauseSource(shape.variables, random, builder)(clauseCount(shape), shape.width, () => true);
  },
});

export const planted = family({
  summary: "random k-SAT with a hidden model; always SAT",
  parameters: {
    ...SHAPE,
    balanced: onOff(true, "hide the opposite model too, so that counting signs gives neither away"),
  },
  literals: (shape) => clauseCount(shape) * shape.width,
  build(shape, random, builder): "SAT" {
    const mostTrue = shape.balanced && shape.width > 1 ? shape.width - 1 : shape.width;
    const keep = (trueLiterals: number): boolean => trueLiterals > 0 && trueLiterals <= mostTrue;
    clauseSource(shape.variables, random, builder)(clauseCount(shape), shape.width, keep);
    return "SAT";
  },
});

export const longClauses = family({
  summary: "random 3-SAT among many long clauses, where watched literals pay",
  parameters: {
    variables: whole(50, 3, MAX_VARIABLES, "how many variables"),
    ratio: real(THRESHOLDS[3], 0, 1000, "clauses of three literals for each variable"),
    clauses: whole(1000, 0, MAX_LITERALS, "how many long clauses"),
    width: whole(20, 1, 100_000, "literals in a long clause"),
    planted: onOff(false, "hide a model, so that the formula is SAT"),
  },
  literals: ({ variables, ratio, clauses, width }) => 3 * variables * ratio + clauses * width,
  build({ variables, ratio, clauses, width, planted }, random, builder): "SAT" | undefined {
    const addClauses = clauseSource(variables, random, builder);
    addClauses(clauses, width, (trueLiterals) => !planted || trueLiterals > 0);
    addClauses(
      Math.round(variables * ratio),
      3,
      (trueLiterals) => !planted || trueLiterals === 1 || trueLiterals === 2,
    );
    return planted ? "SAT" : undefined;
  },
});
