// The questions about a conflict in stage 4.
import { type Content, html } from "../../../grader/pages/html.ts";
import {
  learnedClauseIsFirstUip,
  learnedClauseIsImplied,
  minimizationIsSound,
} from "../../../grader/referee/rules/analysis.ts";
import { jumpLevelIsExact } from "../../../grader/referee/rules/backjump.ts";
import { backtrackGoesDown } from "../../../grader/referee/rules/form.ts";
import type { Moment } from "../../explain/replay/moment.ts";
import type { Analysis, Assignment, Conflict, History } from "../../explain/replay/types.ts";
import { clauseHtml, clauseName, joined, literalHtml, literalList } from "../../explain/view/notation.ts";
import { spelt } from "../../explain/view/story.ts";
import { levelPart, nodePart, type Question, type Remark } from "./question.ts";

function conflictAt({ step }: Moment): Conflict & { analysis: Analysis } {
  return step.conflict as Conflict & { analysis: Analysis };
}

function isAnalysed({ steps }: History, index: number): boolean {
  return steps[index].kind === "conflict" && steps[index].conflict?.analysis !== undefined;
}

function firstUipClause(moment: Moment): number[] {
  return conflictAt(moment).analysis.frontier.map(({ literal }) => -literal);
}

/** A path from the level's decision to the conflict that avoids an assignment, if there is one. */
function pathAround({ causes, level }: Conflict, avoided: Assignment): Assignment[] | undefined {
  const next = new Map<Assignment, Assignment | undefined>(causes.map((cause) => [cause, undefined]));
  // A Map's iterator also visits what is added on the way.
  for (const node of next.keys()) {
    if (node === avoided || node.level < level) continue;
    for (const cause of node.causes) if (!next.has(cause)) next.set(cause, node);
    if (node.kind !== "decide") continue;
    const path: Assignment[] = [];
    for (let each: Assignment | undefined = node; each !== undefined; each = next.get(each)) path.push(each);
    return path;
  }
  return undefined;
}

/** A UIP is a node, so either sign names it. */
function nodeNamed(moment: Moment, literal: number): number {
  return moment.assignmentOf(literal)?.literal ?? literal;
}

export const uip: Question = {
  topic: "conflicts",
  panel: "graph",
  fields: ["literal"],
  staysCovered: true,
  rules: [
    {
      ...learnedClauseIsFirstUip,
      statement:
        "The first UIP is the latest literal on every path from the level's decision to the conflict.",
    },
  ],
  isAsked: isAnalysed,
  prompt: (moment) =>
    html`${clauseName(conflictAt(moment).clause.number)} is false, at level ${moment.step.level}. Which literal is the first UIP?`,
  solution: (moment) => ({ literal: conflictAt(moment).analysis.uip.literal }),
  lines: ({ literal }, moment) => [
    ["learn", 0, -nodeNamed(moment, literal), ...firstUipClause(moment).slice(1)],
  ],
  describeRight: ({ literal }, moment) => ({
    text: html`Every path from the decision to the conflict goes through ${literalHtml(nodeNamed(moment, literal))}, and through no later literal.`,
    parts: [nodePart(nodeNamed(moment, literal))],
  }),
  describeWrong({ literal }, moment): Remark {
    const conflict = conflictAt(moment);
    const node = moment.assignmentOf(literal);
    if (node === undefined) return { text: html`${literalHtml(literal)} is not on the trail.`, parts: [] };
    const named = literalHtml(node.literal);
    const parts = [nodePart(node.literal)];
    if (node.level < conflict.level)
      return { text: html`${named} is of level ${node.level}, but a UIP is of the conflict's level.`, parts };
    const path = pathAround(conflict, node)?.map((each) => each.literal);
    if (path === undefined)
      return { text: html`${named} is a UIP, but not the first: another lies nearer the conflict.`, parts };
    return {
      text: html`The path ${joined(
        path.map((each) => literalHtml(each)),
        " → ",
        8,
      )} → ✕ goes round ${named}.`,
      parts: [...parts, ...path.map((from, place) => `[data-edge="${from} ${path[place + 1] ?? 0}"]`)],
    };
  },
};

