// The open rules: what every textbook agrees on. Most are the ladder's, with hints that suit any program.
// Where one step breaks several, the first is reported, so causes come before symptoms.
import { showClause } from "../position.ts";
import { type Rule, rule } from "../rule.ts";
import * as analysis from "../rules/analysis.ts";
import { jumpLevelIsExact } from "../rules/backjump.ts";
import * as common from "../rules/common.ts";
import * as dpll from "../rules/dpll.ts";
import * as form from "../rules/form.ts";
import { twoDistinctWatches, watchMovesFromFalse } from "../rules/watches.ts";
import type { Settings, Technique } from "../settings.ts";
import * as learning from "./learning.ts";
import { decisionAmongBest } from "./readings.ts";
import type { WatchedClauses } from "./watched-clauses.ts";
import * as watches from "./watches.ts";

function hinted(given: Rule, hint: string): Rule {
  return { ...given, hint };
}

function when(condition: boolean, ...rules: Rule[]): Rule[] {
  return condition ? rules : [];
}

const satNeedsModel = rule({
  ...common.satNeedsModel,
  on: ["answer"],
  check({ position }, { status }) {
    const open = status === "SAT" && position.unsatisfied().find(({ learned }) => !learned);
    return open && `It answers SAT, but ${showClause(open)} has no true literal.`;
  },
  hint: "An answer must come from the search that the trace tells. Report every assignment, and answer before you undo any.",
});

/** On level 0 no analysis reads the literal, so learned clauses do not count against it. */
const pureLiteralIsPure = rule({
  ...dpll.pureLiteralIsPure,
  on: ["pure"],
  check(replay, event) {
    const { position } = replay;
    const isSafe =
      position.level === 0 &&
      position.holders(-event.literal).every(({ learned, trueCount }) => learned || trueCount > 0);
    return !isSafe && dpll.pureLiteralIsPure.check(replay, event);
  },
  hint: "x is pure if no unsatisfied clause holds ¬x. Make true the sign that does occur, and work purity out afresh after a backtrack.",
});

const FORM = [
  hinted(
    common.rootConflictIsUnsat,
    "With no decision left to undo, the formula itself is false. Test for that before you backtrack or analyse.",
  ),
  hinted(
    form.literalsExist,
    "A trace has signed DIMACS literals, and variables count from 1. Convert your own encoding before you write it.",
  ),
  hinted(
    form.clausesExist,
    "Input clauses count from 1, in the file's order. Or give a clause by its literals, in brackets: `conflict (-1 2)`.",
  ),
];

const BRANCHING = [
  hinted(
    dpll.secondBranchIsTried,
    "After a conflict, undo the latest decision whose other value is untried, and report that value with `flip`.",
  ),
  hinted(
    dpll.backtrackingIsChronological,
    "`backtrack N` keeps N decisions. After a conflict, keep all those before the latest one whose other value is untried.",
  ),
];

const STEPS = [
  hinted(
    form.backtrackGoesDown,
    "`backtrack N` keeps the first N decisions, so N is less than the number that stand now.",
  ),
  hinted(
    common.assignsFreeLiteral,
    "Report each undo with `backtrack`, a restart's too, and decide only among the free variables.",
  ),
  common.satisfiedClauseIsNoUnit,
  hinted(
    common.reasonIsUnit,
    `${common.reasonIsUnit.hint} A learned clause is unit after its jump, but not after a restart that goes further.`,
  ),
  hinted(
    common.conflictIsFalse,
    "A free literal is not a false one. If your solver takes it for false, a backtrack has left its old value behind.",
  ),
  hinted(
    common.undoIsComplete,
    "Every literal that was assigned after the first undone decision goes with it.",
  ),
  pureLiteralIsPure,
  satNeedsModel,
  hinted(
    common.unsatNeedsRefutation,
    "An answer must come from the search that the trace tells. Report the last conflict too, even if it is among the input's own clauses.",
  ),
];

const PROPAGATION = [
  hinted(
    common.inputUnitsAreSeen,
    "No literal of these clauses has to become false first, so look for them in a pass of their own.",
  ),
  {
    ...common.nothingPending,
    statement: "Nothing is decided while a clause is unit or false.",
    hint: "Propagate until nothing changes: implied literals have consequences too, and so do a second branch, a pure literal and a learned clause.",
  },
];

export function openRulesFor({ stage, open }: Settings, watched: WatchedClauses): Rule[] {
  const learns = stage === "cdcl";
  const holds = (technique: Technique): boolean => open?.techniques.includes(technique) === true;
  const analysed = hinted(
    analysis.conflictIsAnalysed,
    "Trying the other value of a decision is DPLL. Stage 4 works out a clause from each conflict, and reports it with `learn`.",
  );
  const fitting = hinted(
    form.eventsFitTheStage,
    "Stages 1 to 3 try second branches, and stage 4 learns, restarts and deletes. Check the stage that the header names.",
  );
  const implied = hinted(
    analysis.learnedClauseIsImplied,
    "Resolution keeps every literal but the pivot, and minimisation may drop only what the other literals force. Look too for marks left over from the last conflict.",
  );
  return [
    ...when(learns, analysed),
    { ...fitting, on: fitting.on.filter((kind) => kind !== "pure") },
    ...FORM,
    ...when(!learns, ...BRANCHING),
    ...when(
      learns && holds("backjump"),
      hinted(
        jumpLevelIsExact,
        `${jumpLevelIsExact.hint} A restart that takes the place of the jump needs its \`restart\` line.`,
      ),
      learning.jumpEndsThere,
    ),
    ...STEPS,
    ...when(holds("watches"), watches.backtrackingMovesNoWatch),
    ...when(
      holds("watches"),
      hinted(twoDistinctWatches, "A replacement is one of the clause's literals that it does not watch yet."),
    ),
    ...when(
      holds("watches"),
      hinted(
        watchMovesFromFalse,
        "Only the watch that has become false moves, and its replacement may be true or free. Write a `move` line for every change.",
      ),
    ),
    ...when(holds("watches"), watches.everyClauseIsWatched(watched), watches.watchesKeepInvariant(watched)),
    ...when(holds("propagation"), ...PROPAGATION),
    ...(holds("choice") && open?.heuristic ? [decisionAmongBest(open.heuristic)] : []),
    ...when(learns, learning.conflictIsOfItsLevel, learning.learnedClauseIsFalse, implied),
    ...when(learns && holds("first-uip"), learning.learnedClauseIsFirstUip),
    ...when(learns, learning.noReasonIsDeleted, learning.inputIsKept),
  ];
}
