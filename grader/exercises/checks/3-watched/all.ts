// The checks of stage 3.

import { STAGE_1 } from "../2-heuristics/all.ts";
import type { Check } from "../check.ts";
import { byResult, drillCheck, linear } from "../drills.ts";
import { propagationQuantities, variablesFrom, withVariables } from "../edge-formulas.ts";
import {
  cleaned,
  DRILL_AND_ODD_FORMULAS,
  DRILL_FORMULAS,
  LONG_CHAIN,
  LONG_WALK,
  onFormulas,
  SEARCH_FORMULAS,
  WALK,
} from "../inputs.ts";
import { namingOldArrays } from "../old-arrays.ts";
import { byReferee } from "../refereed.ts";
import { ALL_SIZES, LONG_RUN, quantity, sizeChecks, timed } from "../sizes.ts";
import { judgeWatches } from "./attach.ts";
import { REPLACEMENT_CHECKS, REPLACEMENT_QUANTITIES } from "./replacement.ts";

const ATTACH = { ...byResult("attach", judgeWatches), prepare: cleaned };
const PROPAGATE = byReferee("propagate", "watched");
const WATCHING = ["trail", "propagate", "attach", "replacement"];

const WHOLE = drillCheck(byReferee("search", "watched"), {
  name: "works in a whole search",
  needs: [...STAGE_1, "unscored", "attach", "replacement", "watched-propagate"],
  owner: "watched-propagate",
  ...onFormulas(
    SEARCH_FORMULAS,
    [false, true].map((pure) => ({ heuristic: "first", pure, conflicts: 0 })),
  ),
});

const ATTACH_QUANTITIES = [
  quantity(ATTACH, "N clauses, one after another", LONG_RUN, (repeats) => ({
    ...withVariables([[1, 2]]),
    options: { all: true, repeats },
  })),
  timed(
    quantity(
      ATTACH,
      "N clauses on one literal, the binary ones last, and then a clause of N literals",
      ALL_SIZES,
      (size) => {
        const others = variablesFrom(3, size);
        const clauses = others.map((own) => (own < size / 4 ? [1, -own, 2] : [1, -own]));
        return { ...withVariables([...clauses, others]), options: { all: true } };
      },
    ),
  ),
];

export const WATCHED_CHECKS: Record<string, Check[]> = {
  attach: [
    namingOldArrays(
      drillCheck(ATTACH, { name: "attaches one clause", ...onFormulas(DRILL_FORMULAS, [{ all: false }]) }),
    ),
    drillCheck(ATTACH, {
      name: "attaches all clauses",
      ...onFormulas(DRILL_AND_ODD_FORMULAS, [{ all: true }]),
    }),
    WHOLE,
    ...sizeChecks([], ATTACH_QUANTITIES),
  ],
  replacement: [...REPLACEMENT_CHECKS, WHOLE, ...sizeChecks([], REPLACEMENT_QUANTITIES).map(namingOldArrays)],
  "watched-propagate": [
    // It comes first, so that an old array is named as the cause of whatever else fails.
    namingOldArrays(
      drillCheck(PROPAGATE, {
        name: "keeps up with arrays that grow and clauses that move",
        needs: WATCHING,
        ...onFormulas(DRILL_FORMULAS, [{ ...WALK, tight: true }]),
      }),
    ),
    drillCheck(PROPAGATE, {
      name: "opens only the clauses that it must",
      needs: WATCHING,
      ...onFormulas(DRILL_AND_ODD_FORMULAS, [WALK]),
    }),
    drillCheck(byReferee("propagate", "watched", false), {
      name: "keeps the watch invariant",
      needs: WATCHING,
      ...onFormulas(DRILL_FORMULAS, [WALK]),
    }),
    drillCheck(PROPAGATE, { name: "follows a long chain", needs: WATCHING, ...LONG_CHAIN }),
    WHOLE,
    drillCheck(PROPAGATE, {
      name: "looks only at watchers",
      needs: WATCHING,
      ...LONG_WALK,
      cost: linear("Look only at the watch lists of the literals from `trail.propagated` on."),
    }),
    ...sizeChecks(WATCHING, propagationQuantities(PROPAGATE)),
  ],
};
