// Tries every answer to every question of some searches, and holds the verdicts to the definitions, written out again here.
import { expect, test } from "vitest";
import { html } from "../../../grader/pages/html.ts";
import { formulaFromClauses } from "../../../shared/formula.ts";
import { randomFormula } from "../../explain/fixtures/searches.ts";
import { Moment } from "../../explain/replay/moment.ts";
import { clausesPanel } from "../../explain/view/clauses.ts";
import { graphPanel } from "../../explain/view/graph.ts";
import { searched } from "../fixtures/searches.ts";
import { NO_ANSWER } from "../prompt.ts";
import { brokenRule, momentOfMistake } from "./question.ts";
import { QUESTIONS, questionsIn } from "./questions.ts";

const VARIABLES = 8;
const LITERALS = Array.from({ length: VARIABLES }, (_, index) => [index + 1, -index - 1]).flat();
const LEVELS = [0, 1, 2, 3, 4, 5];

const is = (moment, value) => (literal) => moment.valueOfLiteral(literal) === value;
const openClauses = (moment) =>
  moment.liveClauses().filter(({ literals }) => !literals.some(is(moment, "true")));

/** The nodes of the conflict's level without which the decision no longer reaches the conflict. */
function dominators({ trail, step: { conflict } }) {
  const level = trail.filter((each) => each.level === conflict.level);
  return level.filter((removed) => {
    const reached = new Set(removed === level[0] ? [] : [level[0]]);
    for (const node of level)
      if (node !== removed && node.causes.some((cause) => reached.has(cause))) reached.add(node);
    return !conflict.causes.some((cause) => reached.has(cause));
  });
}

function momsScore(moment, literal) {
  const live = openClauses(moment).map(({ literals }) => literals.filter(is(moment, "free")));
  const shortest = live.filter(({ length }) => live.every((other) => length <= other.length));
  const [own, opposite] = [literal, -literal].map(
    (each) => shortest.filter((clause) => clause.includes(each)).length,
  );
  return own < opposite ? 0 : 16 * (own + opposite) + own * opposite;
}

/** For each question: answers, and whether each is right. */
const TRIALS = {
  implied: (moment) =>
    moment
      .liveClauses()
      .flatMap(({ number, literals }) =>
        [...literals, -literals[0]].map((literal) => [
          { literal, clause: number },
          literals.includes(literal) &&
            literals.every((each) => is(moment, each === literal ? "free" : "false")(each)),
        ]),
      ),
  decision(moment) {
    const best = Math.max(...LITERALS.map((literal) => momsScore(moment, literal)));
    return LITERALS.map((literal) => [{ literal }, momsScore(moment, literal) === best]);
  },
  watch(moment) {
    const clause = moment.focus();
    const fit = clause.literals.filter(
      (each) => !is(moment, "false")(each) && !moment.watchesOf(clause).includes(each),
    );
    const mayStay = fit.length === 0 || clause.literals.some(is(moment, "true"));
    return [[{ literal: 0 }, mayStay], ...LITERALS.map((literal) => [{ literal }, fit.includes(literal)])];
  },
  flip({ trail, step }) {
    const decision = trail.find(({ level }) => level === step.level).literal;
    return LEVELS.flatMap((level) =>
      [decision, -decision, -trail.at(-1).literal].map((literal) => [
        { level, literal },
        level === step.level - 1 && literal === -decision,
      ]),
    );
  },
  uip: (moment) =>
    LITERALS.map((literal) => [
      { literal },
      Math.abs(literal) === Math.abs(dominators(moment).at(-1).literal),
    ]),
  learned(moment) {
    const { conflict } = moment.step;
    const first = conflict.analysis.frontier.map(({ literal }) => -literal);
    const decisions = moment.trail.filter(({ kind }) => kind === "decide").map(({ literal }) => -literal);
    const extra = moment.trail.filter(({ literal, level }) => level > 0 && !first.includes(-literal));
    return [
      [{ literals: first.toReversed() }, true],
      [{ literals: conflict.learned.literals.toReversed() }, true],
      [{ literals: first.map((literal) => -literal) }, false],
      [{ literals: [...conflict.clause.literals] }, false],
      [
        { literals: decisions },
        decisions.every((each) => first.includes(each)) && decisions.includes(first[0]),
      ],
      ...extra.map(({ literal }) => [{ literals: [...first, -literal] }, false]),
      ...(first.length > 1 ? [[{ literals: first.slice(1) }, false]] : []),
    ];
  },
  jump: ({ history, index }) =>
    LEVELS.map((level) => [
      { level },
      level === history.steps.slice(index).find(({ kind }) => kind === "backtrack").level,
    ]),
};

