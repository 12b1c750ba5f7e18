// The clauses, coloured and marked by state, with their watches boxed.
import { type Html, html } from "../../report/html.ts";
import { formatCount } from "../../report/numbers.ts";
import { SHOWN } from "../limits.ts";
import type { ClauseState, Moment } from "../replay/moment.ts";
import type { Clause } from "../replay/types.ts";
import { joined, literalHtml } from "./notation.ts";
import { type Panel, placeholder } from "./panel.ts";

const SIGNS: Record<ClauseState, string> = { satisfied: "✓", false: "✕", unit: "!", open: "" };
const URGENCY: ClauseState[] = ["false", "unit", "open", "satisfied"];
/** Up to this many clauses get a row each, in larger type. */
const FEW = 14;
/** A clause with more literals takes a whole row. */
const SHORT = 3;

/** A long clause keeps the literals that say most: the watched ones, then those that are not false. */
function literalsOf(clause: Clause, moment: Moment): Html {
  const watches = moment.watchesOf(clause);
  const rank = (literal: number): number =>
    watches.includes(literal) ? 0 : moment.valueOfLiteral(literal) === "false" ? 2 : 1;
  const { literals } = clause;
  const ordered =
    literals.length > SHOWN.literals ? literals.toSorted((one, other) => rank(one) - rank(other)) : literals;
  const items = ordered.map((literal) =>
    literalHtml(literal, `${moment.valueOfLiteral(literal)}${watches.includes(literal) ? " watched" : ""}`),
  );
  return items.length === 0 ? html`empty` : joined(items, " ", SHOWN.literals);
}

function clauseRow(clause: Clause, moment: Moment, isFocus: boolean): Html {
  const state = moment.stateOf(clause);
  const classes = [state, clause.learned && " learned", clause.literals.length > SHORT && " long"];
  return html`<li class="${classes}" data-clause="${clause.number}" title="${state}"${isFocus && html` data-current`}><b>C${clause.number}</b><span class="literals">${literalsOf(clause, moment)}</span><span class="sign">${SIGNS[state]}</span></li>`;
}

/** Where there are too many to show: the step's own clause, then the false, the unit, the open and the rest. */
function mostUrgent(clauses: Clause[], moment: Moment, focus: Clause | undefined): Clause[] {
  const groups: Clause[][] = [[], ...URGENCY.map(() => [])];
  for (const clause of clauses)
    groups[clause === focus ? 0 : 1 + URGENCY.indexOf(moment.stateOf(clause))].push(clause);
  return groups.flat().slice(0, SHOWN.clauses);
}

export function clausesPanel(moment: Moment): Panel {
  const live = moment.liveClauses();
  const focus = moment.focus();
  const tooMany = live.length > SHOWN.clauses;
  const shown = tooMany ? mostUrgent(live, moment, focus) : live;
  const rows = (clauses: Clause[]): Html[] =>
    clauses.map((clause) => clauseRow(clause, moment, clause === focus));
  const learned = tooMany ? [] : shown.filter((clause) => clause.learned);
  const { stage, clauseCount, variableCount } = moment.history.data;
  const layout = clauseCount <= FEW ? "few" : `digits-${Math.min(3, String(variableCount).length)}`;
  const watching = stage === "watched" || stage === "cdcl";
  return {
    title: "Clauses",
    aside: html`<span class="key satisfied">✓ true</span><span class="key unit">! unit</span><span class="key false">✕ false</span>${watching && html`<span class="literal watched">watch</span>`}`,
    body:
      live.length === 0
        ? placeholder("There are no clauses.")
        : html`${tooMany && html`<p class="remark">The ${SHOWN.clauses} most urgent of ${formatCount(live.length)}</p>`}<ul class="clauses ${layout}">${rows(shown.slice(0, shown.length - learned.length))}${learned.length > 0 && html`<li class="divider">Learned</li>`}${rows(learned)}</ul>`,
  };
}
