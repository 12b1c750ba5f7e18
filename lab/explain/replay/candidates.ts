// What the heuristic had to choose from at a decision, by the referee's definitions.
import { ActivityRanking, QueueRanking } from "../../../grader/referee/ranking.ts";
import {
  isTwoSided,
  SCORED_HEURISTICS,
  type ScoredHeuristic,
  scoresOf,
} from "../../../grader/referee/scores.ts";
import { SCORED_VARIABLES } from "../limits.ts";
import type { Moment } from "./moment.ts";
import type { History } from "./types.ts";

export type Heuristic = ScoredHeuristic | "vsids" | "vmtf";

export interface Candidates {
  heuristic: Heuristic;
  /** Best first. VSIDS and VMTF rank variables, and VMTF's score is the conflict that last bumped one. */
  ranked: { literal: number; score: number }[];
}

interface Rankings {
  /** They have taken the bumps before this step. */
  step: number;
  vsids: ActivityRanking;
  vmtf: QueueRanking | undefined;
  lastBumps: Map<number, number>;
}

/** Stepping forward goes on from here; stepping back over a bump starts again. */
const latestRankings = new WeakMap<History, Rankings>();

/** Undefined if decisions follow no score. */
export function heuristicOf({ settings, data }: History, mode: string | undefined): Heuristic | undefined {
  const { stage, heuristic, decision, drill } = settings;
  if (stage === "dpll" || drill !== "none" || (data.open && !data.options.heuristic)) return undefined;
  if (stage !== "cdcl") return SCORED_HEURISTICS.find((name) => name === heuristic);
  if (decision !== "auto") return decision;
  return (mode ?? settings.mode) === "stable" ? "vsids" : "vmtf";
}

function rankingsAt({ history, index }: Moment): Rankings {
  const { data, steps, settings } = history;
  let rankings = latestRankings.get(history);
  if (rankings === undefined || rankings.step > index + 1) {
    const order = data.events.find(([, kind]) => kind === "order")?.[2];
    const vsids = new ActivityRanking(data.variableCount, settings.decay);
    rankings = { step: 0, vsids, vmtf: order && new QueueRanking(order), lastBumps: new Map() };
    latestRankings.set(history, rankings);
  }
  for (let step = rankings.step; step <= index; step++) {
    const { kind, mode, conflict } = steps[step];
    if (kind !== "learn" || conflict?.analysis === undefined) continue;
    const { pivots, frontier } = conflict.analysis;
    const met = [...pivots, ...frontier].map(({ literal }) => Math.abs(literal));
    const usesQueue = heuristicOf(history, mode) === "vmtf";
    (usesQueue ? rankings.vmtf : rankings.vsids)?.bump(met);
    if (usesQueue) for (const variable of met) rankings.lastBumps.set(variable, conflict.number);
    rankings.step = step + 1;
  }
  return rankings;
}

function byClauses(before: Moment, heuristic: ScoredHeuristic, chosen: number): Candidates["ranked"] {
  const live = before
    .liveClauses()
    .filter((clause) => before.stateOf(clause) !== "satisfied")
    .map(({ literals }) => literals.filter((literal) => before.valueOfLiteral(literal) === "free"));
  const scores = scoresOf(heuristic, live, before.history.settings.momsExponent);
  // A variable whose signs tie is one candidate.
  const isTwin = (literal: number): boolean =>
    isTwoSided(heuristic) &&
    scores.has(-literal) &&
    literal !== chosen &&
    (literal === -chosen || literal < 0);
  return [...scores].flatMap(([literal, score]) => (isTwin(literal) ? [] : [{ literal, score }]));
}

function byConflicts(before: Moment, heuristic: "vsids" | "vmtf"): Candidates["ranked"] | undefined {
  const { vsids, vmtf, lastBumps } = rankingsAt(before);
  const variables = heuristic === "vmtf" ? vmtf?.queue : [...vsids.activities.keys()].slice(1);
  return variables
    ?.filter((variable) => before.valueOfLiteral(variable) === "free")
    .map((literal) => ({
      literal,
      score: heuristic === "vmtf" ? (lastBumps.get(literal) ?? 0) : vsids.activities[literal],
    }));
}

/** Undefined where there is no score, or the page does not hold all that it depends on. */
export function candidatesFor(before: Moment, chosen: number, heuristic: Heuristic): Candidates | undefined {
  const { data } = before.history;
  const ranksVariables = heuristic === "vsids" || heuristic === "vmtf";
  const lacksData = ranksVariables
    ? data.prelude !== undefined || data.variableCount > SCORED_VARIABLES
    : data.clauses.length < data.clauseCount;
  if (lacksData) return undefined;
  const ranked = ranksVariables ? byConflicts(before, heuristic) : byClauses(before, heuristic, chosen);
  if (ranked === undefined) return undefined;
  const wanted = ranksVariables ? Math.abs(chosen) : chosen;
  const tieBreak = (literal: number): number => (literal === wanted ? 0 : Math.abs(literal));
  if (heuristic !== "vmtf")
    ranked.sort((one, other) => other.score - one.score || tieBreak(one.literal) - tieBreak(other.literal));
  return { heuristic, ranked };
}
