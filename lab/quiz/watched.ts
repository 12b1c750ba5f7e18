// Stage 3: watches that move, one past a false literal; one that stays; one that cannot move; and a backtrack that
// moves none back.
import { type Html, html } from "../../grader/pages/html.ts";
import type { Random } from "../../shared/random.ts";
import { Moment } from "../explain/replay/moment.ts";
import type { Clause, History } from "../explain/replay/types.ts";
import { clauseName, joined, literalHtml, literalList } from "../explain/view/notation.ts";
import { spelt } from "../explain/view/story.ts";
import { Draft } from "./draft.ts";
import { type Item, type Sheet, type StageQuiz, searchOf } from "./sheet.ts";

const VARIABLES = 7;
const LENGTHS = [3, 3, 4, 4, 4];
const DECISIONS = 3;
const VISITS = 7;
const FEWEST_MOVES = 4;

const RULES =
  "Each clause starts by watching its two underlined literals. When a literal becomes false, take the clauses that watch it in the order of their numbers. If a clause's other watched literal is true, the watch stays. Otherwise it moves to the leftmost literal that is neither false nor watched. If there is none, it stays, and the other watched literal is implied. Finish one false literal's clauses before the next one's.";

interface Visit {
  /** The state just before it. */
  moment: Moment;
  clause: Clause;
  falsified: number;
  outcome: "stays" | "moves" | "implies";
  /** The true literal, the new watch, or the implied literal. */
  literal: number;
}

/** What the sheet's rules make of a clause. */
function visitBy(moment: Moment, clause: Clause, falsified: number): Visit {
  const watches = moment.watchesOf(clause);
  const other = watches[0] === falsified ? watches[1] : watches[0];
  const replacement = clause.literals.find(
    (each) => !watches.includes(each) && moment.valueOfLiteral(each) !== "false",
  );
  const outcome =
    moment.valueOfLiteral(other) === "true" ? "stays" : replacement === undefined ? "implies" : "moves";
  return {
    moment,
    clause,
    falsified,
    outcome,
    literal: outcome === "moves" ? (replacement as number) : other,
  };
}

/** The visits of one level. Undefined if the reference's blockers or its order of literals led it another way. */
function visitsAt(history: History, level: number): Visit[] | undefined {
  const { steps } = history;
  const ofKinds = (...kinds: string[]): number[] =>
    [...steps.keys()].filter((index) => steps[index].level === level && kinds.includes(steps[index].kind));
  const changes = ofKinds("move", "propagate");
  const visits: Visit[] = [];
  for (const scan of ofKinds("scan")) {
    let moment = new Moment(history, scan);
    const [falsified] = moment.step.numbers;
    for (const clause of moment.liveClauses().filter((each) => moment.watchesOf(each).includes(falsified))) {
      const visit = visitBy(moment, clause, falsified);
      visits.push(visit);
      if (visit.outcome === "stays") continue;
      const { number } = clause;
      const wanted = visit.outcome === "moves" ? [number, falsified, visit.literal] : [visit.literal, number];
      const change = changes.shift();
      if (change === undefined || steps[change].numbers.join() !== wanted.join()) return undefined;
      moment = new Moment(history, change);
    }
  }
  return changes.length === 0 ? visits : undefined;
}

function passesFalseLiteral({ moment, clause, outcome, literal }: Visit): boolean {
  const passed = clause.literals.slice(2, clause.literals.indexOf(literal));
  return outcome === "moves" && passed.some((each) => !moment.watchesOf(clause).includes(each));
}

function answerTo({ clause, outcome, literal }: Visit): Html {
  const what = {
    stays: "stays",
    moves: html`moves to ${literalHtml(literal)}`,
    implies: html`implies ${literalHtml(literal)}`,
  };
  return html`${clauseName(clause.number)} ${what[outcome]}`;
}

function workingOf({ moment, clause, falsified, outcome, literal }: Visit): Html {
  const why = {
    stays: html`the other watched literal, ${literalHtml(literal)}, is true, so the watch stays`,
    moves: html`${literalHtml(literal)} is the leftmost literal that is neither false nor watched`,
    implies: html`every literal that is not watched is false, so ${literalHtml(literal)} is implied`,
  };
  return html`<li>${spelt(moment, clause.number)} watches the false ${literalHtml(falsified)}: ${why[outcome]}.</li>`;
}

function draw(random: Random): Sheet | undefined {
  const draft = new Draft(random, VARIABLES);
  const decisions = draft.literals.slice(0, DECISIONS);
  // Some clause must become unit.
  draft.imply(decisions.slice(random.below(2)), draft.literals[DECISIONS]);
  const clauses = draft.finish(LENGTHS);
  // Saves most searches: each decision must touch a watch.
  const watched = clauses.flatMap((clause) => clause.slice(0, 2));
  if (!decisions.every((literal) => watched.includes(-literal)) || !draft.isTidy(clauses)) return undefined;
  const history = searchOf(clauses, "watched:heuristic=first", decisions);
  if (history === undefined || history.conflicts.length > 0) return undefined;
  const levels = decisions.map((_, index) => visitsAt(history, index + 1) ?? []);
  const visits = levels.flat();
  const count = (wanted: string): number => visits.filter(({ outcome }) => outcome === wanted).length;
  const isBalanced =
    visits.length === VISITS &&
    count("implies") === 1 &&
    count("stays") > 0 &&
    count("moves") >= FEWEST_MOVES;
  const notable = visits.find(passesFalseLiteral)?.clause;
  if (!isBalanced || notable === undefined || levels.some(({ length }) => length === 0)) return undefined;

  const end = new Moment(
    history,
    history.steps.findLastIndex(({ level }) => level === DECISIONS),
  );
  const decisionItem = (own: Visit[], index: number): Item => ({
    question: html`${index === 0 ? "Decide" : "Then decide"} ${literalHtml(decisions[index])}, and propagate. For each clause that you take, say whether its watch stays, where it moves, or what is implied.`,
    lines: 4,
    answer: joined(own.map(answerTo), ", ", own.length),
    working: html`<ul class="steps">${own.map(workingOf)}</ul>`,
  });
  const watches = notable.literals.filter((literal) => end.watchesOf(notable).includes(literal));
  return {
    clauses,
    rules: RULES,
    items: [
      ...levels.map(decisionItem),
      {
        question: html`The search now backtracks to level 0. Which two literals does ${clauseName(notable.number)} watch after that?`,
        lines: 2,
        answer: literalList(watches),
        working: html`<p>Backtracking moves no watch, so these are the two that it watched last.</p>`,
      },
    ],
  };
}

export const watchedQuiz: StageQuiz = { title: "Watched literals", showsWatches: true, draw };
