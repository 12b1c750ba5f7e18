// The checks of stage 2.

import type { Random } from "../../../../shared/random.ts";
import type { Trial } from "../../harness/protocol.ts";
import type { Check, Options } from "../check.ts";
import { drillCheck, linear } from "../drills.ts";
import {
  between,
  DRILL_FORMULAS,
  growing,
  once,
  onFormulas,
  randomClause,
  randomCnf,
  SEARCH_FORMULAS,
} from "../inputs.ts";
import { byReferee } from "../refereed.ts";
import { sizeChecks } from "../sizes.ts";
import {
  BEST_K_CHECKS,
  BEST_K_QUANTITIES,
  scoreCalls,
  UNSCORED_CHECKS,
  UNSCORED_QUANTITIES,
} from "./choosing.ts";
import { scoreQuantities, TALLY_QUANTITIES } from "./score-sizes.ts";
import { ADDING, COMBINING, LENGTHS, SCORING } from "./scoring.ts";

export const STAGE_1 = ["trail", "occurrences", "propagate", "pure-literals", "dpll-search"];

function scoreCheck(name: string, variants: Options[]): Check {
  return drillCheck(SCORING, { name, needs: ["tally"], ...onFormulas(DRILL_FORMULAS, variants) });
}

function largeFormula(random: Random): Partial<Trial> {
  return randomCnf(random, 600, 1200, [3, 4, 5]);
}

function linearScoreCheck(heuristic: string): Check {
  const trials = once((random) => ({ ...largeFormula(random), options: { heuristic } }));
  const cost = linear(
    "Go through the clauses and add to their literals, not through all clauses for each literal.",
  );
  return drillCheck(SCORING, { name: "scores in linear time", needs: ["tally"], ...trials, cost });
}

function searchCheck(owner: string, needs: string[], heuristics: string[]): Check {
  const variants = [1, 3].flatMap((top) =>
    heuristics.map((heuristic) => ({ heuristic, top, momsExponent: 2, pure: false, conflicts: 0 })),
  );
  const check = { name: "guides a whole search", needs: [...STAGE_1, ...needs, owner], owner };
  return drillCheck(byReferee("search", "heuristics"), {
    ...check,
    ...onFormulas(SEARCH_FORMULAS, variants),
  });
}

/** Past where a shift overflows, and then past where a weight would round to 0. */
const LONG_CLAUSES = growing(4, (random, index) => {
  const variables = [33, 40, 70, 1100][index];
  return { variables, clauses: [randomClause(random, variables, variables)], options: { heuristic: "jw" } };
});

const SCORED = ["best-k", "tally"];
const COUNTING_SEARCH = searchCheck("counting", SCORED, ["dlis", "dlcs"]);

export const HEURISTICS_CHECKS: Record<string, Check[]> = {
  unscored: [
    ...UNSCORED_CHECKS,
    searchCheck("unscored", [], ["first", "random"]),
    ...sizeChecks([], UNSCORED_QUANTITIES),
  ],
  "best-k": [...BEST_K_CHECKS, COUNTING_SEARCH, ...sizeChecks([], BEST_K_QUANTITIES)],
  tally: [
    drillCheck(LENGTHS, { name: "measures live lengths", ...onFormulas(DRILL_FORMULAS, [{}]) }),
    drillCheck(ADDING, { name: "adds to free literals", ...onFormulas(DRILL_FORMULAS, [{}]) }),
    drillCheck(COMBINING, {
      name: "scores variables",
      ...growing(16, (random, index) => ({
        variables: 1 + index,
        calls: scoreCalls(random, 1 + index, 0.8, () => between(random, 1, 6)),
      })),
    }),
    COUNTING_SEARCH,
    drillCheck(ADDING, {
      name: "reads only the clause that it is given",
      ...once(largeFormula),
      cost: linear("A clause's literals are words[clause .. clauses.end(clause))."),
    }),
    ...sizeChecks([], TALLY_QUANTITIES),
  ],
  counting: [
    scoreCheck("scores by DLIS", [{ heuristic: "dlis" }]),
    scoreCheck("scores by DLCS", [{ heuristic: "dlcs" }]),
    COUNTING_SEARCH,
    linearScoreCheck("dlcs"),
    ...sizeChecks(["tally"], scoreQuantities({ heuristic: "dlis" }, { heuristic: "dlcs" })),
  ],
  "jeroslow-wang": [
    scoreCheck("scores one-sided", [{ heuristic: "jw" }]),
    scoreCheck("scores two-sided", [{ heuristic: "jw2" }]),
    drillCheck(
      { ...SCORING, prepare: undefined },
      {
        name: "weighs very long clauses",
        needs: ["tally"],
        ...LONG_CLAUSES,
      },
    ),
    searchCheck("jeroslow-wang", SCORED, ["jw", "jw2"]),
    linearScoreCheck("jw2"),
    ...sizeChecks(["tally"], scoreQuantities({ heuristic: "jw" }, { heuristic: "jw2" })),
  ],
  moms: [
    scoreCheck(
      "scores by MOMS",
      [4, 0, 10].map((momsExponent) => ({ heuristic: "moms", momsExponent })),
    ),
    searchCheck("moms", SCORED, ["moms"]),
    linearScoreCheck("moms"),
    ...sizeChecks(
      ["tally"],
      scoreQuantities(...[30, 4].map((momsExponent) => ({ heuristic: "moms", momsExponent }))),
    ),
  ],
};
