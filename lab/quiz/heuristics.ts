// Stage 2: after one decision, three heuristics choose three different variables, each without a tie.
import { type Html, html } from "../../grader/pages/html.ts";
import { clearlyAbove, literalWeights, scoresOf } from "../../grader/referee/scores.ts";
import type { Random } from "../../shared/random.ts";
import type { Moment } from "../explain/replay/moment.ts";
import { clauseHtml, clauseName, joined, literalHtml } from "../explain/view/notation.ts";
import { Draft } from "./draft.ts";
import { type Item, momentsOf, type Sheet, type StageQuiz, searchOf } from "./sheet.ts";

const VARIABLES = 6;
const LENGTHS = [2, 2, 3, 3, 3, 3, 3, 4, 4, 4];
const LIVE_CLAUSES = 8;
const SHORTEST_CLAUSES = [3, 4];
const MOMS_EXPONENT = 4;

const HEURISTICS = {
  dlis: { name: "DLIS", measure: "A literal scores 1 for each clause that holds it.", weight: "clauses" },
  jw: {
    name: "Jeroslow-Wang",
    measure: "A literal scores ½ⁿ for each clause of n literals that holds it.",
    weight: "sum",
  },
  moms: {
    name: "MOMS",
    measure: `With f counting in the shortest clauses only, a variable scores (f(x) + f(¬x))·${2 ** MOMS_EXPONENT} + f(x)·f(¬x), and its commoner sign is taken.`,
    weight: "f",
  },
};
type Heuristic = keyof typeof HEURISTICS;
const NAMES = Object.keys(HEURISTICS) as Heuristic[];

function clearWinner(heuristic: Heuristic, live: number[][]): number | undefined {
  const [best, next] = [...scoresOf(heuristic, live, MOMS_EXPONENT)].sort(
    ([, one], [, other]) => other - one,
  );
  return clearlyAbove(best[1], next?.[1] ?? 0) ? Math.abs(best[0]) : undefined;
}

function figure(score: number): string {
  return Number.isInteger(score) ? String(score) : `${16 * score}/16`;
}

function weightTable(heuristic: Heuristic, live: number[][], chosen: number): Html {
  const weights = literalWeights(heuristic, live);
  const variables = [...new Set(live.flat().map(Math.abs))].sort((one, other) => one - other);
  const literals = variables.flatMap((variable) => [variable, -variable]);
  const scores = scoresOf(heuristic, live, MOMS_EXPONENT);
  const scoreOf = (variable: number): number => scores.get(variable) ?? scores.get(-variable) ?? 0;
  return html`<table class="score-table"><tr><td></td>${literals.map((literal) => html`<td>${literalHtml(literal)}</td>`)}</tr>
<tr><th>${HEURISTICS[heuristic].weight}</th>${literals.map((literal) => html`<td class="${literal === chosen && "best"}">${figure(weights.get(literal) ?? 0)}</td>`)}</tr>
${heuristic === "moms" && html`<tr><th>score</th>${variables.map((variable) => html`<td colspan="2">${scoreOf(variable)}</td>`)}</tr>`}</table>`;
}

function draw(random: Random): Sheet | undefined {
  const draft = new Draft(random, VARIABLES);
  const [decision] = draft.literals;
  const clauses = draft.finish(LENGTHS);
  if (clauses.filter((clause) => !clause.includes(decision)).length !== LIVE_CLAUSES) return undefined;
  const left = clauses.flatMap((clause, index) =>
    clause.includes(decision)
      ? []
      : [{ number: index + 1, literals: clause.filter((literal) => literal !== -decision) }],
  );
  const live = left.map(({ literals }) => literals);
  const shortest = left.filter(({ literals }) => literals.length === 2);
  if (live.some(({ length }) => length < 2)) return undefined;
  // The decision must make one of the shortest clauses, or it would hardly matter.
  if (
    !SHORTEST_CLAUSES.includes(shortest.length) ||
    shortest.every(({ number }) => clauses[number - 1].length === 2)
  )
    return undefined;
  const winners = new Set(NAMES.map((heuristic) => clearWinner(heuristic, live)));
  if (winners.size < NAMES.length || winners.has(undefined) || !draft.isTidy(clauses)) return undefined;

  function choiceOf(heuristic: Heuristic): Item {
    const search = searchOf(
      clauses,
      `heuristics:heuristic=${heuristic},pure=false,momsExponent=${MOMS_EXPONENT}`,
      [decision],
    );
    const [chosen] = (momentsOf(search, ["decide", "decide"]) as Moment[])[1].step.numbers;
    const { name, measure } = HEURISTICS[heuristic];
    return {
      question: `Which literal does ${name} choose? Show your scores. ${measure}`,
      lines: 4,
      answer: html`${literalHtml(chosen)}, with ${figure(scoresOf(heuristic, live, MOMS_EXPONENT).get(chosen) as number)}`,
      working: weightTable(heuristic, live, chosen),
    };
  }
  const satisfied = clauses.flatMap((clause, index) =>
    clause.includes(decision) ? clauseName(index + 1) : [],
  );
  const told = left.map(({ number, literals }) => html`${clauseName(number)} ${clauseHtml(literals)}`);
  return {
    clauses,
    rules: html`${literalHtml(decision)} has been decided. Each heuristic chooses the next decision from what that leaves of the formula. Leave pure literals alone. Of equal scores, take the lowest variable, and then the positive literal.`,
    items: [
      {
        question: "Which clauses no longer count? Which are the shortest of those that are left?",
        lines: 3,
        answer: html`${joined(satisfied, ", ", clauses.length)} no longer count; ${joined(
          shortest.map(({ number }) => clauseName(number)),
          ", ",
          clauses.length,
        )} are the shortest`,
        working: html`<p>Without satisfied clauses and false literals, the formula is ${joined(told, ", ", told.length)}.</p>`,
      },
      ...NAMES.map(choiceOf),
    ],
  };
}

export const heuristicsQuiz: StageQuiz = { title: "Heuristics", draw };
