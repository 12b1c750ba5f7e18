// Two watched literals, in stages 3 and 4.
import { SEARCH_EVENTS } from "../events.ts";
import { type ClauseRecord, isFalseClause, showClause, showList } from "../position.ts";
import { claimsFixpoint, FIXPOINTS, type Replay } from "../replay.ts";
import { givesUp, rule } from "../rule.ts";

function unwatched({ scanning }: Replay, clause: ClauseRecord): boolean {
  return clause.active && clause.literals.length > 1 && scanning.watchesOf(clause.number).length !== 2;
}

export const everyClauseIsWatched = rule({
  name: "every-clause-is-watched",
  statement:
    "Each clause of two or more literals has two watches, from the start or from when it is learned.",
  hint: "`attachAll` takes binary and longer clauses alike. A learned clause is attached before propagation goes on.",
  on: SEARCH_EVENTS,
  check(replay, event) {
    const { position, asserted, started } = replay;
    // The first `mode` line comes before the watches.
    if (!replay.watches || givesUp(event) || (event.kind === "mode" && !started)) return false;
    const fresh = asserted !== undefined ? [position.clause(asserted)] : started ? [] : position.clauses;
    const bare = fresh.find((clause) => unwatched(replay, clause));
    return bare && `The search goes on while ${showClause(bare)} lacks a watch.`;
  },
});

export const backtrackingMovesNoWatch = rule({
  name: "backtracking-moves-no-watch",
  statement:
    "Watches are set once, and move only when their literal becomes false. Backtracking leaves them alone.",
  hint: "Freeing a literal cannot break the watch invariant, so there is nothing to rebuild. That is what makes backtracking cheap.",
  on: ["watch", "move", "unwatch-all"],
  check({ position, owed, asserted, started }, event) {
    if (event.kind === "move")
      return owed.step !== "nothing" && "It moves a watch while it handles a conflict or a restart.";
    if (event.kind === "unwatch-all") return "It drops every watch, to build them again.";
    const isNew = event.clause === ("clause" in owed ? owed.clause : asserted);
    return (
      started &&
      !isNew &&
      `In the middle of the search it attaches ${showClause(position.clause(event.clause))} again.`
    );
  },
});

export const twoDistinctWatches = rule({
  name: "two-distinct-watches",
  statement: "A clause watches two different literals of its own, and no more.",
  hint: "A replacement comes from behind the clause's first two literals. Swap it to the front, so that those two are always the watched ones.",
  on: ["watch", "move"],
  check({ position, scanning }, event) {
    const clause = position.clause(event.clause);
    const literal = event.kind === "move" ? event.to : event.literal;
    const watches = scanning.watchesOf(event.clause);
    const claim = (): string => `It makes ${showClause(clause)} watch ${literal}`;
    if (!clause.literals.includes(literal)) return `${claim()}, which is not one of its literals.`;
    if (watches.includes(literal)) return `${claim()}, which it watches already.`;
    if (event.kind === "move") return false;
    if (clause.literals.length === 1) return `${claim()}, but a unit clause has no watches.`;
    return watches.length === 2 && `${claim()} as well as ${watches.join(" and ")}.`;
  },
});

export const watchMovesFromFalse = rule({
  name: "watch-moves-from-false",
  statement: "A watch moves from a literal that is false to one that is not.",
  hint: "A replacement may be true or free. Pass `watches.move` the literal itself, not its position.",
  on: ["move"],
  check({ position, scanning }, { clause, from, to }) {
    const claim = (): string =>
      `It moves a watch of ${showClause(position.clause(clause))} from ${from} to ${to}`;
    if (!scanning.watchesOf(clause).includes(from))
      return `${claim()}, but the clause does not watch ${from}.`;
    if (!position.isFalse(from)) return `${claim()}, but ${from} is not false.`;
    return position.isFalse(to) && `${claim()}, which is false too.`;
  },
});

export const onlyWatchersAreVisited = rule({
  name: "only-watchers-are-visited",
  statement: "Propagation deals only with the clauses that watch the literal that became false, each once.",
  hint: "Go through the watch list between `watches.beginScan` and `watches.endScan`. Looking at all clauses, or at an occurrence list, is stage 1 again.",
  on: ["visit", "propagate", "conflict"],
  check({ position, scanning, watches, scans, owed }, event) {
    const clause = position.clause(event.clause);
    if (!watches || !scans || owed.step === "assert" || clause.literals.length < 2) return false;
    const { scan } = scanning;
    // A conflict is reported once its scan has been closed.
    if (scan === undefined || (!scan.open && event.kind !== "conflict"))
      return `It gets to ${showClause(clause)} without scanning a watch list.`;
    if (!scanning.watchersOf(scan.literal).has(event.clause)) {
      const watched = scanning.watchesOf(event.clause).join(" and ");
      return `In the scan of ${scan.literal} it gets to ${showClause(clause)}, which watches ${watched}.`;
    }
    return (
      event.kind === "visit" &&
      scan.visited.has(event.clause) &&
      `It opens ${showClause(clause)} twice in one scan.`
    );
  },
});

