// The clause that stage 4 learns from a conflict.
import { type Derivation, followsByPropagation, forcedBy, longestChain, redundantIn } from "../derivation.ts";
import { SEARCH_EVENTS } from "../events.ts";
import { showClause, showList } from "../position.ts";
import type { Replay } from "../replay.ts";
import { givesUp, rule } from "../rule.ts";

/** The exercise may give up on longer chains of reasons. */
const LONGEST_CHAIN = 190;

/** `conflictIsAnalysed` has made sure that there is one. */
function derivationOf({ learning }: Replay): Derivation {
  return learning.derivation as Derivation;
}

/** Once a chain has been given up on, remembered verdicts may spare any literal, and others may be looked for again. */
function mayGiveUp(replay: Replay): boolean {
  const { position } = replay;
  return (
    position.trail.length > LONGEST_CHAIN &&
    longestChain(position, derivationOf(replay).others) > LONGEST_CHAIN
  );
}

function showFirstUip(replay: Replay): string {
  const { asserting, others } = derivationOf(replay);
  return `(${showList([asserting, ...others])})`;
}

/** The literals that the learned clause lacks, if it is the first-UIP clause otherwise. */
function droppedFrom(replay: Replay, literals: number[]): number[] {
  const { asserting, others } = derivationOf(replay);
  const isPart = literals[0] === asserting && literals.slice(1).every((literal) => others.has(literal));
  const kept = new Set(literals);
  return isPart ? [...others].filter((literal) => !kept.has(literal)) : [];
}

export const conflictIsAnalysed = rule({
  name: "conflict-is-analysed",
  statement:
    "Each conflict above level 0 is reported and then yields one learned clause, before anything else happens.",
  hint: "Call `recordConflict`, and above level 0 `learnFrom`. Such a conflict refutes only the decisions, not the formula.",
  on: [...SEARCH_EVENTS, "resolve", "bump"],
  check({ owed, position }, event) {
    const analyses = event.kind === "learn" || event.kind === "resolve" || event.kind === "bump";
    if (owed.step !== "learn") return analyses && "It analyses, though no conflict has been reported.";
    return (
      !analyses &&
      !givesUp(event) &&
      `It goes on from a conflict at level ${position.level} without learning a clause.`
    );
  },
});

export const marksAreCleared = rule({
  name: "marks-are-cleared",
  statement: "Analysis and minimisation leave every mark at 0, and `marked` empty.",
  hint: "A mark that stays makes the next analysis skip that variable, and learn a clause that is not implied. Clear the marks of the variables that were resolved away or dropped, too.",
  on: ["marks"],
  check: (_replay, { variables }) =>
    variables.length > 0 && `Still marked, by variable or by level: ${showList(variables)}.`,
});

export const minimizationIsSound = rule({
  name: "minimization-is-sound",
  statement: "Minimisation drops only literals that the clause's other literals force to be false.",
  hint: "Every other literal of the reason must be at level 0, in the clause, or redundant in turn. A decision has no reason, so it is never redundant.",
  on: ["learn"],
  check(replay, { literals }) {
    const { position, settings } = replay;
    const dropped = settings.minimize ? droppedFrom(replay, literals) : [];
    if (dropped.length === 0) return false;
    const redundant = redundantIn(position, derivationOf(replay).others);
    const needed = dropped.find((literal) => !redundant.has(literal));
    if (needed === undefined || (!settings.strict && followsByPropagation(position, literals))) return false;
    const reason = position.assignmentOf(needed)?.reason;
    const why = reason
      ? `the rest of its reason, ${showClause(reason)}, is not covered`
      : `${-needed} is a decision`;
    return `It learns (${showList(literals)}) from the first-UIP clause ${showFirstUip(replay)}, but ${needed} is needed: ${why}.`;
  },
});

export const learnedClauseIsImplied = rule({
  name: "learned-clause-is-implied",
  statement: "A learned clause follows by resolution from the conflict and the reasons behind it.",
  hint: "Resolution keeps every literal but the pivot. Keep the lower levels' literals as they stand in the clauses (false), and negate the UIP, which is true on the trail.",
  on: ["learn"],
  check(replay, { literals }) {
    const { asserting, others } = derivationOf(replay);
    const kept = new Set(literals);
    if ([asserting, ...others].every((literal) => kept.has(literal))) return false;
    const dropped = droppedFrom(replay, literals);
    const redundant = redundantIn(replay.position, others);
    const lost = dropped.find((literal) => !redundant.has(literal));
    if (lost !== undefined && !replay.settings.minimize)
      return `It learns (${showList(literals)}), and has lost ${lost}, which resolution keeps. The first-UIP clause is ${showFirstUip(replay)}.`;
    // Dropping only what is redundant is sound, and far quicker to tell than by propagation.
    if (dropped.length > 0 && lost === undefined) return false;
    // So is resolving past the first UIP.
    const forced = forcedBy(replay.position, kept);
    if ([asserting, ...others].every((literal) => kept.has(literal) || forced.has(literal))) return false;
    return (
      !followsByPropagation(replay.position, literals) &&
      `It learns (${showList(literals)}), which does not follow by resolution. The first-UIP clause is ${showFirstUip(replay)}.`
    );
  },
});