function ofConflictLevel(moment: Moment, literals: readonly number[]): number[] {
  return literals.filter((literal) => moment.assignmentOf(literal)?.level === moment.step.level);
}

export const learned: Question = {
  topic: "conflicts",
  panel: "graph",
  fields: ["literals"],
  rules: [minimizationIsSound, learnedClauseIsImplied, learnedClauseIsFirstUip],
  isAsked: isAnalysed,
  prompt: () =>
    html`Which clause is learned? <small>Give its literals in any order. You may minimise it, but need not.</small>`,
  solution: (moment) => ({ literals: firstUipClause(moment) }),
  // The trace has the asserting literal first.
  lines: ({ literals }, moment) => [
    [
      "learn",
      conflictAt(moment).learned?.number ?? 0,
      ...new Set([...ofConflictLevel(moment, literals), ...literals]),
    ],
  ],
  describeRight: ({ literals }) => ({
    text: html`${clauseHtml(literals)} forbids the literals that together lead to the conflict.`,
    parts: literals.map((literal) => nodePart(-literal)),
  }),
  describeWrong({ literals }, moment): Remark {
    const blame = (culprits: number[], text: Content): Remark => ({
      text,
      parts: culprits.map((literal) => nodePart(nodeNamed(moment, literal))),
    });
    const unfit = literals.find((literal) => moment.valueOfLiteral(literal) !== "false");
    if (unfit !== undefined)
      return blame(
        [unfit],
        html`${literalHtml(unfit)} is ${moment.valueOfLiteral(unfit)}, but every literal of a learned clause is false at its conflict.`,
      );
    const current = ofConflictLevel(moment, literals);
    if (current.length > 1)
      return blame(
        current,
        html`${literalList(current)} are all of level ${moment.step.level}, so the resolutions must go on.`,
      );
    const wanted = firstUipClause(moment);
    const extra = literals.find(
      (literal) => !wanted.includes(literal) && moment.assignmentOf(literal)?.level !== 0,
    );
    if (extra !== undefined)
      return blame(
        [extra],
        html`${literalHtml(extra)} does not belong: no arrow from ${literalHtml(-extra)} crosses the cut.`,
      );
    const lacking = wanted.filter((literal) => !literals.includes(literal));
    return blame(
      lacking,
      html`It lacks ${literalList(lacking)}: each arrow that crosses the cut gives the clause a literal.`,
    );
  },
};

/** The learned clause's latest literal below the conflict's level. A unit has none. */
function jumpTarget(moment: Moment): Assignment | undefined {
  const [, , ...others] = moment.step.numbers;
  return moment.trail.findLast(({ literal }) => others.includes(-literal));
}

export const jump: Question = {
  topic: "conflicts",
  panel: "trail",
  fields: ["level"],
  rules: [backtrackGoesDown, jumpLevelIsExact],
  isAsked: ({ steps }, index) => steps[index].kind === "learn",
  prompt: (moment) =>
    html`The solver learns ${spelt(moment, moment.step.numbers[0])} at level ${moment.step.level}. To which level does it jump back?`,
  solution: (moment) => ({ level: jumpTarget(moment)?.level ?? 0 }),
  // A jump may take several backtracks, so the referee objects to one that is too short only at the next step.
  lines: ({ level }, { step: { numbers } }) => [
    ["backtrack", level],
    ["propagate", numbers[1], numbers[0]],
  ],
  describeRight({ level }, moment): Remark {
    const target = jumpTarget(moment);
    const why = target
      ? html`its other literals are all false from ${literalHtml(target.literal)} on`
      : "it has no other literal";
    return {
      text: html`Level ${level} is the lowest at which the clause forces ${literalHtml(moment.step.numbers[1])}: ${why}.`,
      parts: [levelPart(level)],
    };
  },
  describeWrong({ level }, moment): Remark {
    const target = jumpTarget(moment);
    let text: Content = `Level ${level} has nothing to do with the clause, which is unit without it.`;
    if (level >= moment.step.level)
      text = `The clause is false at level ${moment.step.level}, so the jump must go below that.`;
    else if (target !== undefined && level < target.level)
      text = html`At level ${level}, ${literalHtml(-target.literal)} is free again, so the clause forces nothing.`;
    return { text, parts: [levelPart(level)] };
  },
};
