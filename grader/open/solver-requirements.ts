// The requirements of stages 1 to 4. Each stage gives four fifths of its points for a correct textbook version.

import { trialOf } from "../exercises/checks/check.ts";
import type { Trial } from "../exercises/harness/protocol.ts";
import type { Step, TracedStage } from "../referee/events.ts";
import type { Referee } from "../referee/referee.ts";
import { TECHNIQUES, type Technique } from "../referee/settings.ts";
import {
  ADDERS,
  type Formulas,
  HARD_RANDOM,
  LONG_SEARCHES,
  ODD,
  SEARCHES,
  WITH_PURE_LITERALS,
} from "./formulas.ts";
import { judgeAnswer, judgeProof, judgeTrace } from "./judging.ts";
import type { Budget, Requirement } from "./requirement.ts";
import { ENDS, JUMPS } from "./rules.ts";

type Trying = Pick<Requirement, "trials" | "attempt" | "budget">;

/** A search with fewer conflicts may get by without the technique. */
const TELLING_CONFLICTS = 4;

/** By rule: a technique whose fault breaks it further on. If the trace has such a fault, that is the one to mend. */
const CAUSES: Partial<Record<string, Technique>> = {
  "nothing-pending": "backjump",
  "sat-needs-model": "propagation",
};
/** No policy that restarts only now and then does so at every one of this many jumps. */
const MOST_REPLACED_JUMPS = 20;

function on(formulas: Formulas, options: Trial["options"]): Requirement["trials"] {
  return (freshRandom, suites) => formulas(freshRandom(), suites).map((cnf) => trialOf({ ...cnf, options }));
}

function both(...sets: Requirement["trials"][]): Requirement["trials"] {
  return (freshRandom, suites) => sets.flatMap((trials) => trials(freshRandom, suites));
}

function tracedOptions(stage: TracedStage, heuristic?: string): Trial["options"] {
  return { stage, ...(heuristic && { heuristic }), trace: true, proof: stage === "cdcl" };
}

function answers(stage: TracedStage, heuristic?: string): Trying {
  return {
    trials: both(on(SEARCHES, tracedOptions(stage, heuristic)), on(ODD, { stage })),
    async attempt(trial, runs) {
      const run = await runs.of(trial);
      return {
        finding: judgeAnswer(trial, run),
        printed: run.result.stderr,
        isTelling: trial.options.trace === true,
      };
    },
  };
}

const PROOFS: Trying = {
  trials: on(LONG_SEARCHES, tracedOptions("cdcl")),
  async attempt(trial, runs) {
    const run = await runs.of(trial);
    return {
      finding: judgeProof(trial, run),
      printed: run.result.stderr,
      isTelling: run.result.stdout.includes("UNSAT"),
    };
  },
};

/** `counts` gives each step's part of what a budget counts. */
function refereed(
  trials: Requirement["trials"],
  techniques: readonly Technique[],
  counts?: (step: Step, referee: Referee) => boolean,
): Trying {
  return {
    trials,
    async attempt(trial, runs) {
      const run = await runs.of(trial);
      let count = 0;
      const { finding, referee } = judgeTrace(trial, run, techniques, (step, each) => {
        count += Number(counts?.(step, each) ?? 0);
      });
      if (trial.options.judgedConflicts && finding?.rule === ENDS)
        return { finding: undefined, printed: "", isTelling: false };
      const cause = finding && CAUSES[finding.rule.name];
      return {
        finding: cause ? judgeTrace(trial, run, [...techniques, cause]).finding : finding,
        printed: run.result.stderr,
        isTelling: (referee.counts.get("conflict") ?? 0) >= TELLING_CONFLICTS,
        count,
      };
    },
  };
}

function keeps(stage: TracedStage, techniques: Technique[], heuristic?: string): Trying {
  return refereed(
    on(stage === "cdcl" ? LONG_SEARCHES : SEARCHES, tracedOptions(stage, heuristic)),
    techniques,
  );
}

