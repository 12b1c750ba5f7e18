// The last check of stages 1 to 4: the whole solver, on work of real size. All its exercises share it.
// In grading, the exercises of stages 1 to 3 also take part in stage 4's.
import type { Random } from "../../../shared/random.ts";
import { STAGE_NAMES, type StageName } from "../../../shared/solver.ts";
import { generate, type Recipe } from "../../instances/generators/generate.ts";
import { shuffleFormula } from "../../instances/generators/shuffle.ts";
import type { TracedStage } from "../../referee/events.ts";
import { SCORED_HEURISTICS } from "../../referee/scores.ts";
import { EXERCISES } from "../exercises.ts";
import type { Trial } from "../harness/protocol.ts";
import { certified } from "./certified.ts";
import { type Check, type Cnf, cnfOf, type Options, trialOf } from "./check.ts";
import { chainOf, negated, variablesFrom, withVariables } from "./edge-formulas.ts";
import { seedFrom, tinyFormulas } from "./inputs.ts";

/** Right solvers differ in their ties, and so in their luck: by less than a third of this, over many seeds. */
const CONFLICT_ALLOWANCE = 6;
/** Code that copies and calls at every turn takes about four times the reference's steps for a conflict. */
const STEP_ALLOWANCE = 20;
const LONG_CONFLICTS = 68_000;

/** What the reference needs, in conflicts and in millions of steps: on average, or with bad luck if there is a model. */
type Usual = [conflicts: number, millionSteps: number];
type Run = (random: Random) => Trial[];

function runOn(cnf: Cnf, options: Options, [conflicts, millionSteps]: Usual, random: Random): Trial {
  const limits = {
    conflicts: (options.endless ? 1 : CONFLICT_ALLOWANCE) * conflicts,
    steps: STEP_ALLOWANCE * millionSteps * 1e6,
  };
  return trialOf({ ...cnf, options: { ...options, ...limits }, seed: seedFrom(random) });
}

/** The formula is always the same, so that its cost is known. Only the solver's seed varies. */
function run(family: string, parameters: Recipe["parameters"], options: Options, usual: Usual): Run {
  return (random) => {
    const { formula } = shuffleFormula(generate({ family, parameters, seed: 1 }).formula, 1);
    return [runOn(cnfOf(formula), options, usual, random)];
  };
}

/** Too hard to end. It goes past 2^16 conflicts while the given arrays stay small, so all that grows is the student's. */
function longRun(bits: number, options: Options, millionSteps: number): Run {
  const long = { ...options, endless: true, weighAt: LONG_CONFLICTS / 4 - 1 };
  return run("parity", { bits }, long, [LONG_CONFLICTS, millionSteps]);
}

/** Satisfiable, but not by making everything true or everything false. */
function longClauses(size: number): Cnf {
  const all = variablesFrom(1, size);
  return withVariables([all, negated(all), ...(size > 200 ? chainOf(variablesFrom(size + 1, size)) : [])]);
}

/** These show at once whether a fault that has broken a rule also gives wrong answers. */
function warmUp(...variants: Options[]): Run {
  return (random) => [
    ...tinyFormulas(random).map((cnf, index) =>
      runOn(cnf, variants[index % variants.length], [1000, 1], random),
    ),
    ...variants.flatMap((options) =>
      [120, 300].map((size) => runOn(longClauses(size), options, [1000, 4], random)),
    ),
  ];
}

const SCORED = SCORED_HEURISTICS.map((heuristic) => ({ heuristic, pure: false }));
const COURSE = { preset: "course" };
/** It rescales every thousand conflicts of stable mode, and reduces and switches mode more often than usual too. */
const HURRIED = { ...COURSE, decay: 0.8, reduceInterval: 300, modeConflicts: 300, lubyUnit: 64 };
const FORGETFUL = { ...COURSE, reduceInterval: 8, keptGlue: 0, usedGlue: 0, reduceFraction: 1 };
const EAGER = {
  preprocessDelay: 0,
  firstUseTicks: 0,
  updateGlueDelay: 0,
  probeInterval: 5,
  eliminateInterval: 5,
  rephaseInterval: 5,
  modeConflicts: 20,
};

const RUNS: Record<TracedStage, Run[]> = {
  dpll: [
    warmUp({}, { pure: false }),
    run("random", { variables: 80, ratio: 4.6 }, {}, [3600, 6]),
    run("parity", { bits: 15 }, { pure: false }, [16_400, 5]),
    longRun(22, { pure: false }, 25),
  ],
  heuristics: [
    warmUp(...SCORED),
    ...["first", "random"].map((heuristic) =>
      run("random", { variables: 60, ratio: 5 }, { heuristic }, [1500, 2]),
    ),
    run("planted", { variables: 130 }, { top: 3 }, [2000, 10]),
    ...SCORED.map((options) => run("parity", { bits: 13 }, { ...options, top: 2, weighAt: 1000 }, [5000, 5])),
    run("random", { variables: 120, ratio: 4.6 }, {}, [700, 5]),
  ],
  watched: [
    warmUp({}, { heuristic: "first", pure: true }),
    run("planted", { variables: 130 }, {}, [2000, 10]),
    run("long-clauses", { variables: 80 }, { heuristic: "first" }, [10_000, 5]),
    run("random", { variables: 100, ratio: 4.6 }, { heuristic: "first" }, [8500, 3]),
    run("parity", { bits: 15 }, { heuristic: "first" }, [16_400, 5]),
    longRun(22, { heuristic: "first" }, 25),
  ],
  cdcl: [
    warmUp(COURSE, EAGER),
    run("pigeonhole", { holes: 7 }, COURSE, [9000, 20]),
    run("random", { variables: 190, ratio: 4.8 }, HURRIED, [10_000, 16]),
    run("pigeonhole", { holes: 6 }, { ...HURRIED, decision: "dlis" }, [1000, 10]),
    longRun(40, FORGETFUL, 40),
    run("random", { variables: 120, ratio: 4.6 }, EAGER, [1200, 7]),
    run("planted", { variables: 150 }, EAGER, [2000, 7]),
    // By default, a run this short would end before any simplification.
    run("miter", { bits: 40 }, { firstUseTicks: 0 }, [2000, 11]),
  ],
};

function realWork(stage: TracedStage, owner: string): Check {
  const last = EXERCISES.findLastIndex((exercise) => exercise.stage === stage);
  return {
    name: `solves real formulas in the whole of stage ${STAGE_NAMES.indexOf(stage) + 1}`,
    scale: "real",
    needs: EXERCISES.slice(0, last + 1).map(({ id }) => id),
    owner,
    trials: (random) => RUNS[stage].flatMap((each) => each(random)),
    ...certified(stage),
  };
}

/** Stage 5's real work is the watcher's check with real processes. */
export const REAL_WORK: Partial<Record<StageName, Check>> = {
  dpll: realWork("dpll", "dpll-search"),
  heuristics: realWork("heuristics", "tally"),
  watched: realWork("watched", "watched-propagate"),
  cdcl: realWork("cdcl", "cdcl-search"),
};
