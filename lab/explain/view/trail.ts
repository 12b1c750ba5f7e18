// The trail: a row for each level, and under each literal the reason why it is true.
import { type Content, type Html, html } from "../../../grader/pages/html.ts";
import { formatCount } from "../../../grader/pages/numbers.ts";
import { SHOWN } from "../limits.ts";
import type { Moment } from "../replay/moment.ts";
import type { Assignment } from "../replay/types.ts";
import { literalHtml } from "./notation.ts";
import { type Panel, placeholder } from "./panel.ts";

const WHY: Record<string, string> = {
  decide: "decided",
  flip: "flipped",
  pure: "pure",
  propagate: "implied",
};

/** More levels than this share their rows. */
const ROOMY = 5;

function entry({ literal, kind, reason, step }: Assignment, moment: Moment): Html {
  const why = reason === undefined ? WHY[kind] : `C${reason.number}`;
  return html`<button type="button" tabindex="-1" class="entry ${kind}${step === moment.index && " new"}" data-step="${step}">${literalHtml(literal)}<small>${why}</small></button>`;
}

/** The assignment that a broken step tried to make. */
function refused({ step, attempt }: Moment): Content {
  if (step.kind !== "failure" || !Object.hasOwn(WHY, attempt)) return false;
  const why = attempt === "propagate" ? `C${step.numbers[1]}` : WHY[attempt];
  return html`<span class="entry refused">${literalHtml(step.numbers[0])}<small>${why} ✕</small></span>`;
}

export function trailPanel(moment: Moment): Panel {
  const { trail, step, history } = moment;
  const shown = trail.slice(-SHOWN.trail);
  const levels = new Map<number, Content[]>();
  const add = (level: number, content: Content): void => {
    if (content !== false) levels.set(level, [...(levels.get(level) ?? []), content]);
  };
  for (const assignment of shown) add(assignment.level, entry(assignment, moment));
  add(step.level + (moment.attempt === "decide" ? 1 : 0), refused(moment));
  const rows = [...levels].map(
    ([level, entries], index) =>
      html`<li data-level="${level}"${index === levels.size - 1 && html` data-current`}><b>${level}</b><span>${entries}</span></li>`,
  );
  const hidden = trail.length - shown.length;
  return {
    title: "Trail, by level",
    aside: `${formatCount(trail.length)} of ${formatCount(history.data.variableCount)} variables assigned`,
    body:
      rows.length === 0
        ? placeholder("Nothing is assigned.")
        : html`${hidden > 0 && html`<p class="remark">${formatCount(hidden)} earlier literals are not shown</p>`}<ol class="trail${levels.size > ROOMY && " dense"}">${rows}</ol>`,
  };
}
