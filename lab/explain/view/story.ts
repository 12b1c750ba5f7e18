// One sentence for each step: what it did, and why.
import { type Content, type Html, html } from "../../../grader/pages/html.ts";
import { counted, formatCount } from "../../../grader/pages/numbers.ts";
import type { PageData } from "../data.ts";
import { resolvents } from "../replay/analysis.ts";
import type { Moment } from "../replay/moment.ts";
import { clauseHtml, clauseName, joined, literalHtml, literalList } from "./notation.ts";
import { whyDecided } from "./scores.ts";

type Sentence = [label: string, tell: (moment: Moment, numbers: number[]) => Content];

export function spelt({ history }: Moment, number: number): Html {
  const clause = history.clauses.get(number);
  return html`${clauseName(number)}${clause && html` = ${clauseHtml(clause.literals, 6)}`}`;
}

function propagation(moment: Moment, [literal, reason]: number[]): Content {
  const { causes = [], branch, step } = moment.assignmentOf(literal) ?? {};
  if (causes.length === 0)
    return html`${spelt(moment, reason)} has no other literal, so ${literalHtml(literal)} must be true.`;
  const others = html`${literalList(
    causes.map((cause) => -cause.literal),
    4,
  )} ${causes.length === 1 ? "is" : "are"}`;
  const asserts = branch?.kind === "assert" && branch.step === step;
  return html`${asserts && "The new clause "}${spelt(moment, reason)} forces ${literalHtml(literal)}, because ${others} false.`;
}

function conflict(moment: Moment, [clause]: number[]): Content {
  const { level, conflict } = moment.step;
  const decision = moment.trail.findLast(({ kind }) => kind === "decide");
  let so: Content = "and no decision is left to undo";
  if (decision !== undefined) so = html`so the decision ${literalHtml(decision.literal)} cannot stand`;
  if (conflict?.analysis)
    so = html`and at level ${level} every path from the decision to this conflict goes through ${literalHtml(conflict.analysis.uip.literal)}, the first UIP`;
  return html`Every literal of ${spelt(moment, clause)} is false, ${so}.`;
}

function resolution(moment: Moment, [reason]: number[]): Content {
  const { conflict, resolved } = moment.step;
  if (!conflict?.analysis) return false;
  const { pivots, uip } = conflict.analysis;
  const left = resolvents(conflict)[resolved].filter(({ level }) => level === uip.level).length;
  const outcome =
    left === 1
      ? html`only ${literalHtml(-uip.literal)} is left of level ${uip.level}, so this is the first-UIP clause`
      : `${left} literals of level ${uip.level} are left`;
  return html`Resolve with ${spelt(moment, reason)}, the reason for the latest literal, ${literalHtml(pivots[resolved - 1].literal)}; ${outcome}.`;
}

function minimisation({ step }: Moment): Content {
  const { frontier = [], minimised = [] } = step.conflict?.analysis ?? {};
  const dropped = frontier.filter((each) => minimised.includes(each)).map(({ literal }) => -literal);
  return html`Drop ${literalList(dropped)}, because the clause's other literals already force ${dropped.length === 1 ? "it" : "them"} to be false.`;
}

function learning(moment: Moment, [number, ...literals]: number[]): Content {
  const glue = new Set(literals.map((literal) => moment.assignmentOf(literal)?.level)).size;
  return html`Learn ${spelt(moment, number)}, of glue ${glue}, so that the search never meets this conflict again.`;
}

function backtracking(moment: Moment, [level]: number[]): Content {
  const before = moment.before();
  const frees = `which frees ${counted(before.trail.length - moment.trail.length, "variable")}`;
  // A drill goes back to any level that it likes.
  const { drill } = moment.history.settings;
  const conflict =
    drill === "none" || (drill !== "analyze" && before.step.kind === "learn")
      ? moment.step.conflict
      : undefined;
  const decision = before.trail[moment.trail.length];
  if (before.step.kind === "restart" || before.step.kind === "mode")
    return `Go back to level ${level} to start afresh, ${frees}.`;
  if (conflict?.learned?.literals.length === 1)
    return html`Jump back to level ${level}, ${frees}, because the unit ${clauseName(conflict.learned.number)} rests on no decision.`;
  if (conflict?.learned)
    return html`Jump back from level ${conflict.level} to level ${level}, ${frees}, because that is the lowest level at which ${clauseName(conflict.learned.number)} is unit.`;
  if (conflict && decision)
    return html`Go back to level ${level}, ${frees}, because the decision ${literalHtml(decision.literal)} led to a conflict.`;
  return `Go back to level ${level}, ${frees}.`;
}

function visit(moment: Moment, [number]: number[]): Content {
  const clause = moment.history.clauses.get(number);
  const { scanning } = moment.step;
  const findings = {
    satisfied: "it is true already",
    false: "every literal is false",
    unit: "only one literal is not false",
    open: "it still has two free literals",
  };
  const relation = clause && moment.watchesOf(clause).length > 0 ? "watches" : "holds";
  return html`Open ${spelt(moment, number)}${scanning && html`, because it ${relation} ${literalHtml(scanning)}`}${clause && `: ${findings[moment.stateOf(clause)]}`}.`;
}

