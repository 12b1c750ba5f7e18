// One slip can fail every check of an exercise, and must not cost all its marks. Code that passes no check is
// therefore tried on the simplest cases, and judged only on the heart of the matter.
// Invariant: code that does nothing, or guesses, gets fewer than a third of an exercise's cases.
import { formulaFromClauses } from "../../../shared/formula.ts";
import type { Random } from "../../../shared/random.ts";
import { sample, times } from "../../instances/generators/common.ts";
import type { EventKind, TracedStage } from "../../referee/events.ts";
import { settingsFor } from "../../referee/settings.ts";
import { TraceStream } from "../../referee/stream.ts";
import type { Call, Trial } from "../harness/protocol.ts";
import type { DrillProcess } from "../running/drill-process.ts";
import type { Outcome } from "../running/outcome.ts";
import { PURE } from "./1-dpll/pure-literals.ts";
import { CHOOSE } from "./2-heuristics/choosing.ts";
import { SCORING } from "./2-heuristics/scoring.ts";
import { REPLACE } from "./3-watched/replacement.ts";
import { LEARNING_ONLY } from "./4-cdcl/all.ts";
import { HEAP } from "./4-cdcl/heap.ts";
import { conflictOver } from "./4-cdcl/learning-sizes.ts";
import { REDUCTION } from "./4-cdcl/reduce.ts";
import { MODE } from "./4-cdcl/restarts-modes.ts";
import { ORDER } from "./4-cdcl/vsids-vmtf.ts";
import { USUAL } from "./5-portfolio/all.ts";
import { ScriptedWorkers } from "./5-portfolio/test-workers.ts";
import { tryWatcher, WATCHER_FORMULA } from "./5-portfolio/watcher.ts";
import { type Options, trialOf } from "./check.ts";
import type { Drill } from "./drills.ts";
import { negated, variablesFrom, walkOn, withVariables } from "./edge-formulas.ts";
import { allLiterals, between, randomClause, randomCnf, seedFrom } from "./inputs.ts";

export const SIMPLE_CASES_NAME = "gets the simplest cases right";
const CASES = 24;
const LIMITS = { steps: 500_000, work: 8_000_000 };
/** Lines that only account for the work. */
const BOOKKEEPING = /^(scan|visit|watchers|resolve|bump|marks|ticks|state) .*\n/gm;

type Make = (random: Random, index: number) => Partial<Trial>;
type SimpleCase = (random: Random, index: number, drillProcess: DrillProcess) => Promise<boolean>;

function byOutcome(
  name: string,
  make: Make,
  isRight: (trial: Trial, outcome: Outcome) => boolean,
): SimpleCase {
  return async (random, index, drillProcess): Promise<boolean> => {
    const trial = trialOf({ seed: seedFrom(random), ...make(random, index) });
    return isRight(trial, await drillProcess.run(name, trial, LIMITS));
  };
}

/** `forgiven` matches the rules that only nearly right code can break. */
function byDrill(drill: Drill, make: Make, forgiven?: RegExp): SimpleCase {
  return byOutcome(drill.name, make, (trial, outcome) => {
    const isWhole = outcome.thrown === undefined && outcome.stop === "none";
    const { fault } = drill.judge(trial, outcome, isWhole);
    return fault === undefined ? isWhole : forgiven?.test(fault.rule.name) === true;
  });
}

/** One right step of this kind is enough, whatever follows it. */
function byStep(name: string, stage: TracedStage, kind: EventKind, make: Make): SimpleCase {
  return byOutcome(name, make, ({ clauses, variables, options }, { output }) => {
    const stream = new TraceStream(formulaFromClauses(clauses, variables), settingsFor(stage, options));
    stream.take(output.replace(BOOKKEEPING, ""));
    return stream.referee.counts.has(kind);
  });
}

function walking(options: Options): Make {
  return (random) => ({
    ...randomCnf(random, 6, 24, [3]),
    options: { ...options, decisions: 8, conflicts: 5 },
  });
}

