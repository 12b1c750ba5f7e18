// One student's questions. A stage's file draws a candidate by chance, lets the reference search it, and keeps it only
// if that search shows the point, takes the same work as every other sheet's, and follows the order that the sheet states.
// So the key is always the reference's own search, and nothing here solves a formula.
import { type Content, type Html, html } from "../../grader/pages/html.ts";
import { formulaFromClauses } from "../../shared/formula.ts";
import type { Random } from "../../shared/random.ts";
import { parseStageSpec } from "../../stages/ladder.ts";
import { BY_HAND } from "../explain/data.ts";
import { replay } from "../explain/replay/history.ts";
import { Moment } from "../explain/replay/moment.ts";
import type { History } from "../explain/replay/types.ts";
import { clauseName, joined, literalHtml } from "../explain/view/notation.ts";
import { story } from "../explain/view/story.ts";
import { runSearch } from "../playground/worker/search.ts";

export interface Item {
  question: Content;
  /** The room for the answer. */
  lines: number;
  answer: Content;
  working?: Content;
}

export interface Sheet {
  clauses: number[][];
  /** How to work, with the tie-breaking rule. */
  rules: Content;
  items: Item[];
}

export interface StageQuiz {
  title: string;
  /** The first two literals of each clause are underlined. */
  showsWatches?: boolean;
  /** Undefined if this candidate will not do. */
  draw(random: Random): Sheet | undefined;
}

/** Undefined if a decision's variable is not free at its turn. */
export function searchOf(
  clauses: number[][],
  spec: string,
  decisions: readonly number[],
): History | undefined {
  const choices = decisions.map((literal, index): [number, number] => [index + 1, literal]);
  const search = {
    ...parseStageSpec(spec),
    formula: formulaFromClauses(clauses),
    seed: 0,
    choices,
    isJudged: false,
  };
  let history: History | undefined;
  runSearch(search, {
    onSteps(steps): void {
      if (steps.events.filter(([, , , word]) => word === BY_HAND).length === decisions.length)
        history = replay(steps);
    },
  });
  return history;
}

const SEARCH_STEPS = ["decide", "propagate", "conflict", "learn", "backtrack", "flip", "answer"];

/** The states after the search's first steps, if those are of these kinds. */
export function momentsOf(history: History | undefined, kinds: readonly string[]): Moment[] | undefined {
  const steps = [...(history?.steps.entries() ?? [])].filter(([, { kind }]) => SEARCH_STEPS.includes(kind));
  if (history === undefined || kinds.some((kind, place) => steps[place]?.[1].kind !== kind)) return undefined;
  return steps.slice(0, kinds.length).map(([index]) => new Moment(history, index));
}

export const PAPER_ORDER =
  "Propagate to the end before each decision. Of several unit clauses, take the one with the lowest number. Stop as soon as a clause is false; of several, take the lowest.";

export function isInPaperOrder(moment: Moment): boolean {
  const { kind } = moment.step;
  if (kind !== "propagate" && kind !== "conflict") return true;
  const before = moment.before();
  const lowest = (state: string): unknown =>
    before.liveClauses().find((clause) => before.stateOf(clause) === state);
  return moment.focus() === (lowest("false") ?? (kind === "propagate" && lowest("unit")));
}

/** The implied literals with their clauses, and any false clause. */
export function propagationsIn(moments: readonly Moment[]): Html {
  const told = moments.flatMap(({ step: { kind, numbers } }) => {
    if (kind === "conflict") return html`${clauseName(numbers[0])} is false`;
    return kind === "propagate" ? html`${literalHtml(numbers[0])} by ${clauseName(numbers[1])}` : [];
  });
  return joined(told, ", ", told.length);
}

export function storyOf(moments: readonly Moment[]): Html {
  const told = moments.map((moment) => {
    const { kind, numbers, level } = moment.step;
    return html`<li>${kind === "decide" ? html`Level ${level} opens with ${literalHtml(numbers[0])}.` : story(moment)}</li>`;
  });
  return html`<ul class="steps">${told}</ul>`;
}
