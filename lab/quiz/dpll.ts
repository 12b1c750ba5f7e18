// Stage 1: a conflict at level 2, a flip that keeps level 1, and a literal that only the assignment makes pure.
import { html } from "../../grader/pages/html.ts";
import type { Random } from "../../shared/random.ts";
import { clauseHtml, clauseName, joined, literalHtml, literalList } from "../explain/view/notation.ts";
import { Draft } from "./draft.ts";
import {
  isInPaperOrder,
  momentsOf,
  PAPER_ORDER,
  propagationsIn,
  type Sheet,
  type StageQuiz,
  searchOf,
  storyOf,
} from "./sheet.ts";

const VARIABLES = 7;
const STEPS = "decide propagate decide propagate propagate conflict backtrack flip propagate decide".split(
  " ",
);

function draw(random: Random): Sheet | undefined {
  const draft = new Draft(random, VARIABLES);
  const [first, early, second, middle, late, afterFlip] = draft.literals;
  draft.imply([first], early);
  draft.imply([second, draft.pick([first, early])], middle);
  draft.imply([middle, draft.pick([middle, second, early])], late);
  draft.imply([late, draft.pick([middle, second]), draft.pick([late, first, early])]);
  draft.imply([-second, draft.pick([first, early])], afterFlip);
  const clauses = draft.finish([3, 3, 3, 3]);
  if (!draft.isTidy(clauses)) return undefined;
  const moments = momentsOf(searchOf(clauses, "dpll:pure=false", [first, second]), STEPS)?.slice(0, -1);
  if (!moments?.every(isInPaperOrder)) return undefined;

  const [conflict, , flip, end] = moments.slice(-4);
  const open = end.liveClauses().filter((clause) => end.stateOf(clause) !== "satisfied");
  const freeIn = (literals: readonly number[]): number[] =>
    literals.filter((each) => end.valueOfLiteral(each) === "free");
  const needed = new Set(open.flatMap(({ literals }) => freeIn(literals)));
  const pure = [...needed].filter((literal) => !needed.has(-literal));
  // A variable in no open clause would be pure both ways.
  const allAreNeeded = new Set([...needed].map(Math.abs)).size === VARIABLES - end.trail.length;
  if (pure.length !== 1 || !allAreNeeded || !clauses.flat().includes(-pure[0])) return undefined;

  const freed = conflict.trail.filter(({ level }) => level === 2).map(({ literal }) => Math.abs(literal));
  const left = open.map(
    ({ number, literals }) => html`${clauseName(number)} ${clauseHtml(freeIn(literals))}`,
  );
  return {
    clauses,
    rules: `${PAPER_ORDER} Leave pure literals alone until you are asked.`,
    items: [
      {
        question: html`Decide ${literalHtml(first)}, and then ${literalHtml(second)}. List the implied literals in order, each with its clause, up to the conflict. Which clause is false?`,
        lines: 6,
        answer: propagationsIn(moments.slice(0, -3)),
        working: storyOf(moments.slice(0, -3)),
      },
      {
        question:
          "DPLL now backtracks. Which variables become free? Which literal is then made true, and at which level?",
        lines: 3,
        answer: html`${literalList(freed)} become free; ${literalHtml(flip.step.numbers[0])} at level ${flip.step.level}`,
        working: storyOf(moments.slice(-3, -1)),
      },
      {
        question: "Propagate again. Which literal is implied, and by which clause?",
        lines: 2,
        answer: propagationsIn([end]),
        working: storyOf([end]),
      },
      {
        question: "Which free literal is pure now?",
        lines: 3,
        answer: literalHtml(pure[0]),
        working: html`<p>What is left of the unsatisfied clauses is ${joined(left, ", ", left.length)}. None holds ${literalHtml(-pure[0])}.</p>`,
      },
    ],
  };
}

export const dpllQuiz: StageQuiz = { title: "DPLL", draw };
