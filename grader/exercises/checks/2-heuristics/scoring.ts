// Stage 2's scores, against their definitions. A wrong score is compared with the usual wrong definitions too, so
// that the feedback can name the mistake.

import { showList } from "../../../referee/position.ts";
import type { RuleText } from "../../../referee/rule.ts";
import {
  clearlyAbove,
  isTwoSided,
  literalWeights,
  type ScoredHeuristic,
  type Scores,
  scoresFrom,
  showScore,
  weigh,
} from "../../../referee/scores.ts";
import type { Trial } from "../../harness/protocol.ts";
import { type Fault, fault } from "../check.ts";
import { byResult } from "../drills.ts";
import { allLiterals, midSearch, positionOf } from "../inputs.ts";
import { showScores } from "./choosing.ts";

const SATISFIED = {
  name: "satisfied-clauses-do-not-count",
  statement: "A clause with a true literal adds to no score, and its live length is 0.",
  hint: "A true literal may come anywhere in the clause, even after free ones.",
};

const FALSE_LITERALS = {
  name: "false-literals-do-not-count",
  statement: "Only free literals get a score, and only free literals make up a clause's length.",
  hint: "Use the length that the assignment leaves (`liveLength`), not `clauses.size`.",
};

const SHORT_CLAUSES = {
  name: "short-clauses-weigh-more",
  statement: "Jeroslow-Wang weighs a clause of n free literals by 2^-n.",
  hint: "The exponent is negative: the shorter the clause, the more it matters. In JavaScript a power is `**`.",
};

const SIGN = {
  name: "score-goes-to-better-sign",
  statement:
    "A variable's score goes to the literal that had the higher score by itself, and the other gets 0.",
  hint: "Read both literals' scores before you overwrite either.",
};

const DEFINITION = {
  name: "scores-follow-definition",
  statement: "Each literal's score is the one that the contract above the function defines.",
  hint: "Work the formula above by hand, clause by clause, and compare.",
};

function isClose(one: number, other: number): boolean {
  return Number.isFinite(one) && !clearlyAbove(one, other) && !clearlyAbove(other, one);
}

/** The first literal whose score is wrong. With `eitherSign`, a variable that has both signs in `expected` takes one. */
function firstWrong(actual: Scores, expected: Scores, eitherSign: boolean): number | undefined {
  return [...actual.keys()].find((literal) => {
    const ties = eitherSign && expected.has(literal) && expected.has(-literal);
    const yields = ties && actual.get(-literal) !== 0;
    return !isClose(actual.get(literal) ?? 0, yields ? 0 : (expected.get(literal) ?? 0));
  });
}

function compare(
  trial: Trial,
  row: number[],
  expected: Scores,
  eitherSign: boolean,
  mistakes: [RuleText, () => Scores][] = [],
): Fault | undefined {
  const actual = new Map(
    allLiterals(trial.variables).map((literal, index) => [literal, row[index + 2] ?? Number.NaN]),
  );
  const literal = firstWrong(actual, expected, eitherSign);
  if (literal === undefined) return undefined;
  const both = (scores: Scores): number[] => [literal, -literal].map((each) => scores.get(each) ?? 0);
  const [[own, opposite], [due, oppositeDue]] = [both(actual), both(expected)];
  const ties = eitherSign && due > 0 && oppositeDue > 0;
  const isHidden = showScore(own) === showScore(due) && showScore(opposite) === showScore(oppositeDue);
  const show = isHidden ? String : showScore;
  const shouldBe = ties ? `${show(due)} and 0, in either order` : `${show(due)} and ${show(oppositeDue)}`;
  const detail = `The literals ${literal} and ${-literal} score ${show(own)} and ${show(opposite)}, and should score ${shouldBe}.`;
  const named = mistakes.find(([, scores]) => firstWrong(actual, scores(), eitherSign) === undefined);
  if (named !== undefined) return fault(named[0], detail);
  if (trial.assigned.some((each) => Math.abs(each) === Math.abs(literal)))
    return fault(FALSE_LITERALS, detail);
  return fault(
    eitherSign && isClose(Math.max(own, opposite), Math.max(due, oppositeDue)) ? SIGN : DEFINITION,
    detail,
  );
}