test.each([
  ["dpll", ["flip", "implied"]],
  ["watched:heuristic=moms", ["decision", "flip", "implied", "watch"]],
  ["cdcl", ["implied", "jump", "learned", "uip"]],
])("%s: every valid answer is accepted, and every other is explained", (spec, kinds) => {
  const asked = new Set();
  let otherRightAnswers = 0;
  for (let seed = 0; seed < (spec === "cdcl" ? 8 : 3); seed++) {
    const { history } = searched(randomFormula(VARIABLES, seed, 4.5), spec, { seed });
    for (const { name, step } of questionsIn(history, "everything")) {
      const [question, moment] = [QUESTIONS[name], new Moment(history, step)];
      const solution = { ...NO_ANSWER, ...question.solution(moment) };
      expect(brokenRule(question, moment, solution)).toBeUndefined();
      asked.add(name);
      for (const [given, isRight] of TRIALS[name](moment)) {
        const answer = { ...NO_ANSWER, ...given };
        const where = JSON.stringify({ seed, step, name, given });
        expect(brokenRule(question, moment, answer) === undefined, where).toBe(isRight);
        const { text, parts } = question[isRight ? "describeRight" : "describeWrong"](answer, moment);
        expect(html`${text}${parts}`.markup, where).not.toMatch(/undefined|NaN|"0"><i>/);
        if (isRight && JSON.stringify(answer) !== JSON.stringify(solution)) otherRightAnswers++;
      }
    }
  }
  expect([...asked].sort()).toEqual(kinds);
  expect(otherRightAnswers).toBeGreaterThan(5);
});

const WORKED = formulaFromClauses(
  [
    [-1, 2],
    [-3, 4],
    [-2, -4, 5],
    [-4, 6],
    [-5, -6],
  ],
  7,
);
const worked = () =>
  searched(WORKED, "cdcl", {
    choices: [
      [1, 1],
      [2, 7],
      [3, 3],
    ],
  }).history;
const firstAsked = (history, wanted) =>
  [...questionsIn(history, "everything")].find(({ name }) => name === wanted).step;

test("while a question is open, the drawing does not answer it", () => {
  const history = worked();
  const drawn = (panel, name, asking) =>
    String(panel(new Moment(history, firstAsked(history, name), asking), { width: 500, height: 300 }).body);
  expect(drawn(clausesPanel, "implied")).toContain("unit");
  expect(drawn(clausesPanel, "implied", { withFocus: false })).not.toMatch(/unit|data-current/);
  expect(drawn(graphPanel, "uip")).toMatch(/UIP/);
  expect(drawn(graphPanel, "uip", { withFocus: true })).not.toMatch(/uip|frontier|cut/i);
});

test("a wrong UIP gets the path that goes round it, and a wrong clause its resolutions", () => {
  const history = worked();
  const moment = new Moment(history, firstAsked(history, "uip"));
  expect(QUESTIONS.uip.describeWrong({ ...NO_ANSWER, literal: 5 }, moment).parts.slice(1)).toEqual(
    ["3 4", "4 6", "6 0"].map((edge) => `[data-edge="${edge}"]`),
  );
  const { conflict } = momentOfMistake(QUESTIONS.learned, moment, { ...NO_ANSWER, literals: [-3, -1] }).step;
  expect(conflict).toMatchObject({ learned: { literals: [-3, -1] }, analysis: { agrees: false } });
});