export const learnedClauseIsFirstUip = rule({
  name: "learned-clause-is-first-uip",
  statement:
    "The learned clause is the first-UIP clause, with the UIP's negation first and each literal once.",
  hint: "Resolve on the latest literal of the current level, in trail order, and stop as soon as one of that level is left. Lower levels are not resolved, and level 0 is left out.",
  on: ["learn"],
  check(replay, { literals }) {
    const { position, settings } = replay;
    const { asserting, others } = derivationOf(replay);
    const isRoot = (literal: number): boolean => position.isFalse(literal) && position.levelOf(literal) === 0;
    const rest = literals.slice(1).filter((literal) => settings.strict || !isRoot(literal));
    const fits =
      literals[0] === asserting &&
      rest.every((literal) => others.has(literal)) &&
      new Set(rest).size === rest.length &&
      (settings.minimize || rest.length === others.size);
    if (fits) return false;
    // Long clauses are shown cut short, so the difference is spelt out.
    const kept = new Set(literals);
    const extra = rest.find((literal) => literal !== asserting && !others.has(literal));
    const lacking = settings.minimize ? undefined : [...others].find((literal) => !kept.has(literal));
    const difference = extra ? ` It should not hold ${extra}.` : lacking ? ` It lacks ${lacking}.` : "";
    return `It learns (${showList(literals)}), but the first UIP is ${-asserting}, and its clause is ${showFirstUip(replay)}.${difference}`;
  },
});

export const minimizationIsComplete = rule({
  name: "minimization-is-complete",
  statement: "Minimisation drops every redundant literal.",
  hint: "Follow the reasons further back: a literal outside the clause is no obstacle if it is at level 0, or redundant itself.",
  on: ["learn"],
  check(replay, { literals }) {
    const { position, settings } = replay;
    if (!settings.strict || !settings.minimize || mayGiveUp(replay)) return false;
    const redundant = redundantIn(position, derivationOf(replay).others);
    const kept = literals.find((literal) => redundant.has(literal));
    const reason = kept === undefined ? undefined : position.assignmentOf(kept)?.reason;
    return (
      reason &&
      `It keeps ${kept} in (${showList(literals)}), though the other literals force it through ${showClause(reason)}.`
    );
  },
});

export const metVariablesAreBumped = rule({
  name: "met-variables-are-bumped",
  statement:
    "The variables that gain activity are those above level 0 in the clauses that analysis used, each once.",
  hint: "Push a variable onto `met` when you mark it, whether it ends up in the learned clause or is resolved away.",
  on: ["learn"],
  check(replay) {
    const { met } = derivationOf(replay);
    const { bumped } = replay.learning;
    if (bumped === undefined) return replay.settings.strict && "It bumps nothing.";
    const distinct = new Set(bumped);
    const same = bumped.length === met.size && [...met].every((variable) => distinct.has(variable));
    return !same && `It bumps [${showList(bumped)}], but analysis meets [${showList(met)}].`;
  },
});

export const openedClausesAreCharged = rule({
  name: "opened-clauses-are-charged",
  statement:
    "Each clause that analysis or minimisation reads costs one tick, and none is read twice for one conflict.",
  hint: "Analysis calls `useClause` once on the conflict and on each reason that it resolves with. Minimisation calls `openClause` on each reason that it reads, and remembers its verdicts.",
  on: ["learn"],
  check(replay, { literals }) {
    const { position, settings, learning } = replay;
    if (!settings.strict) return false;
    const opened = new Set<number>();
    const [twice] = learning.opened.filter((clause) => opened.size === opened.add(clause).size);
    if (twice !== undefined && !(settings.minimize && mayGiveUp(replay)))
      return `It opens ${showClause(position.clause(twice))} twice.`;
    const reasons = droppedFrom(replay, literals).flatMap(
      (literal) => position.assignmentOf(literal)?.reason ?? [],
    );
    const { used } = derivationOf(replay);
    const silent = [...used, ...reasons].find(({ number }) => !opened.has(number));
    if (silent !== undefined) return `It relies on ${showClause(silent)} without reporting it.`;
    for (const { number } of used) opened.delete(number);
    const [extra] = opened;
    return (
      !settings.minimize &&
      extra !== undefined &&
      `It reports ${showClause(position.clause(extra))}, which it does not resolve with.`
    );
  },
});
