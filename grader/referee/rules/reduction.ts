// Which clauses stage 4 deletes.
import { SEARCH_EVENTS } from "../events.ts";
import { type ClauseRecord, showClause } from "../position.ts";
import type { Replay } from "../replay.ts";
import { rule } from "../rule.ts";

function described({ learning }: Replay, clause: ClauseRecord): string {
  return `${showClause(clause)}, of glue ${learning.glues.get(clause) ?? learning.reduction?.deleted.get(clause)}`;
}

export const noReasonIsDeleted = rule({
  name: "no-reason-is-deleted",
  statement: "A clause that is the reason of a literal on the trail is not deleted.",
  hint: "Analysis may still need it. The literal that it implied can be in any position of the clause.",
  on: ["delete"],
  check({ position }, event) {
    const clause = position.clause(event.clause);
    const implied = position.impliedBy(clause);
    return implied !== undefined && `It deletes ${showClause(clause)}, which is the reason of ${implied}.`;
  },
});

export const onlyCandidatesAreDeleted = rule({
  name: "only-candidates-are-deleted",
  statement:
    "A reduction spares the input, units, binary clauses, glue up to keptGlue, and used clauses of glue up to usedGlue.",
  hint: "Read a clause's USED flag before you clear it, and note that both limits on glue include the limit itself.",
  on: ["delete"],
  check(replay, event) {
    const { position, learning, settings } = replay;
    const clause = position.clause(event.clause);
    if (!clause.learned) return `It deletes ${showClause(clause)}, which is part of the input.`;
    if (settings.drill === "analyze") return false;
    if (learning.reduction === undefined) return `It deletes ${showClause(clause)} outside a reduction.`;
    if (settings.reduce !== "tiers" || learning.reduction.candidates.has(clause)) return false;
    const { keptGlue, usedGlue } = settings;
    const isKept = (learning.glues.get(clause) ?? 0) <= keptGlue;
    const why =
      clause.literals.length < 3
        ? "it has fewer than three literals"
        : isKept
          ? `keptGlue is ${keptGlue}`
          : `it is USED, and usedGlue is ${usedGlue}`;
    return `It deletes ${described(replay, clause)}, but ${why}.`;
  },
});

export const worstCandidatesAreDeleted = rule({
  name: "worst-candidates-are-deleted",
  statement:
    "Of n candidates, the worst floor(n × reduceFraction) go: higher glue is worse, and at equal glue the longer clause.",
  hint: "Sort with a numeric comparison. If too few go, check that USED is cleared on every learned clause, and that `isReason` ignores the stale reasons of free variables.",
  on: SEARCH_EVENTS,
  check(replay) {
    const { learning, settings } = replay;
    if (learning.reduction === undefined || settings.reduce !== "tiers") return false;
    const { candidates, deleted } = learning.reduction;
    const share = Math.floor(candidates.size * settings.reduceFraction);
    if (deleted.size !== share)
      return `The reduction deleted ${deleted.size} of its ${candidates.size} candidates, and should delete ${share}.`;
    for (const kept of [...candidates].filter((clause) => !deleted.has(clause))) {
      const keptGlue = learning.glues.get(kept) ?? 0;
      for (const [gone, glue] of deleted) {
        if (keptGlue > glue || (keptGlue === glue && kept.literals.length > gone.literals.length))
          return `The reduction deleted ${described(replay, gone)}, but kept the worse ${described(replay, kept)}.`;
      }
    }
    return false;
  },
});
