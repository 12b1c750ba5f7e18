// How literals and clauses are written: x3, ¬x3 and C12, with the numbers of the file and the trace.
import { type Content, type Html, html } from "../../../grader/pages/html.ts";

export function literalName(literal: number): string {
  return `${literal < 0 ? "¬" : ""}x${Math.abs(literal)}`;
}

export function literalHtml(literal: number, classes = ""): Html {
  return html`<span class="literal ${classes}">${literal < 0 && "¬"}<i>x</i><sub>${Math.abs(literal)}</sub></span>`;
}

/** For the inside of an SVG <text>. */
export function literalSvg(literal: number): Html {
  return html`${literal < 0 && "¬"}<tspan font-style="italic">x</tspan><tspan class="index" dy="0.18em">${Math.abs(literal)}</tspan>`;
}

export function clauseName(number: number | undefined): Html {
  return html`<span class="clause-name">C${number}</span>`;
}

/** The items with a separator between them. Those past `most` are only counted. */
export function joined(items: readonly Content[], separator: Content, most: number): Html {
  const shown =
    items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items;
  return html`${shown.map((item, index) => [index > 0 && separator, item])}`;
}

export function literalList(literals: readonly number[], most = 6): Html {
  const items = literals.map((literal) => literalHtml(literal));
  if (items.length < 2 || items.length > most) return joined(items, ", ", most);
  return html`${joined(items.slice(0, -1), ", ", most)} and ${items.at(-1)}`;
}

export const OR = html`<span class="or"> ∨ </span>`;

export function clauseHtml(literals: readonly number[], most = 8): Html {
  const items = literals.map((literal) => literalHtml(literal));
  return html`(${joined(items, OR, most)})`;
}
