// The questions about propagation.
import { type Content, html } from "../../../grader/pages/html.ts";
import { rule } from "../../../grader/referee/rule.ts";
import { reasonIsUnit, satisfiedClauseIsNoUnit } from "../../../grader/referee/rules/common.ts";
import { clausesExist } from "../../../grader/referee/rules/form.ts";
import {
  twoDistinctWatches,
  watchInvariant,
  watchMovesFromFalse,
} from "../../../grader/referee/rules/watches.ts";
import { Moment } from "../../explain/replay/moment.ts";
import type { Clause } from "../../explain/replay/types.ts";
import { clauseName, literalHtml } from "../../explain/view/notation.ts";
import { spelt } from "../../explain/view/story.ts";
import { clausePart, literalPart, type Question, type Remark } from "./question.ts";

function withValue(moment: Moment, literals: readonly number[], value: string): number | undefined {
  return literals.find((literal) => moment.valueOfLiteral(literal) === value);
}

export const implied: Question = {
  topic: "propagation",
  panel: "clauses",
  fields: ["literal", "clause"],
  rules: [clausesExist, satisfiedClauseIsNoUnit, reasonIsUnit],
  isAsked(history, index): boolean {
    const { steps } = history;
    if (steps[index + 1].kind !== "propagate" || steps[index].conflict !== undefined) return false;
    // A solver may go on for a while after a clause has become false, but a person would stop there.
    const moment = new Moment(history, index);
    return moment.liveClauses().every((clause) => moment.stateOf(clause) !== "false");
  },
  prompt: () => "Which literal is implied next, and by which clause?",
  solution({ history, index }) {
    const [literal, clause] = history.steps[index + 1].numbers;
    return { literal, clause };
  },
  lines: ({ literal, clause }) => [["propagate", literal, clause]],
  describeRight: ({ literal, clause }, moment) => ({
    text: html`${spelt(moment, clause)} forces ${literalHtml(literal)}.`,
    parts: [clausePart(clause)],
  }),
  describeWrong({ literal, clause }, moment): Remark {
    const reason = moment.liveClauses().find(({ number }) => number === clause);
    if (reason === undefined) return { text: html`There is no clause ${clauseName(clause)} now.`, parts: [] };
    const blame = (culprit: number, text: Content): Remark => ({
      text: html`${spelt(moment, clause)} ${text}.`,
      parts: [clausePart(clause), literalPart(culprit, clause)],
    });
    if (reason.tautology) return blame(0, "is always true, so it forces nothing");
    const satisfier = withValue(moment, reason.literals, "true");
    if (satisfier !== undefined) return blame(satisfier, html`is true already, by ${literalHtml(satisfier)}`);
    if (!reason.literals.includes(literal))
      return blame(-literal, html`does not hold ${literalHtml(literal)}`);
    if (moment.valueOfLiteral(literal) === "false")
      return blame(literal, html`cannot force ${literalHtml(literal)}, which is false`);
    const other = withValue(
      moment,
      reason.literals.filter((each) => each !== literal),
      "free",
    ) as number;
    return blame(other, html`is not unit: ${literalHtml(other)} is still free too`);
  },
};

/** The referee can tell only at the end of propagation that a watch stayed wrongly. This tells at once. */
const falseWatchMoves = rule({
  ...watchInvariant,
  on: ["visit"],
  check({ position, scanning }, { clause }) {
    const { literals, trueCount } = position.clause(clause);
    const couldMove = literals.some(
      (each) => position.isFree(each) && !scanning.watchesOf(clause).includes(each),
    );
    return trueCount === 0 && couldMove && "It keeps a false watch.";
  },
});

function visitAt({ history, step }: Moment): { clause: Clause; from: number } {
  return { clause: history.clauses.get(step.numbers[0]) as Clause, from: step.scanning as number };
}

export const watch: Question = {
  topic: "watches",
  panel: "clauses",
  fields: ["literal"],
  none: "It stays",
  rules: [twoDistinctWatches, watchMovesFromFalse, falseWatchMoves],
  isAsked: ({ steps, data }, index) =>
    steps[index].kind === "visit" &&
    steps[index].scanning !== undefined &&
    ["watched", "cdcl"].includes(data.stage),
  prompt(moment): Content {
    const { clause, from } = visitAt(moment);
    return html`${spelt(moment, clause.number)} watches ${literalHtml(from)}, which has become false. Where does this watch move?`;
  },
  solution({ history, index }) {
    const { kind, numbers } = history.steps[index + 1];
    return { literal: kind === "move" && numbers[0] === history.steps[index].numbers[0] ? numbers[2] : 0 };
  },
  lines({ literal }, moment) {
    const { clause, from } = visitAt(moment);
    return [literal === 0 ? ["visit", clause.number] : ["move", clause.number, from, literal]];
  },
  describeRight({ literal }, moment): Remark {
    const { clause, from } = visitAt(moment);
    const satisfier = withValue(moment, clause.literals, "true");
    const why = satisfier
      ? html`${literalHtml(satisfier)} is true`
      : "every literal that is not watched is false";
    return {
      text:
        literal === 0
          ? html`The watch stays, because ${why}.`
          : html`The watch moves to ${literalHtml(literal)}, which is not false.`,
      parts: [literalPart(literal || from, clause.number)],
    };
  },
  describeWrong({ literal }, moment): Remark {
    const { clause, from } = visitAt(moment);
    const parts = [literalPart(literal || from, clause.number)];
    if (literal === 0)
      return { text: "No literal of the clause is true, and one is neither false nor watched.", parts };
    if (!clause.literals.includes(literal))
      return {
        text: html`${clauseName(clause.number)} does not hold ${literalHtml(literal)}.`,
        parts: [clausePart(clause.number)],
      };
    const isWatched = moment.watchesOf(clause).includes(literal);
    return { text: html`${literalHtml(literal)} is ${isWatched ? "watched already" : "false too"}.`, parts };
  },
};
