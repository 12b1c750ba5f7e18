// Two watched literals under the open rules, where they differ from the ladder's.
import { showClause } from "../position.ts";
import { type Rule, rule } from "../rule.ts";
import { watchInvariant } from "../rules/watches.ts";
import type { WatchedClauses } from "./watched-clauses.ts";

export function everyClauseIsWatched(watched: WatchedClauses): Rule {
  return rule({
    name: "every-clause-is-watched",
    statement: "Each clause of three or more literals has two watches before the search decides.",
    hint: "Write two `watch` lines for each clause as you attach it. Binary clauses need none.",
    on: ["decide"],
    check({ scanning }) {
      const bare = [...watched.doubtful].find(
        (clause) => scanning.watchesOf(clause.number).length < 2 && watched.needsWatches(clause),
      );
      return bare && `It decides while ${showClause(bare)} lacks a watch.`;
    },
  });
}

export function watchesKeepInvariant(watched: WatchedClauses): Rule {
  return rule({
    ...watchInvariant,
    hint: "A false watch may stay only if the clause has a true literal. Otherwise it moves, with a `move` line. Removing from a list while you go through it skips the next entry, and returning at a conflict may lose the rest. In stage 4, a learned clause must watch the two literals that were assigned last.",
    on: ["decide"],
    check(replay, event) {
      const { position, scanning } = replay;
      for (const clause of watched.doubtful) {
        const falsified = scanning.watchesOf(clause.number).find((literal) => position.isFalse(literal));
        if (falsified === undefined || position.isSettled(clause)) watched.doubtful.delete(clause);
        else if (clause.trueCount === 0)
          return `Propagation has ended, but ${showClause(clause)} is not satisfied and still watches the false ${falsified}.`;
      }
      return watchInvariant.check(replay, event);
    },
  });
}

export const backtrackingMovesNoWatch = rule({
  name: "backtracking-moves-no-watch",
  statement:
    "Watches are set once, and move only when their literal becomes false. Backtracking leaves them alone.",
  hint: "Freeing a literal cannot break the watch invariant, so there is nothing to put back. That is what makes backtracking cheap.",
  on: ["watch", "move", "unwatch-all"],
  check({ position, scanning, owed, settings }, event) {
    // Stage 4 may build its lists again after it has deleted clauses.
    if (event.kind === "unwatch-all")
      return (
        (settings.stage !== "cdcl" || position.level > 0) && "It drops every watch, to build them again."
      );
    const clause = position.clause(event.clause);
    if (event.kind === "watch")
      return scanning.watchesOf(event.clause).length === 2 && `It attaches ${showClause(clause)} again.`;
    const isUndoing = owed.step !== "nothing" && !position.isFalse(event.from);
    return (
      isUndoing &&
      `While it handles a conflict, it moves a watch of ${showClause(clause)} from ${event.from} to ${event.to}.`
    );
  },
});