/** Few solvers delete a clause in a short search, so a long one of the budget is judged too, as far as it gets. */
const LEARNING = refereed(
  both(
    on(LONG_SEARCHES, tracedOptions("cdcl")),
    on((random, suites) => ADDERS(random, suites).slice(0, 1), {
      ...tracedOptions("cdcl"),
      judgedConflicts: 3000,
    }),
  ),
  ["propagation", "watches"],
);

/** A restart may take the place of a jump, but a search that never jumps has not shown that it can. */
const BACKJUMPS: Trying = {
  trials: on(LONG_SEARCHES, tracedOptions("cdcl")),
  async attempt(trial, runs) {
    const run = await runs.of(trial);
    let [made, replaced] = [0, 0];
    const { finding, referee } = judgeTrace(
      trial,
      run,
      ["backjump"],
      ({ event, text }, { replay: { owed } }) => {
        if (event.kind !== "backtrack" || owed.step !== "jump" || owed.to === 0) return;
        // The referee fills in the jump that a restart passes over, with no text.
        if (text === "") replaced++;
        else made++;
      },
    );
    const never = made === 0 && replaced > MOST_REPLACED_JUMPS;
    const detail = `It restarts in place of each of its ${replaced} jumps to a level above 0.`;
    return {
      finding: finding ?? (never ? { rule: JUMPS, detail, sections: [] } : undefined),
      printed: run.result.stderr,
      isTelling: made > 0 && (referee.counts.get("conflict") ?? 0) >= TELLING_CONFLICTS,
    };
  },
};

function within(
  stage: TracedStage,
  set: Formulas,
  budget: Budget,
  counts: (step: Step, referee: Referee) => boolean,
): Trying {
  return { ...refereed(on(set, tracedOptions(stage)), TECHNIQUES, counts), budget };
}

function fewOf(
  stage: TracedStage,
  set: Formulas,
  kind: "decide" | "conflict",
  most: number,
  hint: string,
): Trying {
  const unit = kind === "decide" ? "decisions" : "conflicts";
  const rule = {
    name: `search-needs-few-${unit}`,
    statement: `The search keeps within its budget of ${unit}.`,
    hint,
  };
  return within(stage, set, { rule, unit, most }, ({ event }) => event.kind === kind);
}

function isNeedlessMove({ event }: Step, { replay: { scanning, position } }: Referee): boolean {
  return (
    event.kind === "move" && scanning.watchesOf(event.clause).some((literal) => position.isTrue(literal))
  );
}

const FEW_MOVES: Budget = {
  rule: {
    name: "satisfied-watch-stays",
    statement: "A watch stays where it is if the clause's other watched literal is true.",
    hint: "Test the other watched literal before you look for a replacement: the search and the move would be wasted.",
  },
  unit: "needless moves",
  most: 200,
};

function requirement(
  stage: TracedStage,
  name: string,
  percent: number,
  title: string,
  statement: string,
  trying: Trying,
): Requirement {
  return { id: `${stage}-${name}`, stage, percent, title, statement, ...trying };
}

function rightAnswers(stage: TracedStage, percent: number, heuristic?: string): Requirement {
  const statement =
    "Every answer is right, and every model makes all clauses true. Some formulas have an empty clause, clashing units, repeated literals, unused variables, or no clauses at all.";
  return requirement(stage, "answers", percent, "Right answers", statement, answers(stage, heuristic));
}

function follows(heuristic: string, title: string, statement: string): Requirement {
  const all = `With \`--heuristic ${heuristic}\`, the search keeps the rules of stage 1, and ${statement}`;
  return requirement(
    "heuristics",
    heuristic,
    22,
    title,
    all,
    keeps("heuristics", ["propagation", "choice"], heuristic),
  );
}

const GOOD_CHOICE =
  "Without `--heuristic` the choice is yours. Two-sided Jeroslow-Wang and MOMS with its product both keep well within the budget, and DLIS and one-sided Jeroslow-Wang do not.";

