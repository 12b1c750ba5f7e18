// The suite on which each stage beats the one before. For each stage it has a family that the earlier stages cannot
// finish, and that this stage and the later ones finish at once. The sizes are far from the limit on both sides, so
// that neither a seed nor the machine's speed decides. docs/climb.md has the reasons and the measurements.
import type { StageName } from "../../../shared/solver.ts";
import { times } from "../generators/common.ts";
import type { Status } from "../generators/family.ts";
import type { Entry } from "./entries.ts";

/** CPU seconds for one run, unless the user gives a limit. Most of the suite's time goes to runs that reach it. */
export const CLIMB_SECONDS = 2;

export interface ClimbFamily {
  name: string;
  /** The first stage that solves it. */
  stage: StageName;
  status: Status;
  formulas: [name: string, generator: string, parameters: string][];
}

export const CLIMB_FAMILIES: readonly ClimbFamily[] = [
  {
    // A refutation closes the whole tree, so no heuristic is lucky. Eight of one size give `compare` narrow intervals.
    name: "random-small",
    stage: "dpll",
    status: "UNSAT",
    formulas: times(8, (index) => [`random-small-${index + 1}`, "random", "variables=120,ratio=5.2"]),
  },
  {
    // Good decisions find a model with hardly a conflict, and one bad early decision is never undone.
    name: "random-sparse",
    stage: "heuristics",
    status: "SAT",
    formulas: [800, 900, 1000, 1100].map((size) => [
      `random-sparse-${size}`,
      "random",
      `variables=${size},ratio=3.2`,
    ]),
  },
  {
    // The tree is that of the short clauses, in stages 2 and 3 alike. The long ones only make each step dear.
    name: "long-clauses",
    stage: "watched",
    status: "UNSAT",
    formulas: [150, 155, 160].map((size) => [
      `long-clauses-${size}`,
      "long-clauses",
      `variables=${size},ratio=6,clauses=3500,width=140`,
    ]),
  },
  {
    // Each has a short refutation, whose parts a search without learning finds again in every branch.
    name: "structured",
    stage: "cdcl",
    status: "UNSAT",
    formulas: [
      ["adder-24", "miter", "bits=24"],
      ["configuration-120", "configuration", "groups=120,options=5,rules=12,answer=unsat"],
    ],
  },
  {
    // Far enough below the threshold for local search, which the portfolio tries before it starts any worker.
    name: "random-large",
    stage: "portfolio",
    status: "SAT",
    formulas: [
      ["random-large-3sat", "random", "variables=15000,ratio=3.85"],
      ["random-large-5sat", "random", "variables=1500,width=5,ratio=17.5"],
    ],
  },
];

/** The built-in suite is draw 0. Any other has the same families and sizes, and new seeds. */
export function climbEntries(draw: number = 0): Entry[] {
  return CLIMB_FAMILIES.flatMap(({ name: family, status, formulas }) =>
    formulas.map(
      ([name, generator, parameters], place): Entry => [
        name,
        status,
        generator,
        parameters,
        10 * draw + place,
        family,
      ],
    ),
  );
}
