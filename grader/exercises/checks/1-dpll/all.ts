// The checks of stage 1.
import { clausesOf } from "../../../../shared/formula.ts";
import { times } from "../../../instances/generators/common.ts";
import { generate } from "../../../instances/generators/generate.ts";
import { shuffleFormula } from "../../../instances/generators/shuffle.ts";
import type { Trial } from "../../harness/protocol.ts";
import { type Check, type Cnf, sizeOf } from "../check.ts";
import { byResult, type Cost, drillCheck } from "../drills.ts";
import {
  cleaned,
  DRILL_FORMULAS,
  implicationChain,
  midSearch,
  oddFormulas,
  once,
  onFormulas,
  randomCnf,
  SEARCH_FORMULAS,
  type Source,
  seedFrom,
  sparseCnf,
} from "../inputs.ts";
import { byReferee } from "../refereed.ts";
import { judgeLists, judgePure } from "./pure-literals.ts";
import { TRAIL_CHECKS } from "./trail.ts";

export function linear(hint: string): Cost {
  const statement = "The work is in proportion to the size of the formula.";
  return { rule: { name: "work-is-linear", statement, hint }, units: sizeOf };
}

/** Too hard to finish within a few conflicts, however it is searched. */
export const HARD_FORMULA: Source = (random): Cnf[] => {
  const { formula } = generate({ family: "pigeonhole", parameters: { holes: 5 } });
  return [
    {
      variables: formula.variableCount,
      clauses: clausesOf(shuffleFormula(formula, seedFrom(random)).formula),
    },
  ];
};

/** Longer than the limit on recursion. */
export const LONG = 1500;
export const WALK = { drill: "propagate", decisions: 30 };

const OCCURRENCES = { ...byResult("occurrences", judgeLists), prepare: cleaned };
const PURE = { ...byResult("pure", judgePure), prepare: midSearch };
const PROPAGATE = byReferee("propagate", "dpll");
const SEARCH = byReferee("search", "dpll");
const LISTED = ["trail", "occurrences"];
const PARTS = [...LISTED, "propagate", "pure-literals"];
const PLAIN = { pure: false, conflicts: 0 };

const WHOLE = drillCheck(SEARCH, {
  name: "works in a whole search",
  needs: [...PARTS, "dpll-search"],
  owner: "dpll-search",
  ...onFormulas(SEARCH_FORMULAS, [{ pure: true, conflicts: 0 }]),
});

/** Every variable needs a decision of its own, whichever way the others went. */
function independentPairs(): Partial<Trial> {
  const clauses = times(LONG, (index) => [2 * index + 1, 2 * index + 2]);
  return { variables: 2 * LONG, clauses, options: { pure: false, conflicts: 1 } };
}

export const DPLL_CHECKS: Record<string, Check[]> = {
  trail: [...TRAIL_CHECKS, WHOLE],
  occurrences: [
    drillCheck(OCCURRENCES, {
      name: "lists each literal's clauses",
      needs: [],
      ...onFormulas(DRILL_FORMULAS, [{}]),
    }),
    drillCheck(OCCURRENCES, { name: "copes with odd formulas", needs: [], ...onFormulas(oddFormulas, [{}]) }),
    WHOLE,
    drillCheck(
      OCCURRENCES,
      { name: "builds the lists in linear time", needs: [], ...once((random) => sparseCnf(random, LONG)) },
      linear("Go through the clauses a fixed number of times, not once for each literal."),
    ),
  ],
  propagate: [
    drillCheck(byReferee("propagate", "dpll", false), {
      name: "finds every unit and conflict",
      needs: LISTED,
      ...onFormulas(DRILL_FORMULAS, [WALK]),
    }),
    drillCheck(PROPAGATE, {
      name: "starts from the input's units",
      needs: LISTED,
      ...onFormulas(oddFormulas, [{ ...WALK, decisions: 4 }]),
    }),
    drillCheck(PROPAGATE, {
      name: "follows a long chain",
      needs: LISTED,
      ...once((random) => ({ ...implicationChain(random, LONG), options: WALK })),
    }),
    WHOLE,
    drillCheck(
      PROPAGATE,
      {
        name: "looks only where something changed",
        needs: LISTED,
        ...once((random) => ({ ...sparseCnf(random, LONG), options: { ...WALK, decisions: LONG / 3 } })),
      },
      linear("Look only at the lists of the literals from `trail.propagated` on, and never at all clauses."),
    ),
  ],
  "pure-literals": [
    drillCheck(PURE, {
      name: "assigns the pure literals and no others",
      needs: LISTED,
      ...onFormulas(DRILL_FORMULAS, [{}]),
    }),
    WHOLE,
    drillCheck(
      PURE,
      {
        name: "makes its pass in linear time",
        needs: LISTED,
        ...once((random) => randomCnf(random, LONG / 2, LONG, [3])),
      },
      linear("A literal's occurrence list has all the clauses that matter to it."),
    ),
  ],
  "dpll-search": [
    drillCheck(SEARCH, {
      name: "searches both branches",
      needs: PARTS,
      ...onFormulas(SEARCH_FORMULAS, [PLAIN]),
    }),
    drillCheck(SEARCH, {
      name: "copes with odd formulas",
      needs: PARTS,
      ...onFormulas(oddFormulas, [PLAIN]),
    }),
    WHOLE,
    drillCheck(SEARCH, {
      name: "stops when its budget is used up",
      needs: PARTS,
      ...onFormulas(HARD_FORMULA, [{ ...PLAIN, conflicts: 5 }]),
    }),
    drillCheck(SEARCH, { name: "goes thousands of levels deep", needs: PARTS, ...once(independentPairs) }),
    drillCheck(
      SEARCH,
      { name: "makes a decision without copying", needs: PARTS, ...once(independentPairs) },
      linear("The trail is all the memory that the search needs, and the brancher knows when it is over."),
    ),
  ],
};