/** Clauses of one length, half the time with nothing assigned and each variable of one sign. */
function scoring(...heuristics: string[]): SimpleCase {
  const make: Make = (random, index) => {
    const { clauses } = randomCnf(random, 6, 5, [3]);
    const options = { heuristic: heuristics[(index >> 1) % heuristics.length], momsExponent: 2 };
    return {
      variables: 6,
      clauses: index % 2 === 0 ? clauses : clauses.map((each) => each.map(Math.abs)),
      options,
    };
  };
  return byDrill(SCORING, make, /^(short-clauses|score-goes)/);
}

/** One of eight variables is bumped, and must come first. */
function bumpedLast(random: Random, options: Options): Partial<Trial> {
  const variable = between(random, 2, 7);
  return {
    variables: 8,
    options,
    calls: [["assign", variable], ["bump", variable], ["release", variable], ["next"]],
  };
}

const SIMPLE_CASES: Record<string, SimpleCase> = {
  trail: byOutcome(
    "trail",
    (random) => ({ variables: 9, calls: [["imply", between(random, 1, 9), 0], ["look"]] }),
    ({ calls: [[, variable]] }, { rows: [, literals, values] }) =>
      literals?.[0] === variable || values?.[2 * variable] === 1,
  ),
  occurrences: byOutcome(
    "occurrences",
    (random) => ({ variables: 9, clauses: times(3, () => randomClause(random, 3, 9)) }),
    ({ clauses }, { rows }) => {
      const lists = allLiterals(9).map((literal) =>
        clauses.flatMap((clause, index) => (clause.includes(literal) ? index + 1 : [])),
      );
      const right = lists.filter(
        (list, index) => list.length > 0 && rows[index + 1]?.toSorted().join() === list.join(),
      );
      // Counting is half the work.
      return right.length >= 4 || lists.every((list, index) => rows[index + 1]?.length === list.length);
    },
  ),
  propagate: byStep("propagate", "dpll", "propagate", (random, index) => {
    const trial = walking({ drill: "propagate" })(random, index);
    return index % 2 === 0 ? trial : { ...trial, clauses: [randomClause(random, 1, 6)] };
  }),
  "pure-literals": byDrill(
    PURE,
    (random) => {
      const [pure, one, other] = randomClause(random, 3, 3);
      return withVariables([
        [pure, one, other],
        [one, -other],
        [-one, other],
      ]);
    },
    /^pure-pass-reports/,
  ),
  "dpll-search": byStep("search", "dpll", "propagate", walking({ pure: false })),
  "best-k": byDrill(CHOOSE, (random) => ({
    variables: 4,
    calls: sample(random, 8, 8).map((score, index): Call => ["score", allLiterals(4)[index], score + 2]),
    options: { top: 1, draws: 4 },
  })),
  counting: scoring("dlis"),
  "jeroslow-wang": scoring("jw"),
  moms: byOutcome(
    "score",
    (random) => {
      // One variable is in both binary clauses, and another in the many longer ones.
      const [short, long, ...others] = randomClause(random, 12, 12);
      const clauses = others.map((other, index) =>
        index < 2 ? [short, other] : [long, other, others[index - 1]],
      );
      return { variables: 12, clauses, options: { heuristic: "moms", momsExponent: 2 } };
    },
    ({ clauses: [[short]] }, { rows: [scores = []] }) =>
      scores.indexOf(Math.max(...scores)) >> 1 === Math.abs(short),
  ),
  attach: byOutcome(
    "attach",
    (random) => ({ variables: 9, clauses: [randomClause(random, 3, 9)] }),
    ({ clauses: [clause] }, { rows }) =>
      rows.some(([literal, , number]) => number === 1 && clause.slice(0, 2).includes(literal)),
  ),
  replacement: byDrill(REPLACE, (random) => {
    const clause = randomClause(random, 9, 9);
    const assigned = negated(clause.toSpliced(between(random, 3, 7), 1));
    return { variables: 11, clauses: [[10, 11], clause, [10, 11]], assigned, calls: [["find"]] };
  }),
  "watched-propagate": byStep("propagate", "watched", "move", walking({ drill: "propagate" })),
  analyze: byOutcome(
    "learning",
    (random) => {
      const causes = sample(random, 3, 6).map((index) => index + 3);
      return walkOn(conflictOver(causes, [variablesFrom(3, 7)], variablesFrom(3, 6)), {
        drill: "analyze",
        minimize: false,
      });
    },
    ({ clauses: [conflict] }, { output }) => {
      // Going on from the conflict to the right reason is enough.
      if (/^resolve 1\nresolve 2$|^resolve 2\nresolve 1$/m.test(output)) return true;
      const learned = /^learn \d+ (.*) 0$/m.exec(output)?.[1].replaceAll("-", "").split(" ");
      return (
        learned?.sort().join() ===
        conflict
          .filter((literal) => literal < 0)
          .map(Math.abs)
          .sort()
          .join()
      );
    },
  ),
  minimize: byOutcome(
    "learning",
    (random) => {
      const decisions = variablesFrom(3, 6);
      const causes = decisions.toSpliced(random.below(7), 0, 9);
      return walkOn(conflictOver(causes, [[-between(random, 3, 8), 9]], decisions), {
        drill: "analyze",
        minimize: true,
      });
    },
    // Reading the redundant literal's reason is enough.
    (_trial, { output }) => /^(learn \d+ -1( -[3-8]){6} 0|resolve 3)$/m.test(output),
  ),
  backjump: byOutcome(
    "learning",
    () =>
      walkOn(conflictOver([3], [variablesFrom(4, 7)], variablesFrom(3, 6)), {
        drill: "backjump",
        minimize: false,
      }),
    // Two of its three jobs are enough.
    (_trial, { output }) =>
      [/^backtrack 1$/m, /^watch 5 -3$/m, /^propagate -1 5$/m].filter((job) => job.test(output)).length >= 2,
  ),
  heap: byDrill(HEAP, (random) => ({
    variables: 6,
    calls: sample(random, 6, 6).map((activity, index): Call => ["set", index + 1, activity]),
  })),
  vsids: byDrill(ORDER, (random, index) => {
    const trial = bumpedLast(random, { decision: "vsids", decay: 0.5 });
    return index % 2 === 0
      ? trial
      : { ...trial, calls: [["bump", between(random, 1, 4)], ["bump", 5], ["ranks"]] };
  }),
  vmtf: byDrill(ORDER, (random, index) => {
    const trial = bumpedLast(random, { decision: "vmtf" });
    return index % 2 === 0 ? trial : { ...trial, calls: [["bump", between(random, 2, 7)], ["next"]] };
  }),
  modes: byDrill(MODE, (random, index) => {
    const [modeConflicts, charge] = [between(random, 2, 9), ["charge", between(random, 1, 99)] as Call];
    const calls: Call[] =
      index % 2 === 0 ? [charge, ["advance"], charge] : [charge, ["due", 1], ["due", modeConflicts + 1]];
    return { options: { modeConflicts }, calls };
  }),
  reduce: byDrill(REDUCTION, (random) => ({
    ...randomCnf(random, 9, 9, [4]),
    calls: sample(random, 6, 9).map((index, place): Call => ["learned", index + 1, place < 2 ? 1 : 9, 0]),
    options: { keptGlue: 2, usedGlue: 6, reduceFraction: 1 },
  })),
  "cdcl-search": byStep("search", "cdcl", "propagate", walking(LEARNING_ONLY)),
  seeds: byOutcome(
    "seeds",
    (random) => ({ calls: [["run", random.below(100)]], options: { draws: 5 } }),
    (_trial, { rows: [seeds = []] }) => new Set(seeds.filter(Number.isInteger)).size === 5,
  ),
  watcher: async (random, _index, drillProcess): Promise<boolean> => {
    const trial = trialOf({
      ...WATCHER_FORMULA,
      seed: seedFrom(random),
      options: { ...USUAL, jobs: 1, endingAfter: 0 },
    });
    const { finding } = await tryWatcher(trial, drillProcess, new ScriptedWorkers(trial));
    return finding === undefined || /^(losers-are-stopped|no-timer-is-left)/.test(finding.rule.name);
  },
};

/** The share of the exercise's simplest cases that the code gets right. Some exercises' own checks are simple enough. */
export async function trySimpleCases(
  id: string,
  random: Random,
  drillProcess: DrillProcess,
): Promise<number> {
  let right = 0;
  for (let index = 0; index < CASES && Object.hasOwn(SIMPLE_CASES, id); index++)
    right += Number(await SIMPLE_CASES[id](random, index, drillProcess));
  return right / CASES;
}
