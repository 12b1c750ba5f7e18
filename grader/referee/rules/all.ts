// Which rules each stage has. Where one step breaks several, the first is reported, so causes come before symptoms.
import type { Rule } from "../rule.ts";
import type { Settings } from "../settings.ts";
import * as analysis from "./analysis.ts";
import * as backjump from "./backjump.ts";
import * as common from "./common.ts";
import * as decisions from "./decisions.ts";
import * as dpll from "./dpll.ts";
import * as form from "./form.ts";
import * as heuristics from "./heuristics.ts";
import * as reduction from "./reduction.ts";
import * as scans from "./scans.ts";
import * as timing from "./timing.ts";
import * as watches from "./watches.ts";

function when(condition: boolean, ...rules: Rule[]): Rule[] {
  return condition ? rules : [];
}

/** The rules of which free literal is decided. */
export const CHOICE_RULES: readonly Rule[] = [
  heuristics.firstFreeVariable,
  heuristics.decisionAmongBest,
  decisions.decisionFollowsActivity,
  decisions.decisionFollowsQueue,
  decisions.phaseIsSaved,
];

export function rulesFor({ stage, drill }: Pick<Settings, "stage" | "drill">): Rule[] {
  const learns = stage === "cdcl";
  const usesWatches = learns || stage === "watched";
  // In a drill the grader decides and backtracks, so the rules of strategy are left out.
  const searches = drill === "none";
  return [
    form.eventsFitTheStage,
    common.rootConflictIsUnsat,
    form.literalsExist,
    form.clausesExist,
    ...when(!learns && searches, dpll.secondBranchIsTried, dpll.backtrackingIsChronological),
    ...when(learns, analysis.conflictIsAnalysed, backjump.jumpLevelIsExact, backjump.learnedClauseIsAsserted),
    ...when(learns && searches, timing.backtracksHaveCause),
    form.backtrackGoesDown,

    common.assignsFreeLiteral,
    common.satisfiedClauseIsNoUnit,
    common.reasonIsUnit,
    common.conflictIsFalse,
    common.undoIsComplete,
    ...when(!learns, dpll.pureLiteralIsPure),

    scans.scansNewFalseLiteral,
    scans.visitsOnlyHolders,
    ...when(
      usesWatches,
      watches.everyClauseIsWatched,
      watches.backtrackingMovesNoWatch,
      watches.twoDistinctWatches,
      watches.watchMovesFromFalse,
      watches.onlyWatchersAreVisited,
      watches.blockersSaveVisits,
      watches.satisfiedWatchStays,
      watches.watchListIsKept,
      watches.scansAreClosed,
      watches.noWatchIsSkipped,
    ),
    scans.visitsAreReported,

    common.inputUnitsAreSeen,
    common.satNeedsModel,
    common.unsatNeedsRefutation,

    common.nothingPending,
    ...when(usesWatches, watches.watchInvariant),

    ...when(!learns && searches, dpll.noPureLiteralIsLeft),
    ...when(!learns && searches && stage !== "dpll", heuristics.firstFreeVariable),
    ...when(searches && stage !== "dpll", heuristics.decisionAmongBest),
    ...when(
      learns,
      analysis.marksAreCleared,
      analysis.minimizationIsSound,
      analysis.learnedClauseIsImplied,
      analysis.learnedClauseIsFirstUip,
      analysis.minimizationIsComplete,
      analysis.metVariablesAreBumped,
      analysis.openedClausesAreCharged,
      backjump.learnedWatchesAreLatest,
      reduction.noReasonIsDeleted,
      reduction.onlyCandidatesAreDeleted,
      reduction.worstCandidatesAreDeleted,
      timing.ticksAreChargedRightly,
    ),
    ...when(
      learns && searches,
      timing.restartsFollowPolicy,
      timing.reductionsAreOnTime,
      timing.modesSwitchByTicks,
      decisions.orderListsEveryVariable,
      decisions.decisionFollowsActivity,
      decisions.decisionFollowsQueue,
      decisions.phaseIsSaved,
    ),
  ];
}
