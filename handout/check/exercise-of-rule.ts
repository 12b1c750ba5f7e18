// The rules that only one exercise can break, whichever check brought the fault out. A rule that the search loop can
// break too, such as a missed restart, is not here: once the parts pass their own drills, the loop is the likelier.

const RULES_OF_EXERCISE: Record<string, string[]> = {
  trail: ["undo-is-complete"],
  "pure-literals": ["pure-literal-is-pure"],
  "watched-propagate": [
    "only-watchers-are-visited",
    "blockers-save-visits",
    "satisfied-watch-stays",
    "watch-list-is-kept",
    "scans-are-closed",
    "no-watch-is-skipped",
    "watch-invariant",
  ],
  minimize: ["minimization-is-sound", "minimization-is-complete"],
  analyze: ["learned-clause-is-implied", "learned-clause-is-first-uip", "met-variables-are-bumped"],
  // Stage 4 backtracks through this exercise.
  "phase-saving": ["phase-is-saved", "undo-is-complete"],
  backjump: ["jump-level-is-exact", "learned-watches-are-latest", "learned-clause-is-asserted"],
  vsids: ["decision-follows-activity"],
  vmtf: ["decision-follows-queue"],
  reduce: ["no-reason-is-deleted", "only-candidates-are-deleted", "worst-candidates-are-deleted"],
};

/** A search loop that has passed its own checks does not begin to break these at some size, but its parts may. */
const RULES_AT_SIZE: Record<string, string[]> = {
  propagate: ["nothing-pending", "reason-is-unit", "satisfied-clause-is-no-unit", "conflict-is-false"],
  "pure-literals": ["no-pure-literal-is-left"],
  "watched-propagate": [
    "nothing-pending",
    "reason-is-unit",
    "satisfied-clause-is-no-unit",
    "conflict-is-false",
  ],
  analyze: ["opened-clauses-are-charged"],
  restarts: ["restarts-follow-policy"],
  modes: ["modes-switch-by-ticks"],
};

export function exerciseOfRule(
  rule: string,
  candidates: readonly string[],
  atSize: boolean,
): string | undefined {
  return candidates.findLast(
    (id) => RULES_OF_EXERCISE[id]?.includes(rule) || (atSize && RULES_AT_SIZE[id]?.includes(rule)),
  );
}