export const blockersSaveVisits = rule({
  name: "blockers-save-visits",
  statement: "A clause is not opened if its watch's blocker is true, and a binary clause is never opened.",
  hint: "Test the blocker first, then `isBinary(tag)`, and only then call `watches.visit`.",
  on: ["visit"],
  check({ position, scanning, settings, watches }, event) {
    if (!watches || !settings.strict) return false;
    const clause = position.clause(event.clause);
    if (clause.literals.length === 2) return `It opens the binary ${showClause(clause)}.`;
    const blocker = scanning.watchesOf(event.clause).find((literal) => position.isTrue(literal));
    return (
      blocker !== undefined &&
      scanning.untouched.has(event.clause) &&
      `It opens ${showClause(clause)}, whose blocker ${blocker} is true.`
    );
  },
});

export const satisfiedWatchStays = rule({
  name: "satisfied-watch-stays",
  statement: "A watch stays where it is if the clause's other watched literal is true.",
  hint: "Test the other watched literal before you look for a replacement: the search and the move would be wasted.",
  on: ["move"],
  check({ position, scanning, settings }, { clause, from }) {
    const satisfier =
      settings.strict && scanning.watchesOf(clause).find((literal) => position.isTrue(literal));
    return (
      !!satisfier &&
      `It moves a watch of ${showClause(position.clause(clause))} away from ${from}, though the other one, ${satisfier}, is true.`
    );
  },
});

export const watchListIsKept = rule({
  name: "watch-list-is-kept",
  statement: "After a scan, the list holds exactly the watches that did not move away, after a conflict too.",
  hint: "Copy each watch that stays down to the write position. At a conflict, copy the unread rest as well before `endScan`.",
  on: ["watchers"],
  check({ position, scanning }, { literal, clauses }) {
    const expected = scanning.watchersOf(literal);
    const listed = new Set(clauses);
    const lost = [...expected].filter((clause) => !listed.has(clause));
    const atConflict = [...position.pending].some(isFalseClause) ? ", which ended at a conflict," : "";
    if (lost.length > 0)
      return `The scan of ${literal}${atConflict} lost the watch of ${showClause(position.clause(lost[0]))}.`;
    return (
      clauses.length > expected.size &&
      `The list of ${literal} should hold the clauses [${showList(expected)}], but holds [${showList(clauses)}].`
    );
  },
});

export const scansAreClosed = rule({
  name: "scans-are-closed",
  statement: "Each scan of a watch list ends with `watches.endScan`, at a conflict too.",
  hint: "`endScan` sets the list's new length and delivers the watches that moved, so no path may return without it.",
  on: ["scan", "conflict", ...FIXPOINTS],
  check: ({ scanning: { scan }, settings, watches }) =>
    watches && settings.strict && scan?.open && `The scan of ${scan.literal} was never ended.`,
});

export const noWatchIsSkipped = rule({
  name: "no-watch-is-skipped",
  statement: "Unless it stops at a conflict, a scan deals with every watch in the list.",
  hint: "When a watch leaves the list and another takes its place, that one still needs its turn. Separate read and write positions make this easy.",
  on: ["scan", ...FIXPOINTS],
  check(replay, event) {
    const { position, scanning } = replay;
    const { scan } = scanning;
    if (scan === undefined || !claimsFixpoint(replay, event)) return false;
    for (const number of scanning.watchersOf(scan.literal)) {
      const clause = position.clause(number);
      if (clause.trueCount === 0 && !scan.visited.has(number))
        return `The scan of ${scan.literal} passed over ${showClause(clause)}, which watches it and is not satisfied.`;
    }
    return false;
  },
});

export const watchInvariant = rule({
  name: "watch-invariant",
  statement: "Once propagation has ended, a clause with a false watch is satisfied.",
  hint: "A false watch may stay only if the clause has a true literal. Otherwise it moves, or the clause is unit or false.",
  on: FIXPOINTS,
  check(replay, event) {
    const { position, scanning } = replay;
    if (!replay.watches || !claimsFixpoint(replay, event)) return false;
    // Earlier levels passed this rule when they ended, and what satisfied their clauses is still there.
    for (let place = position.trail.length - 1; position.trail[place]?.level === position.level; place--) {
      const falsified = -position.trail[place].literal;
      const open = [...scanning.watchersOf(falsified)].find(
        (number) => position.clause(number).trueCount === 0,
      );
      if (open === undefined) continue;
      const unscanned = replay.scans && !scanning.scanned.has(falsified);
      const aside = unscanned
        ? " That watch list was never scanned: finding units in any other way is stage 1 again."
        : "";
      return `Propagation has ended, but ${showClause(position.clause(open))} is not satisfied and still watches the false ${falsified}.${aside}`;
    }
    return false;
  },
});
