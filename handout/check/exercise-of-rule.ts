// The rules that only one exercise can break, whichever check brought the fault out. A rule that the search loop can
// break too, such as a missed restart, is not here: once the parts pass their own drills, the loop is the likelier.

const RULES_OF_EXERCISE: Record<string, string[]> = {
  trail: ["undo-is-complete"],
  "pure-literals": ["pure-literal-is-pure"],
  "watched-propagate": [
    "only-watchers-are-visited",
    "blockers-save-visits",
    "watch-list-is-kept",
    "scans-are-closed",
    "no-watch-is-skipped",
    "watch-invariant",
  ],
  minimize: ["minimization-is-sound", "minimization-is-complete"],
  analyze: ["learned-clause-is-implied", "learned-clause-is-first-uip", "met-variables-are-bumped"],
  "phase-saving": ["phase-is-saved"],
  backjump: ["jump-level-is-exact", "learned-watches-are-latest", "learned-clause-is-asserted"],
  vsids: ["decision-follows-activity"],
  vmtf: ["decision-follows-queue"],
  reduce: ["no-reason-is-deleted", "only-candidates-are-deleted", "worst-candidates-are-deleted"],
};

export function exerciseOfRule(rule: string, candidates: readonly string[]): string | undefined {
  return candidates.find((id) => RULES_OF_EXERCISE[id]?.includes(rule));
}
