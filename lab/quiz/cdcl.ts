// Stage 4: a first UIP that is not the decision, and a jump over at least one level.
import { html } from "../../grader/pages/html.ts";
import type { Random } from "../../shared/random.ts";
import { graphPanel } from "../explain/view/graph.ts";
import { clauseHtml, literalHtml, literalList } from "../explain/view/notation.ts";
import { framed } from "../explain/view/panel.ts";
import { resolutionPanel } from "../explain/view/resolution.ts";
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

const LEVELS = 4;
/** The literals that are implied below the conflict's level, and on it. */
const EARLY = 2;
const LATE = 4;
const JUMP_LEVELS = [1, 2];
const RESOLUTIONS = [2, 3];
const LEARNED_LENGTHS = [2, 3];
const GRAPH_ROOM = { width: 640, height: 150 };

/** Plans a trail, and returns the kind of each of its steps. */
function planTrail(draft: Draft, random: Random): string[] {
  const kinds: string[] = Array(LEVELS - 1).fill("decide");
  for (let made = 0; made < EARLY; made++) kinds.splice(1 + random.below(kinds.length), 0, "propagate");
  // Causes from the lowest levels alone make the jump pass over the others.
  const openings = [...kinds.keys()].filter((place) => kinds[place] === "decide");
  const early = draft.literals.slice(0, openings[draft.pick(JUMP_LEVELS)]);
  const late = draft.literals.slice(kinds.length);
  kinds.push("decide", ...Array(LATE).fill("propagate"));
  for (const [place, literal] of draft.literals.entries()) {
    if (kinds[place] === "decide") continue;
    const level = draft.literals.slice(kinds.lastIndexOf("decide", place), place);
    const causes = late.includes(literal) ? [...early, ...level] : draft.literals.slice(0, place);
    draft.imply([draft.pick(level.slice(-2)), draft.pick(causes)], literal);
  }
  draft.imply([late[LATE], draft.pick(late.slice(1, LATE)), draft.pick([late[LATE], draft.pick(early)])]);
  return kinds;
}

function draw(random: Random): Sheet | undefined {
  const draft = new Draft(random, LEVELS + EARLY + LATE);
  const kinds = planTrail(draft, random);
  const decisions = draft.literals.filter((_, place) => kinds[place] === "decide");
  const clauses = draft.finish([3, 3, 3]);
  if (!draft.isTidy(clauses)) return undefined;
  const moments = momentsOf(searchOf(clauses, "cdcl", decisions), [
    ...kinds,
    "conflict",
    "learn",
    "backtrack",
    "propagate",
  ]);
  if (!moments?.slice(0, -3).every(isInPaperOrder)) return undefined;

  const [atConflict, learn, jump, assert] = moments.slice(-4);
  const { conflict } = atConflict.step;
  if (conflict?.analysis === undefined) return undefined;
  const { uip, pivots, frontier, minimised } = conflict.analysis;
  const showsThePoint = uip.kind !== "decide" && jump.step.level < LEVELS - 1;
  const isFair = RESOLUTIONS.includes(pivots.length) && LEARNED_LENGTHS.includes(frontier.length);
  // With nothing to minimise, the clause is the same whether or not a student tries.
  if (!showsThePoint || !isFair || minimised.length > 0) return undefined;
  return {
    clauses,
    rules: PAPER_ORDER,
    items: [
      {
        question: html`Decide ${literalList(decisions)}, in that order. List the implied literals in order, each with its clause, up to the conflict. Which clause is false?`,
        lines: 5,
        answer: propagationsIn(moments.slice(0, -3)),
        working: storyOf(moments.slice(0, -4)),
      },
      {
        question: `Draw the implication graph of level ${LEVELS}. Which literal is the first UIP?`,
        lines: 7,
        answer: literalHtml(uip.literal),
        working: framed("graph", graphPanel(atConflict, GRAPH_ROOM)),
      },
      {
        question: "Which clause is learned, at the first UIP?",
        lines: 3,
        answer: clauseHtml(frontier.map(({ literal }) => -literal)),
        working: framed("resolution", resolutionPanel(learn, conflict, conflict.analysis)),
      },
      {
        question: "To which level does the search jump back, and which literal is then implied?",
        lines: 2,
        answer: html`level ${jump.step.level}; ${literalHtml(assert.step.numbers[0])}`,
        working: storyOf([jump, assert]),
      },
    ],
  };
}

export const cdclQuiz: StageQuiz = { title: "Clause learning", draw };
