// A kind of question, and how an answer is judged: it is written as trace lines, and put to the referee's rules.
// The referee alone says right or wrong. A question only adds words in the page's notation, and marks on the drawing.
import type { Content } from "../../../grader/pages/html.ts";
import { parseEvent, type TraceEvent } from "../../../grader/referee/events.ts";
import { Replay } from "../../../grader/referee/replay.ts";
import type { Rule } from "../../../grader/referee/rule.ts";
import { formulaFromClauses } from "../../../shared/formula.ts";
import type { PackedEvent } from "../../explain/data.ts";
import type { PanelName } from "../../explain/keys.ts";
import { replay } from "../../explain/replay/history.ts";
import { Moment } from "../../explain/replay/moment.ts";
import type { History } from "../../explain/replay/types.ts";
import type { Answer, Field } from "../prompt.ts";

/** Words, and selectors for the parts of the drawing that they speak of. */
export interface Remark {
  text: Content;
  parts: string[];
}

export type Line = [kind: string, ...numbers: number[]];

/** Each method is given the state at which the question is asked. */
export interface Question {
  topic: string;
  /** The one to look at. A narrow page scrolls to it. */
  panel: PanelName;
  fields: Field[];
  /** The label of a button that answers with the literal 0. */
  none?: string;
  /** A later question is about the same drawing, so a wrong answer must not uncover it. */
  staysCovered?: boolean;
  rules: readonly Rule[];
  /** The step after `index` exists, and keeps the rules. */
  isAsked(history: History, index: number): boolean;
  prompt(moment: Moment): Content;
  /** What the solver does. Other answers may be right too. */
  solution(moment: Moment): Partial<Answer>;
  lines(answer: Answer, moment: Moment): Line[];
  describeRight(answer: Answer, moment: Moment): Remark;
  describeWrong(answer: Answer, moment: Moment): Remark;
}

export const clausePart = (clause: number): string => `[data-clause="${clause}"]`;
export const nodePart = (literal: number): string => `.node[data-literal="${literal}"]`;
export const levelPart = (level: number): string => `.trail [data-level="${level}"] > b`;
/** In one clause, or in all. */
export const literalPart = (literal: number, clause?: number): string =>
  `${clause === undefined ? ".clauses" : clausePart(clause)} [data-literal="${literal}"]`;

const LISTS = ["order", "bump", "learn"];

function eventOf([, kind, numbers, word]: PackedEvent): TraceEvent {
  const rest =
    numbers.length === 0 && word !== undefined ? [word] : LISTS.includes(kind) ? [...numbers, 0] : numbers;
  return parseEvent([kind, ...rest].join(" "), 0);
}

function eventsSoFar({ history: { data, steps }, index }: Moment): PackedEvent[] {
  // One step may stand for several lines, and the resolutions of a conflict all have its line.
  const end = Math.max(steps[index + 1].line, steps[index].line + 1);
  return data.events.filter(([line]) => line < end);
}

/** The first rule that the answer breaks, if any. */
export function brokenRule(question: Question, moment: Moment, answer: Answer): Rule | undefined {
  const { data, settings } = moment.history;
  const formula = formulaFromClauses(
    data.clauses.map(([, literals]) => literals),
    data.variableCount,
  );
  // A person may minimise, whether or not the solver does.
  const state = new Replay(formula, { ...settings, minimize: true });
  for (const event of eventsSoFar(moment)) state.apply(eventOf(event));
  const events = question.lines(answer, moment).map(([kind, ...numbers]) => eventOf([0, kind, numbers]));
  for (const event of events) {
    const broken = question.rules.find((rule) => rule.on.includes(event.kind) && rule.check(state, event));
    if (broken !== undefined) return broken;
    if (event !== events.at(-1)) state.apply(event);
  }
  return undefined;
}

/** The state as `explain` would draw it, had a solver given this wrong answer. */
export function momentOfMistake(question: Question, moment: Moment, answer: Answer): Moment {
  const [[kind, ...numbers]] = question.lines(answer, moment);
  const failure = { message: "", event: [0, kind, numbers] as PackedEvent };
  const history = replay({ ...moment.history.data, events: eventsSoFar(moment), failure });
  return new Moment(history, history.steps.length - 1);
}
