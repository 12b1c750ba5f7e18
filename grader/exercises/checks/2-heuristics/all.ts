// The checks of stage 2.
import type { Random } from "../../../../shared/random.ts";
import type { Trial } from "../../harness/protocol.ts";
import type { Check, Options } from "../check.ts";
import { byResult, drillCheck, linear } from "../drills.ts";
import {
  between,
  DRILL_FORMULAS,
  growing,
  midSearch,
  once,
  onFormulas,
  randomClause,
  randomCnf,
  SEARCH_FORMULAS,
} from "../inputs.ts";
import { byReferee } from "../refereed.ts";
import { BEST_K_CHECKS, scoreCalls, showScores, UNSCORED_CHECKS } from "./choosing.ts";
import { judgeAdding, judgeCombining, judgeLengths, judgeScores } from "./scoring.ts";

export const STAGE_1 = ["trail", "occurrences", "propagate", "pure-literals", "dpll-search"];

function unsatisfiedOnly(given: Trial): Trial {
  const trial = midSearch(given);
  const truths = new Set(trial.assigned);
  return {
    ...trial,
    clauses: trial.clauses.filter((clause) => !clause.some((literal) => truths.has(literal))),
  };
}

const LENGTHS = { ...byResult("lengths", judgeLengths), prepare: midSearch };
const ADDING = { ...byResult("add", judgeAdding), prepare: unsatisfiedOnly };
const SCORING = { ...byResult("score", judgeScores), prepare: midSearch };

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
  unscored: [...UNSCORED_CHECKS, searchCheck("unscored", [], ["first", "random"])],
  "best-k": [...BEST_K_CHECKS, COUNTING_SEARCH],
  tally: [
    drillCheck(LENGTHS, { name: "measures live lengths", ...onFormulas(DRILL_FORMULAS, [{}]) }),
    drillCheck(ADDING, { name: "adds to free literals", ...onFormulas(DRILL_FORMULAS, [{}]) }),
    drillCheck(byResult("combine", judgeCombining, showScores), {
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
  ],
  counting: [
    scoreCheck("scores by DLIS", [{ heuristic: "dlis" }]),
    scoreCheck("scores by DLCS", [{ heuristic: "dlcs" }]),
    COUNTING_SEARCH,
    linearScoreCheck("dlcs"),
  ],
  "jeroslow-wang": [
    scoreCheck("scores one-sided", [{ heuristic: "jw" }]),
    scoreCheck("scores two-sided", [{ heuristic: "jw2" }]),
    drillCheck(byResult("score", judgeScores), {
      name: "weighs very long clauses",
      needs: ["tally"],
      ...LONG_CLAUSES,
    }),
    searchCheck("jeroslow-wang", SCORED, ["jw", "jw2"]),
    linearScoreCheck("jw2"),
  ],
  moms: [
    scoreCheck(
      "scores by MOMS",
      [4, 0, 10].map((momsExponent) => ({ heuristic: "moms", momsExponent })),
    ),
    searchCheck("moms", SCORED, ["moms"]),
    linearScoreCheck("moms"),
  ],
};
