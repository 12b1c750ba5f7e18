// How propagation goes through its lists, where the trace shows that.
import { showClause } from "../position.ts";
import type { Replay } from "../replay.ts";
import { claimsFixpoint, FIXPOINTS, rule } from "../rule.ts";

function hasList({ position, scanning, watches }: Replay, literal: number): boolean {
  return (watches ? scanning.watchersOf(literal).size : position.holders(literal).length) > 0;
}

export const scansNewFalseLiteral = rule({
  name: "scans-new-false-literal",
  statement: "Propagation goes through the list of a literal that has become false, and does so once.",
  hint: "The trail holds true literals, so scan the negation. Start at `trail.propagated`, and move it on.",
  on: ["scan"],
  check({ position, scanning, settings }, { literal }) {
    if (!position.isFalse(literal)) return `It scans the list of ${literal}, which is not false.`;
    return (
      settings.strict && scanning.scanned.has(literal) && `It scans the list of ${literal} a second time.`
    );
  },
});

export const everyLiteralIsPropagated = rule({
  name: "every-literal-is-propagated",
  statement: "Propagation takes up every literal on the trail before the search moves on.",
  hint: "Go on until `trail.propagated` reaches `trail.size`, which grows meanwhile. After a backtrack, `propagated` must be rewound, or new literals are passed over.",
  on: FIXPOINTS,
  check(replay, event) {
    const { position, scanning } = replay;
    // A solver that reports no scans at all has a rule of its own.
    if (!scanning.reportsScans || !claimsFixpoint(replay, event)) return false;
    for (let place = position.trail.length - 1; position.trail[place]?.level === position.level; place--) {
      const { literal, how } = position.trail[place];
      if (how !== "pure" && !scanning.scanned.has(-literal) && hasList(replay, -literal))
        return `${literal} is on the trail, but the list of ${-literal} has not been scanned since.`;
    }
    return false;
  },
});

export const visitsOnlyHolders = rule({
  name: "visits-only-holders",
  statement: "Propagation opens only the clauses in the occurrence list of the literal that became false.",
  hint: "The list of l is entries[starts[l] .. starts[l + 1]). Call `meter.scan` as you start on it.",
  on: ["visit"],
  check({ position, scanning: { scan }, watches, scans }, { clause }) {
    if (watches || !scans) return false;
    const visited = position.clause(clause);
    if (scan === undefined) return `It opens ${showClause(visited)} outside any scan.`;
    if (scan.visited.has(clause)) return `It opens ${showClause(visited)} twice in one scan.`;
    return (
      !visited.literals.includes(scan.literal) &&
      `In the scan of ${scan.literal} it opens ${showClause(visited)}.`
    );
  },
});

export const visitsAreReported = rule({
  name: "visits-are-reported",
  statement:
    "Propagation reports each list that it scans and each clause that it opens, since ticks are counted from that.",
  hint: "Stage 1 calls `meter.scan` and `meter.visit`. Later stages call `watches.beginScan` and `watches.visit`.",
  on: ["propagate", "conflict", "move"],
  check({ position, scanning, settings, watches, owed }, event) {
    const clause = position.clause(event.clause);
    if (!settings.strict || owed.step === "assert" || clause.literals.length < (watches ? 3 : 2))
      return false;
    return (
      !scanning.scan?.visited.has(event.clause) &&
      `It acts on ${showClause(clause)} without having reported a visit to it.`
    );
  },
});