export const SOLVER_REQUIREMENTS: Requirement[] = [
  rightAnswers("dpll", 25),
  requirement(
    "dpll",
    "branches",
    30,
    "Both branches",
    "Every step of the trace is sound. After each conflict the search undoes the latest decision whose other value is untried, and tries that value. It answers UNSAT only after a conflict with no such decision left.",
    keeps("dpll", []),
  ),
  requirement(
    "dpll",
    "propagation",
    25,
    "Unit propagation",
    "The search never decides while a clause is unit or false: not at the start, not after a decision, and not after a flip or a pure literal.",
    keeps("dpll", ["propagation"]),
  ),
  requirement(
    "dpll",
    "effort",
    20,
    "Few decisions",
    "The formulas have pure literals, on their lowest variables. A search that assigns those before it decides keeps within the budget, whichever literals it decides.",
    fewOf(
      "dpll",
      WITH_PURE_LITERALS,
      "decide",
      250,
      "Assign the pure literals before each decision. A decision on one doubles the search below it, for nothing.",
    ),
  ),

  rightAnswers("heuristics", 14, "dlis"),
  follows(
    "dlis",
    "DLIS",
    "each decision is a literal that is in the most live clauses. Or it is, throughout, a variable whose two literals are in the most.",
  ),
  follows(
    "jw",
    "Jeroslow-Wang",
    "each decision is a literal with the highest sum of 2^−length^ over its live clauses. Or it is, throughout, a variable whose two literals have the highest sum.",
  ),
  follows(
    "moms",
    "MOMS",
    "each decision is on a variable with the highest (f(x) + f(¬x))·2^k^ + f(x)·f(¬x), where f counts in the shortest live clauses. The exponent k is yours to fix, and you may leave out the product.",
  ),
  requirement(
    "heuristics",
    "effort",
    20,
    "Few decisions",
    `The formulas are random, and most have no model. ${GOOD_CHOICE}`,
    fewOf("heuristics", HARD_RANDOM, "decide", 230, GOOD_CHOICE),
  ),

  rightAnswers("watched", 15),
  requirement(
    "watched",
    "watches",
    65,
    "Two watched literals",
    "The search keeps the rules of stage 1, and each clause of three or more literals watches two of them. A watch moves only from a false literal to one that is not false, and never because of a backtrack. At each decision, a clause with a false watch is satisfied.",
    keeps("watched", ["propagation", "watches"]),
  ),
  requirement(
    "watched",
    "moves",
    10,
    "Few moves",
    "A move is needless if the clause's other watched literal is true. A search that tests that literal first makes none.",
    within("watched", HARD_RANDOM, FEW_MOVES, isNeedlessMove),
  ),
  requirement(
    "watched",
    "effort",
    10,
    "Few decisions",
    `The formulas and the budget are those of stage 2. ${GOOD_CHOICE}`,
    fewOf("watched", HARD_RANDOM, "decide", 230, GOOD_CHOICE),
  ),

  rightAnswers("cdcl", 10),
  requirement(
    "cdcl",
    "proofs",
    5,
    "Proofs",
    "After UNSAT, the file that `--proof` names holds a DRAT proof: the learned clauses in order, and then the empty clause.",
    PROOFS,
  ),
  requirement(
    "cdcl",
    "learning",
    25,
    "Learning",
    "Every step of the trace is sound, and the search never decides while a clause is unit or false. Each conflict above level 0 gives one learned clause, which follows from the clauses so far. No reason above level 0 is deleted. If you report watches, they keep the rules of stage 3.",
    LEARNING,
  ),
  requirement(
    "cdcl",
    "first-uip",
    20,
    "The first UIP",
    "Each learned clause is the first-UIP clause, or a sound shortening of it. Literals of level 0 may stay in it.",
    keeps("cdcl", ["first-uip"]),
  ),
  requirement(
    "cdcl",
    "backjump",
    20,
    "Backjumping",
    "After each conflict the search jumps to the highest level among the learned clause's other literals, or to level 0 for a unit. A restart, with its `restart` line, may take the place of a jump, but not of all.",
    BACKJUMPS,
  ),
  requirement(
    "cdcl",
    "effort",
    20,
    "Few conflicts",
    "The formulas ask whether two adders ever differ. A search that decides the variables of recent conflicts, by VSIDS or VMTF, keeps well within the budget.",
    fewOf(
      "cdcl",
      ADDERS,
      "conflict",
      6000,
      "Let the conflicts steer: bump the variables that analysis meets, let old bumps fade, and decide the most active variable.",
    ),
  ),
];
