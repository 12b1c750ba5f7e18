// The clauses, coloured and marked by state, with their watches underlined.
import { type Html, html } from "../../../grader/pages/html.ts";
import { formatCount } from "../../../grader/pages/numbers.ts";
import { SHOWN } from "../limits.ts";
import type { ClauseState, Moment } from "../replay/moment.ts";
import type { Clause } from "../replay/types.ts";
import { joined, literalHtml, longestName } from "./notation.ts";
import { largestScale, type Panel, placeholder, type Room } from "./panel.ts";

const SIGNS: Record<ClauseState, string> = { satisfied: "✓", false: "✕", unit: "!", open: "" };
const URGENCY: ClauseState[] = ["false", "unit", "open", "satisfied"];
/** A clause with more literals takes a whole row. */
const SHORT = 3;
const SMALLEST_TYPE = 12;
/** In ems. */
const ROW_HEIGHT = 1.75;

/** A long clause keeps the literals that say most: the watched ones, then those that are not false. */
function literalsOf(clause: Clause, moment: Moment): Html {
  const watches = moment.watchesOf(clause);
  const rank = (literal: number): number =>
    watches.includes(literal) ? 0 : moment.valueOfLiteral(literal) === "false" ? 2 : 1;
  const { literals } = clause;
  const ordered =
    literals.length > SHOWN.literals ? literals.toSorted((one, other) => rank(one) - rank(other)) : literals;
  const mark = (literal: number): Html =>
    literalHtml(literal, `${moment.valueOfLiteral(literal)}${watches.includes(literal) ? " watched" : ""}`);
  return literals.length === 0 ? html`empty` : joined(ordered.map(mark), " ", SHOWN.literals);
}

function clauseRow(clause: Clause, moment: Moment, isFocus: boolean): Html {
  const actual = moment.stateOf(clause);
  const state = moment.asking && actual === "unit" ? "open" : actual;
  const classes = [state, clause.learned && " learned", clause.literals.length > SHORT && " long"];
  return html`<li class="${classes}" data-clause="${clause.number}" title="${state}"${isFocus && html` data-current`}><b>C${clause.number}</b><span class="literals">${literalsOf(clause, moment)}</span><span class="sign">${SIGNS[state]}</span></li>`;
}

/** Where there are too many to show: the step's own clause, then the false, the unit, the open and the rest. */
function mostUrgent(clauses: Clause[], moment: Moment, focus: Clause | undefined): Clause[] {
  const groups: Clause[][] = [[], ...URGENCY.map(() => [])];
  for (const clause of clauses)
    groups[clause === focus ? 0 : 1 + URGENCY.indexOf(moment.stateOf(clause))].push(clause);
  return groups.flat().slice(0, SHOWN.urgentClauses);
}

/** The columns and the size of type that fit the formula best. They depend on no step, so clauses stay in place. */
function gridStyle({ history }: Moment, room: Room): string {
  const { variableCount, clauses } = history.data;
  const literalWidth = 0.73 + 0.56 * longestName(variableCount);
  const widest = clauses.slice(0, SHOWN.clauses).reduce((most, [, { length }]) => Math.max(most, length), 2);
  const width = 1.9 + 0.55 * String(history.clauses.size).length + Math.min(SHORT, widest) * literalWidth;
  const mostColumns = Math.max(1, Math.floor(room.width / width / SMALLEST_TYPE));
  const rowCount = (columns: number): number =>
    Math.ceil(clauses.length / columns) + Math.min(4, history.clauses.size - clauses.length);
  const choices = Array.from({ length: mostColumns }, (_, index) => {
    const columns = mostColumns - index;
    const fitting = Math.min(room.width / columns / width, room.height / rowCount(columns) / ROW_HEIGHT);
    return { columns, size: Math.max(SMALLEST_TYPE, Math.min(14 * largestScale(room), fitting)) };
  });
  const { columns, size } = choices.reduce((best, each) => (each.size > best.size ? each : best));
  // A formula that must scroll anyway may as well use the whole width.
  const scrolling = size === SMALLEST_TYPE ? Math.min(16, room.width / columns / width) : size;
  return `--columns: ${columns}; font-size: ${(Math.max(size, scrolling) / 16).toFixed(2)}rem`;
}

export function clausesPanel(moment: Moment, room: Room): Panel {
  const live = moment.liveClauses();
  if (live.length === 0) return { title: "Clauses", body: placeholder("There are no clauses.") };
  const focus = moment.focus();
  const rows = (clauses: Clause[]): Html[] =>
    clauses.map((clause) => clauseRow(clause, moment, clause === focus));
  const heading = (text: string): Html => html`<li class="divider">${text}</li>`;
  const learned = live.filter((clause) => clause.learned);
  const items =
    live.length > SHOWN.clauses
      ? [
          heading(`The ${SHOWN.urgentClauses} most urgent of ${formatCount(live.length)}`),
          rows(mostUrgent(live, moment, focus)),
        ]
      : [
          rows(live.filter((clause) => !clause.learned)),
          learned.length > 0 && heading("Learned"),
          rows(learned),
        ];
  const watching = live.some(({ watches }) => watches.length > 0);
  return {
    title: "Clauses",
    aside: html`<span class="key satisfied">✓ true</span>${!moment.asking && html`<span class="key unit">! unit</span>`}<span class="key false">✕ false</span>${watching && html`<span class="literal watched">watched</span>`}`,
    body: html`<ul class="clauses" style="${gridStyle(moment, room)}">${items}</ul>`,
  };
}
