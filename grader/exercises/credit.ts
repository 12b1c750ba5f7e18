// How an exercise's checks become its mark: by the worst harm that its faults do, and then by how much of it is right.
// Invariant: wasted work never costs more than a wrong answer, in code that has any merit at all.
import type { Finding, Scale } from "./checks/check.ts";
import { UNFINISHED } from "./checks/general-rules.ts";

/** "failure" is a wrong answer or none, and "waste" a right one by the wrong means. "slowness" is only a count of steps. */
export type Harm = "failure" | "waste" | "slowness" | "unwritten";

export interface CheckOutcome {
  name: string;
  /** "simple" is listed only for code that passes no small check, and that gets the simplest cases right. */
  scale: Scale | "simple";
  measuresWork: boolean;
  /** 1 if it passed, and a half for a near miss of the budget. */
  share: number;
  rule?: string;
  harm?: Harm;
  /** It passed on the public inputs, and failed on the hidden ones. */
  hidden?: boolean;
}

/** The most that an exercise keeps. It keeps half of that for any merit, and the rest as its small checks pass. */
export const CEILINGS = { failure: 0.4, waste: 0.8 };

/** Right but slow code keeps half the marks for efficiency, up to this many times the budget. */
const HALF_MARKS_UP_TO = 2;

/** Breaking these need not give a wrong answer. Whether it does is for the runs of the whole solver to show. */
export const WASTEFUL = new Set(
  [
    "memory-is-bounded budget-is-respected chance-comes-from-the-seed search-needs-few-conflicts ticks-are-charged-rightly",
    "nothing-pending scans-new-false-literal scans-report-their-length visits-only-holders visits-are-reported",
    "no-pure-literal-is-left pure-pass-reports-its-work",
    "first-free-variable chances-are-equal choice-is-among-best scores-compare-as-numbers decision-among-best",
    "satisfied-clauses-do-not-count false-literals-do-not-count short-clauses-weigh-more score-goes-to-better-sign scores-follow-definition",
    "binary-watches-come-first replacement-search-resumes backtracking-moves-no-watch only-watchers-are-visited",
    "blockers-save-visits satisfied-watch-stays no-watch-is-skipped watch-invariant",
    "learned-clause-is-first-uip minimization-is-complete met-variables-are-bumped opened-clauses-are-charged only-analysis-uses-clauses",
    "jump-level-is-exact learned-watches-are-latest backtracks-have-cause phase-is-saved choice-follows-order-and-phases",
    "heap-is-ordered-by-activity decision-follows-activity activities-decay activities-are-rescaled decision-follows-queue",
    "luby-sequence average-has-no-bias restarts-follow-policy modes-switch-by-ticks ticks-go-to-the-current-mode",
    "only-true-reasons-count used-flags-are-cleared only-candidates-are-deleted worst-candidates-are-deleted",
    "reductions-are-on-time rounds-follow-priorities",
    "seeds-are-fresh runs-are-independent deadlines-grow-by-factor failing-slots-retire",
    "losers-are-stopped no-timer-is-left",
  ].flatMap((line) => line.split(" ")),
);

export function harmOf({ rule, overrun, isFailure }: Finding): Harm {
  if (rule === UNFINISHED) return "unwritten";
  if (overrun !== undefined) return "slowness";
  return WASTEFUL.has(rule.name) && !isFailure ? "waste" : "failure";
}

const BY_COST: (Harm | undefined)[] = [undefined, "slowness", "waste", "failure", "unwritten"];

export function isWorse(one: Finding, other: Finding | undefined): boolean {
  return BY_COST.indexOf(harmOf(one)) > BY_COST.indexOf(other && harmOf(other));
}

export function isFatal(harm: Harm | undefined): boolean {
  return harm === "failure" || harm === "unwritten";
}

export function shareOf(finding: Finding | undefined): number {
  if (finding === undefined) return 1;
  return (finding.overrun ?? Number.POSITIVE_INFINITY) <= HALF_MARKS_UP_TO ? 1 / 2 : 0;
}

function passedShare(checks: CheckOutcome[]): number {
  const small = checks.filter(({ scale, measuresWork }) => scale === "small" && !measuresWork);
  return small.filter(({ share }) => share === 1).length / Math.max(1, small.length);
}

export function hasMerit(checks: CheckOutcome[]): boolean {
  return passedShare(checks) > 0 || checks.some(({ scale }) => scale === "simple");
}

/** Whether a larger check could still lower the mark. */
export function hasMoreToLose(checks: CheckOutcome[]): boolean {
  return hasMerit(checks) && !checks.some(({ harm }) => isFatal(harm));
}

export interface Credit {
  /** The shares of the two kinds of points. */
  correctness: number;
  efficiency: number;
  /** The check that set the ceiling, if one did. */
  worst?: CheckOutcome;
}

/** In an exercise that `hasEfficiency`, slowness costs those points alone, even where the assignment gives none. */
export function creditOf(checks: CheckOutcome[], hasEfficiency: boolean): Credit {
  const first = (wanted: Harm): CheckOutcome | undefined => checks.find(({ harm }) => harm === wanted);
  const counted = checks.filter(({ measuresWork, harm }) => measuresWork || harm === "slowness");
  const worst = first("failure") ?? first("waste") ?? (hasEfficiency ? undefined : first("slowness"));
  const fails = worst?.harm === "failure";
  const efficiency = fails || counted.length === 0 ? 0 : Math.min(...counted.map(({ share }) => share));
  const passed = passedShare(checks);
  if (worst === undefined || !hasMerit(checks)) return { correctness: passed, efficiency };
  const ceiling = fails ? CEILINGS.failure : CEILINGS.waste;
  const kept = (ceiling * (1 + passed)) / 2;
  // A fault must not lift code that is partly unwritten above what it would get without the fault.
  return { correctness: first("unwritten") ? Math.min(kept, passed) : kept, efficiency, worst };
}