function restartReason({ history, step }: Moment): string {
  if (history.data.open) return "the solver's own policy says so";
  const { restart } = history.settings;
  const luby = restart === "auto" ? step.mode === "stable" : restart === "luby";
  return luby
    ? "this term of the Luby sequence has used up its conflicts"
    : "the latest learned clauses have a worse glue than usual";
}

function answer({ step, history }: Moment): string {
  if (step.word === "SAT") return "The formula is satisfiable, because the trail makes every clause true.";
  if (step.word === "UNSAT")
    return "The formula is unsatisfiable, because the last conflict rests on no decision.";
  return history.settings.drill !== "none"
    ? "The drill ends here."
    : "The solver stopped here, without an answer.";
}

function start({ history: { data } }: Moment): Content {
  const where = data.prelude
    ? `The search is under way, at line ${formatCount(data.events[0]?.[0] ?? 0)} of its trace`
    : `The search starts with ${counted(data.clauseCount, "clause")} and nothing assigned`;
  return html`${where}: press <kbd>→</kbd> for the next step, or <kbd>C</kbd> for the next conflict.`;
}

const clauseNames = (numbers: number[]): Html => joined(numbers.map(clauseName), ", ", 5);
const watches = ({ history }: Moment): boolean => ["watched", "cdcl"].includes(history.data.stage);

const SENTENCES: Record<string, Sentence> = {
  start: ["Start", start],
  decide: [
    "Decide",
    (moment, [literal]) =>
      html`Nothing is forced, so level ${moment.step.level} opens with ${literalHtml(literal)}${whyDecided(moment, literal)}.`,
  ],
  propagate: ["Propagate", propagation],
  pure: [
    "Pure",
    (_, [literal]) =>
      html`Make ${literalHtml(literal)} true, which can do no harm, because no unsatisfied clause holds ${literalHtml(-literal)}.`,
  ],
  flip: [
    "Flip",
    (moment, [literal]) =>
      html`Every way on from ${literalHtml(-literal)} failed, so ${literalHtml(literal)} must be true at level ${moment.step.level}.`,
  ],
  conflict: ["Conflict", conflict],
  resolve: ["Resolve", resolution],
  minimise: ["Minimise", minimisation],
  bump: [
    "Bump",
    (_, variables) =>
      html`Bump ${literalList(variables, 9)}, because the analysis met them, so that the next decisions stay near this conflict.`,
  ],
  learn: ["Learn", learning],
  backtrack: ["Backtrack", backtracking],
  scan: [
    "Scan",
    (moment, [literal]) =>
      html`${literalHtml(literal)} has become false, so go through the clauses that ${watches(moment) ? "watch" : "hold"} it.`,
  ],
  visit: ["Visit", visit],
  move: [
    "Move",
    (_, [clause, from, to]) =>
      html`${clauseName(clause)} moves its watch from ${literalHtml(from)}, which is false, to ${literalHtml(to)}, which is not.`,
  ],
  watch: [
    "Watch",
    (_, clauses) =>
      html`${clauses.length === 1 ? clauseName(clauses[0]) : "Each clause"} watches two of its literals, and needs no look until one of those becomes false.`,
  ],
  "unwatch-all": ["Unwatch", () => "Drop every watch, so that the lists can be built afresh."],
  restart: [
    "Restart",
    (moment) => `Give up the decisions but keep what was learned, because ${restartReason(moment)}.`,
  ],
  reduce: [
    "Reduce",
    (_, clauses) =>
      clauses.length === 0
        ? "A reduction is due, but it finds no learned clause that can go."
        : html`Delete ${counted(clauses.length, "learned clause")} of little promise (${clauseNames(clauses)}), to keep propagation quick.`,
  ],
  delete: ["Delete", (_, clauses) => html`Delete ${clauseNames(clauses)}, with its watches.`],
  mode: [
    "Mode",
    ({ step }) => `Switch to ${step.word} mode, because the other mode has had its share of the work.`,
  ],
  answer: ["Answer", answer],
  cut: ["Cut", ({ history }) => history.data.cut],
};

/** The referee's rules and hints put names in backticks. */
function withCode(text: string): Content {
  return text.split(/`([^`]+)`/).map((part, index) => (index % 2 === 0 ? part : html`<code>${part}</code>`));
}

function failureStory({ rule, message, hint, text, line }: NonNullable<PageData["failure"]>): Html {
  return html`<div class="failure"><span class="label">${rule === undefined ? "Stopped" : "Rule broken"}</span><div>${rule && html`<p class="rule">${withCode(rule)}</p>`}<p class="sentence">${text && html`Line ${formatCount(line ?? 0)}, <code>${text}</code>: `}${message}</p>${hint && html`<p class="hint">${withCode(hint)}</p>`}</div></div>`;
}

export function story(moment: Moment): Html {
  const { kind, numbers, word } = moment.step;
  const { failure } = moment.history.data;
  if (kind === "failure" && failure !== undefined) return failureStory(failure);
  const [label, tell] = SENTENCES[kind];
  return html`<div class="${kind}"><span class="label">${kind === "answer" ? word : label}</span><p class="sentence">${tell(moment, numbers)}</p></div>`;
}
