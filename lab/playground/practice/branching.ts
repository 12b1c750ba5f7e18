// The questions about decisions, and their undoing in stages 1 to 3.
import { type Content, html } from "../../../grader/pages/html.ts";
import { assignsFreeLiteral } from "../../../grader/referee/rules/common.ts";
import { backtrackingIsChronological, secondBranchIsTried } from "../../../grader/referee/rules/dpll.ts";
import { decisionAmongBest } from "../../../grader/referee/rules/heuristics.ts";
import { isTwoSided, SCORED_HEURISTICS, type ScoredHeuristic } from "../../../grader/referee/scores.ts";
import { candidatesFor, heuristicOf } from "../../explain/replay/candidates.ts";
import { Moment } from "../../explain/replay/moment.ts";
import { literalHtml } from "../../explain/view/notation.ts";
import { figure, HEURISTIC_NAMES } from "../../explain/view/scores.ts";
import { levelPart, literalPart, nodePart, type Question, type Remark } from "./question.ts";

const MEASURES: Record<ScoredHeuristic, string> = {
  moms: "In the shortest open clauses, a variable scores (f(x) + f(¬x))·K + f(x)·f(¬x), and its commoner sign is taken.",
  dlis: "A literal scores 1 for each open clause that holds it.",
  dlcs: "A variable scores 1 for each open clause that holds it, and its commoner sign is taken.",
  jw: "A literal scores ½ⁿ for each open clause of n free literals that holds it.",
  jw2: "Each open clause of n free literals gives them ½ⁿ. A variable scores the sum of its signs, and the higher sign is taken.",
};

/** VSIDS and VMTF are left out: they rest on the whole search so far, and not on what the page shows. */
function scoredAt({ history, step }: Moment): ScoredHeuristic {
  return SCORED_HEURISTICS.find((name) => name === heuristicOf(history, step.mode)) as ScoredHeuristic;
}

function scoreOf(moment: Moment, literal: number): number | undefined {
  return candidatesFor(moment, literal, scoredAt(moment))?.ranked.find((each) => each.literal === literal)
    ?.score;
}

export const decision: Question = {
  topic: "decisions",
  panel: "clauses",
  fields: ["literal"],
  rules: [assignsFreeLiteral, decisionAmongBest],
  isAsked(history, index): boolean {
    const { kind, word, numbers } = history.steps[index + 1];
    if (kind !== "decide" || word !== undefined) return false;
    const moment = new Moment(history, index);
    return scoredAt(moment) !== undefined && scoreOf(moment, numbers[0]) !== undefined;
  },
  prompt(moment): Content {
    const heuristic = scoredAt(moment);
    const { top, momsExponent } = moment.history.settings;
    const measure = MEASURES[heuristic].replace("K", String(2 ** momsExponent));
    return html`What does ${HEURISTIC_NAMES[heuristic][0]} choose?${top > 1 && ` Any of the best ${top} will do.`} <small>${measure}</small>`;
  },
  solution: ({ history, index }) => ({ literal: history.steps[index + 1].numbers[0] }),
  lines: ({ literal }) => [["decide", literal]],
  describeRight: ({ literal }, moment) => ({
    text: html`${literalHtml(literal)} scores ${figure(scoreOf(moment, literal) ?? 0)}.`,
    parts: [`li:not(.satisfied)[data-clause] [data-literal="${literal}"]`],
  }),
  describeWrong({ literal }, moment): Remark {
    const value = moment.valueOfLiteral(literal);
    if (value !== "free")
      return { text: html`${literalHtml(literal)} is ${value} already.`, parts: [literalPart(literal)] };
    const score = scoreOf(moment, literal);
    const isWeaker =
      score === undefined && isTwoSided(scoredAt(moment)) && scoreOf(moment, -literal) !== undefined;
    return {
      text: isWeaker
        ? html`Of that variable's signs, ${literalHtml(-literal)} weighs more.`
        : html`${literalHtml(literal)} scores only ${figure(score ?? 0)}.`,
      parts: [`li:not(.satisfied)[data-clause] [data-literal="${literal}"]`],
    };
  },
};

function latestDecision({ trail }: Moment): number {
  return trail.findLast(({ kind }) => kind === "decide")?.literal as number;
}

export const flip: Question = {
  topic: "conflicts",
  panel: "trail",
  fields: ["level", "literal"],
  rules: [backtrackingIsChronological, secondBranchIsTried],
  isAsked: ({ steps }, index) => steps[index].kind === "conflict" && steps[index + 1].kind === "backtrack",
  prompt: () =>
    "A clause is false. To which level does the search go back, and which literal does it then make true?",
  solution: (moment) => ({ level: moment.step.level - 1, literal: -latestDecision(moment) }),
  lines: ({ level, literal }) => [
    ["backtrack", level],
    ["flip", literal],
  ],
  describeRight: ({ level, literal }) => ({
    text: html`The decision ${literalHtml(-literal)} cannot stand, so ${literalHtml(literal)} is made true at level ${level}.`,
    parts: [nodePart(-literal), `.entry:has([data-literal="${-literal}"])`],
  }),
  describeWrong: ({ level, literal }, moment) =>
    level === moment.step.level - 1
      ? {
          text: html`${literalHtml(literal)} is not the negation of the latest decision.`,
          parts: [`.entry:has([data-literal="${-literal}"])`],
        }
      : {
          text: `The conflict is at level ${moment.step.level}, and refutes that level's decision alone.`,
          parts: [levelPart(level)],
        },
};
