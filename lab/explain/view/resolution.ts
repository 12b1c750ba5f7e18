// From the false clause to the learned one, a resolution a row.
import { type Content, type Html, html } from "../../../grader/pages/html.ts";
import { SHOWN } from "../limits.ts";
import { resolvents } from "../replay/analysis.ts";
import type { Moment } from "../replay/moment.ts";
import type { Analysis, Assignment, Conflict } from "../replay/types.ts";
import { clauseName, joined, literalHtml, OR } from "./notation.ts";
import type { Panel } from "./panel.ts";

function resolvent(causes: readonly Assignment[], level: number): Html {
  const items = causes.map((cause) => literalHtml(-cause.literal, cause.level === level ? "of-level" : ""));
  return joined(items, OR, SHOWN.literals);
}

/** The last row: what the trace learned, or else what it should learn. */
function outcome({ learned }: Conflict, analysis: Analysis, isCurrent: boolean): Html {
  const wrong = learned !== undefined && !analysis.agrees;
  // In the order of the rows above, so that the eye can compare them.
  const order = analysis.frontier.map(({ literal }) => -literal);
  const literals =
    learned?.literals.toSorted((one, other) => order.indexOf(one) - order.indexOf(other)) ?? order;
  const items = literals.map((literal) => literalHtml(literal));
  let label: Content = "the clause to learn";
  if (learned !== undefined) label = wrong ? "✕ learned instead" : html`learn ${clauseName(learned.number)}`;
  return html`<div class="outcome${wrong && " wrong"}${isCurrent && " reached"}"><small>${label}</small> <span class="result">${joined(items, OR, SHOWN.literals)}</span></div>`;
}

export function resolutionPanel({ step, attempt }: Moment, conflict: Conflict, analysis: Analysis): Panel {
  const pivots = [...analysis.pivots, ...analysis.minimised];
  const resolving = ["conflict", "resolve", "minimise"].includes(step.kind);
  const first = Math.max(
    0,
    Math.min(step.resolved - SHOWN.resolutions / 2, pivots.length + 1 - SHOWN.resolutions),
  );
  const rows = resolvents(conflict)
    .slice(first, first + SHOWN.resolutions)
    .map((causes, offset) => {
      const index = first + offset;
      const pivot = pivots[index - 1];
      const how =
        index === 0
          ? html`${clauseName(conflict.clause.number)} is false`
          : html`${clauseName(pivot.reason?.number)} on ${literalHtml(Math.abs(pivot.literal))}`;
      const tag =
        index === analysis.pivots.length ? "first UIP" : index > analysis.pivots.length && "minimise";
      const isCurrent = index === step.resolved;
      return html`<li class="${isCurrent && resolving && "now"}"${isCurrent && html` data-current`}><small>${how}</small><span><span class="result">${resolvent(causes, conflict.level)}</span>${tag && html` <em>${tag}</em>`}</span></li>`;
    });
  const part =
    rows.length <= pivots.length &&
    html`<p class="remark">Rows ${first + 1} to ${first + rows.length} of ${pivots.length + 1}</p>`;
  const fixed = [conflict, ...pivots].some(({ causes }) => causes.some(({ level }) => level === 0));
  const isShort = pivots.length <= 3 && analysis.frontier.length <= 4;
  return {
    title: "Resolution",
    aside: html`${fixed && "level 0 is left out;"}<span class="literal of-level">level ${conflict.level}</span>`,
    body: html`${part}<ol class="resolution${isShort ? " short" : pivots.length > 5 && " long"}">${rows}</ol>${outcome(conflict, analysis, !resolving && attempt !== "bump")}`,
  };
}
