// The checks of stage 1.

import { times } from "../../../instances/generators/common.ts";
import { OUTCOMES, type Trial } from "../../harness/protocol.ts";
import { type Check, fault } from "../check.ts";
import { byResult, drillCheck, linear } from "../drills.ts";
import { chainOf, propagationQuantities, variablesFrom, withVariables } from "../edge-formulas.ts";
import {
  DRILL_FORMULAS,
  HARD_FORMULA,
  LONG,
  LONG_CHAIN,
  LONG_WALK,
  oddFormulas,
  once,
  onFormulas,
  randomCnf,
  SEARCH_FORMULAS,
  sparseCnf,
  WALK,
} from "../inputs.ts";
import { BUDGET, budgetCheck, byReferee } from "../refereed.ts";
import { HUGE, MANY_ROUNDS, quantity, sizeChecks, UP_TO_LARGE } from "../sizes.ts";
import { OCCURRENCE_QUANTITIES, OCCURRENCES } from "./occurrences.ts";
import { PURE, PURE_QUANTITIES } from "./pure-literals.ts";
import { TRAIL_CHECKS, TRAIL_QUANTITIES } from "./trail.ts";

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

/** Each decision leads to the next, and every second branch to a conflict at once, as does the last first one. */
function downAndUp(size: number): Partial<Trial> {
  const clash = (literal: number, own: number): number[][] => [
    [literal, own],
    [literal, -own],
  ];
  const clauses = variablesFrom(1, size).flatMap((variable) => clash(variable, size + variable));
  const cnf = withVariables([...clauses, ...clash(-size, 2 * size + 1)]);
  return { ...cnf, options: { pure: false, conflicts: 2 * size } };
}

/** Each pass for pure literals makes only one more variable pure, whichever way it goes through them. */
function purePasses(size: number): Partial<Trial> {
  const zigzag = times(size, (index) => (index % 2 === 0 ? 1 + index / 2 : size - (index - 1) / 2));
  const core = [
    [1, 2],
    [1, -2],
    [-1, 2],
    [-1, -2],
  ].map((clause) => clause.map((each) => each + Math.sign(each) * size));
  const clauses = [...chainOf(zigzag), [zigzag[0], size + 1], ...core];
  return { ...withVariables(clauses), options: { pure: true, conflicts: 10 } };
}

const MANY_CONFLICTS = byResult("rounds", ({ options }, rows) => {
  const [status, conflicts] = rows[0] ?? [];
  if (OUTCOMES[status] === "SAT" && conflicts === options.repeats) return undefined;
  return fault(
    BUDGET,
    `It answers ${OUTCOMES[status]} after ${conflicts} conflicts, with no limit on them. There is a model after ${options.repeats}.`,
  );
});

const SEARCH_QUANTITIES = [
  quantity(MANY_CONFLICTS, "N conflicts", [MANY_ROUNDS], (repeats) => ({
    variables: 2,
    clauses: [[-1, -2]],
    options: { repeats },
  })),
  quantity(SEARCH, "N levels, which conflicts then undo one by one", UP_TO_LARGE, downAndUp),
  quantity(SEARCH, "N pure literals, each of which makes the next one pure", [33, 65, 129], purePasses),
  quantity(SEARCH, "N decisions with no conflict", [HUGE], (size) => ({
    variables: size,
    options: { pure: false, conflicts: 1 },
  })),
];

export const DPLL_CHECKS: Record<string, Check[]> = {
  trail: [...TRAIL_CHECKS, WHOLE, ...sizeChecks([], TRAIL_QUANTITIES)],
  occurrences: [
    drillCheck(OCCURRENCES, { name: "lists each literal's clauses", ...onFormulas(DRILL_FORMULAS, [{}]) }),
    drillCheck(OCCURRENCES, { name: "copes with odd formulas", ...onFormulas(oddFormulas, [{}]) }),
    WHOLE,
    drillCheck(OCCURRENCES, {
      name: "builds the lists in linear time",
      ...once((random) => sparseCnf(random, LONG)),
      cost: linear("Go through the clauses a fixed number of times, not once for each literal."),
    }),
    ...sizeChecks([], OCCURRENCE_QUANTITIES),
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
    drillCheck(PROPAGATE, { name: "follows a long chain", needs: LISTED, ...LONG_CHAIN }),
    WHOLE,
    drillCheck(PROPAGATE, {
      name: "looks only where something changed",
      needs: LISTED,
      ...LONG_WALK,
      cost: linear(
        "Look only at the lists of the literals from `trail.propagated` on, and never at all clauses.",
      ),
    }),
    ...sizeChecks(LISTED, propagationQuantities(PROPAGATE)),
  ],
  "pure-literals": [
    drillCheck(PURE, {
      name: "assigns the pure literals and no others",
      needs: LISTED,
      ...onFormulas(DRILL_FORMULAS, [{}]),
    }),
    WHOLE,
    drillCheck(PURE, {
      name: "makes its pass in linear time",
      needs: LISTED,
      ...once((random) => randomCnf(random, LONG / 2, LONG, [3])),
      cost: linear("A literal's occurrence list has all the clauses that matter to it."),
    }),
    ...sizeChecks(LISTED, PURE_QUANTITIES),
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
      ...onFormulas(oddFormulas, [PLAIN, PLAIN, { ...PLAIN, pure: true }]),
    }),
    WHOLE,
    drillCheck(SEARCH, {
      name: "stops when its budget is used up",
      needs: PARTS,
      ...onFormulas(HARD_FORMULA, [{ ...PLAIN, conflicts: 5 }]),
    }),
    drillCheck(SEARCH, { name: "goes thousands of levels deep", needs: PARTS, ...once(independentPairs) }),
    drillCheck(SEARCH, {
      name: "makes a decision without copying",
      needs: PARTS,
      ...once(independentPairs),
      cost: linear(
        "The trail is all the memory that the search needs, and the brancher knows when it is over.",
      ),
    }),
    budgetCheck("dpll", PARTS, PLAIN),
    ...sizeChecks(PARTS, SEARCH_QUANTITIES),
  ],
};
