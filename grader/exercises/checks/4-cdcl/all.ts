// The checks of stage 4. Its searches use tiny intervals, so that even small formulas reach every rule.

import type { Random } from "../../../../shared/random.ts";
import type { Trial } from "../../harness/protocol.ts";
import type { Check, Options } from "../check.ts";
import { type Cost, drillCheck } from "../drills.ts";
import {
  DRILL_AND_ODD_FORMULAS,
  DRILL_FORMULAS,
  HARD_FORMULA,
  oddFormulas,
  once,
  onFormulas,
  randomCnf,
  SEARCH_FORMULAS,
  type Source,
} from "../inputs.ts";
import { namingOldArrays } from "../old-arrays.ts";
import { budgetCheck, byReferee } from "../refereed.ts";
import { sizeChecks } from "../sizes.ts";
import { HEAP_CHECKS, HEAP_QUANTITIES } from "./heap.ts";
import { analysisQuantities, jumpQuantities, LEARNING, minimizationQuantities } from "./learning-sizes.ts";
import { PHASE_CHECKS, PHASE_QUANTITIES } from "./phase-saving.ts";
import { REDUCTION_CHECKS, REDUCTION_QUANTITIES } from "./reduce.ts";
import { MODE_CHECKS, RESTART_CHECKS } from "./restarts-modes.ts";
import { MODE_QUANTITIES, RESTART_QUANTITIES } from "./schedule-sizes.ts";
import { ROUND_QUANTITIES, roundsCheck } from "./search.ts";
import { VMTF_CHECKS, VMTF_QUANTITIES, VSIDS_CHECKS, VSIDS_QUANTITIES } from "./vsids-vmtf.ts";

const PROPAGATION = ["trail", "propagate", "attach", "replacement", "watched-propagate"];
const ANALYSIS = [...PROPAGATION, "analyze"];
const PARTS = [
  ...ANALYSIS,
  "minimize",
  "phase-saving",
  "backjump",
  "heap",
  "vsids",
  "vmtf",
  "restarts",
  "modes",
  "reduce",
];

const ANALYZE = { drill: "analyze", decisions: 30, minimize: false };
const MINIMIZE = { ...ANALYZE, minimize: true };
const BACKJUMP = { ...ANALYZE, drill: "backjump" };

/** Every option that a rule depends on, so that nothing rests on the solver's own defaults. */
const TINY_INTERVALS = {
  ...{
    conflicts: 0,
    mode: "both",
    modeConflicts: 2,
    decision: "auto",
    decay: 0.8,
    initialPhase: true,
    minimize: true,
  },
  ...{ restart: "auto", lubyUnit: 2, restartGap: 2, restartMargin: 1.05, fastWindow: 2, slowWindow: 20 },
  ...{ reduce: "tiers", reduceInterval: 4, reduceFraction: 0.5, keptGlue: 1, usedGlue: 3 },
};
export const LEARNING_ONLY = { ...TINY_INTERVALS, mode: "focused", restart: "never", reduce: "never" };

const SEARCH = byReferee("search", "cdcl");

/** Binary clauses make the long chains of reasons that minimisation follows. */
const CHAINED: Source = (random, suites) => [
  ...DRILL_FORMULAS(random, suites),
  ...[12, 16, 20, 24, 28, 32].map((variables) => randomCnf(random, variables, 3 * variables, [2, 3, 3, 3])),
];

/** A hard core among thousands of variables that no clause has. */
function amongIdleVariables(options: Options): Pick<Check, "trials"> {
  return once((random: Random) => ({
    ...randomCnf(random, 24, 130, [3]),
    variables: 5000,
    options: { ...options, decisions: 150 },
  }));
}

const LOCAL: Cost = {
  rule: {
    name: "analysis-is-local",
    statement:
      "A conflict costs time for the clauses and the part of the trail that it involves, not for every variable.",
    hint: "Clear only the marks that you set: `met` and `marked` remember them.",
  },
  units: ({ options }: Trial) => Number(options.decisions),
};

