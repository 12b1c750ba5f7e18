// How propagation goes through its lists, where the trace shows that.
import { showClause } from "../position.ts";
import { rule } from "../rule.ts";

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
