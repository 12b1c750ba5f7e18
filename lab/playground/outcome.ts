// What a search came to, or how far it has got.
import { type Html, html } from "../../grader/pages/html.ts";
import { counted, formatCount } from "../../grader/pages/numbers.ts";
import { badge } from "../../grader/pages/widgets.ts";
import { literalHtml } from "../explain/view/notation.ts";
import type { Reply } from "./messages.ts";

const COUNTS = ["decisions", "propagations", "conflicts", "restarts", "ticks"] as const;

export function answerHtml({ ending }: Reply): Html {
  if (ending === undefined) return badge("plain", "Running…");
  return "failure" in ending
    ? html`${badge("bad", "No answer")} ${ending.failure}`
    : badge("good", ending.status);
}

export function countsHtml({ statistics }: Reply): Html {
  const cells =
    statistics &&
    COUNTS.map((name) => html`<div><dt>${name}</dt><dd>${formatCount(statistics[name])}</dd></div>`);
  return html`<dl class="counts">${cells}</dl>`;
}

export function modelHtml({ ending, reading }: Reply): Html | undefined {
  if (ending === undefined || "failure" in ending || ending.model === undefined) return undefined;
  const more = (reading?.size?.variables ?? 0) - ending.model.length;
  return html`<p class="model">Model: ${ending.model.map((literal) => html`${literalHtml(literal)} `)}${more > 0 && `and ${counted(more, "more variable")}`}</p>`;
}