function searchCheck(name: string, source: Source, variants: Options[]): Check {
  return drillCheck(SEARCH, { name, needs: PARTS, ...onFormulas(source, variants) });
}

const WHOLE: Check = {
  ...searchCheck("works in a whole search", SEARCH_FORMULAS, [
    TINY_INTERVALS,
    { ...TINY_INTERVALS, mode: "stable", initialPhase: false },
    { ...TINY_INTERVALS, modeConflicts: 1 },
  ]),
  needs: [...PARTS, "cdcl-search"],
  owner: "cdcl-search",
};

export const CDCL_CHECKS: Record<string, Check[]> = {
  analyze: [
    drillCheck(byReferee("learning", "cdcl", false), {
      name: "learns the first-UIP clause",
      needs: PROPAGATION,
      ...onFormulas(DRILL_FORMULAS, [ANALYZE]),
    }),
    drillCheck(LEARNING, {
      name: "keeps to its contract",
      needs: PROPAGATION,
      ...onFormulas(
        (random, suites) => [...oddFormulas(random), ...CHAINED(random, suites).slice(-6)],
        [ANALYZE],
      ),
    }),
    WHOLE,
    drillCheck(LEARNING, {
      name: "ignores the variables that it does not meet",
      needs: PROPAGATION,
      ...amongIdleVariables(ANALYZE),
      cost: LOCAL,
    }),
    ...sizeChecks(PROPAGATION, analysisQuantities(ANALYZE)).map(namingOldArrays),
  ],
  minimize: [
    drillCheck(LEARNING, {
      name: "drops exactly the redundant literals",
      needs: ANALYSIS,
      ...onFormulas(CHAINED, [MINIMIZE]),
    }),
    WHOLE,
    drillCheck(LEARNING, {
      name: "ignores the variables that it does not meet",
      needs: ANALYSIS,
      ...amongIdleVariables(MINIMIZE),
      cost: LOCAL,
    }),
    ...sizeChecks(ANALYSIS, minimizationQuantities(MINIMIZE)).map(namingOldArrays),
  ],
  "phase-saving": [...PHASE_CHECKS, WHOLE, ...sizeChecks(["trail"], PHASE_QUANTITIES)],
  backjump: [
    drillCheck(LEARNING, {
      name: "jumps, watches and asserts",
      needs: [...ANALYSIS, "phase-saving"],
      ...onFormulas(DRILL_FORMULAS, [BACKJUMP]),
    }),
    WHOLE,
    ...sizeChecks([...ANALYSIS, "phase-saving"], jumpQuantities(BACKJUMP)),
  ],
  heap: [...HEAP_CHECKS, WHOLE, ...sizeChecks([], HEAP_QUANTITIES)],
  vsids: [...VSIDS_CHECKS, WHOLE, ...sizeChecks(["heap"], VSIDS_QUANTITIES)],
  vmtf: [...VMTF_CHECKS, WHOLE, ...sizeChecks([], VMTF_QUANTITIES)],
  restarts: [...RESTART_CHECKS, WHOLE, ...sizeChecks([], RESTART_QUANTITIES)],
  modes: [...MODE_CHECKS, WHOLE, ...sizeChecks([], MODE_QUANTITIES)],
  reduce: [...REDUCTION_CHECKS, WHOLE, ...sizeChecks(["trail"], REDUCTION_QUANTITIES)],
  "cdcl-search": [
    searchCheck("learns from conflicts until it has an answer", DRILL_AND_ODD_FORMULAS, [LEARNING_ONLY]),
    searchCheck("stops when its budget is used up", HARD_FORMULA, [{ ...LEARNING_ONLY, conflicts: 5 }]),
    searchCheck("restarts", HARD_FORMULA, [{ ...LEARNING_ONLY, restart: "luby", conflicts: 20 }]),
    WHOLE,
    roundsCheck(PARTS),
    budgetCheck("cdcl", PARTS, LEARNING_ONLY),
    ...sizeChecks(PARTS, ROUND_QUANTITIES),
  ],
};