function judgeLengths(trial: Trial, [lengths = []]: number[][]): Fault | undefined {
  for (const { number, literals, trueCount, falseCount } of positionOf(trial).clauses) {
    const [length, expected] = [lengths[number - 1], trueCount > 0 ? 0 : literals.length - falseCount];
    if (length === expected) continue;
    const rule = trueCount > 0 ? SATISFIED : length === literals.length ? FALSE_LITERALS : DEFINITION;
    return fault(
      rule,
      `liveLength of clause ${number} (${showList(literals)}) is ${length}, and should be ${expected}.`,
    );
  }
  return undefined;
}

/** Callers pass unsatisfied clauses only, so the drill does too. */
function judgeAdding(trial: Trial, [row = []]: number[][]): Fault | undefined {
  const expected: Scores = new Map();
  const unit = Number(trial.options.weight ?? 1);
  for (const [index, clause] of positionOf(trial).liveClauses().entries()) {
    for (const literal of clause) expected.set(literal, (expected.get(literal) ?? 0) + (index + 1) * unit);
  }
  const found = compare(trial, row, expected, false);
  return (
    found && {
      ...found,
      detail: `Clause n was added with the weight n${unit === 1 ? "" : ` × ${unit}`}. ${found.detail}`,
    }
  );
}

function judgeCombining(trial: Trial, [row = []]: number[][]): Fault | undefined {
  // The drill's `combine` is the formula of MOMS with k = 0.
  const weights = new Map(trial.calls.map(([, literal, score]) => [literal, score]));
  const found = compare(trial, row, scoresFrom("moms", weights, 0), true);
  return found && { ...found, detail: `combine(a, b) was a + b + a·b. ${found.detail}` };
}

function judgeScores(trial: Trial, [row = []]: number[][]): Fault | undefined {
  const heuristic = trial.options.heuristic as ScoredHeuristic;
  const position = positionOf(trial);
  const live = position.liveClauses();
  const free = (clause: readonly number[]): number[] => clause.filter((literal) => position.isFree(literal));
  const scores = (weights: Scores): Scores => {
    const ofFree = new Map([...weights].filter(([literal]) => position.isFree(literal)));
    return scoresFrom(heuristic, ofFree, Number(trial.options.momsExponent ?? 0));
  };
  const scoresOver = (clauses: (readonly number[])[]): Scores => scores(literalWeights(heuristic, clauses));
  const mistakes: [RuleText, () => Scores][] = [
    [SATISFIED, () => scoresOver(trial.clauses.map(free).filter(({ length }) => length > 0))],
    [FALSE_LITERALS, () => scoresOver(position.unsatisfied().map(({ literals }) => literals))],
  ];
  if (heuristic.startsWith("jw"))
    mistakes.push([SHORT_CLAUSES, () => scores(weigh(live, (length) => 2 ** length))]);
  return compare(trial, row, scoresOver(live), isTwoSided(heuristic), mistakes);
}

function unsatisfiedOnly(given: Trial): Trial {
  const trial = midSearch(given);
  const truths = new Set(trial.assigned);
  return {
    ...trial,
    clauses: trial.clauses.filter((clause) => !clause.some((literal) => truths.has(literal))),
  };
}

export const LENGTHS = { ...byResult("lengths", judgeLengths), prepare: midSearch };
export const ADDING = { ...byResult("add", judgeAdding), prepare: unsatisfiedOnly };
export const SCORING = { ...byResult("score", judgeScores), prepare: midSearch };
export const COMBINING = byResult("combine", judgeCombining, showScores);
