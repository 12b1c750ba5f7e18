// How literals and clauses are written: x3, ¬x3 and C12, with the numbers of the file and the trace.
import { type Content, type Html, html } from "../../../grader/pages/html.ts";

/** By variable, from 1. A page shows one formula at a time, so its names are set here once for all that is drawn. */
let names: readonly string[] | undefined;
let longest = 0;

export function useNames(given: readonly string[] | undefined): void {
  names = given;
  longest = (given ?? []).reduce((most, { length }) => Math.max(most, length), 0);
}

/** A name's last digits are written as an index. */
function partsOf(literal: number): [stem: string, index: string] {
  const name = names?.[Math.abs(literal)];
  if (name === undefined) return ["x", String(Math.abs(literal))];
  const [, stem = name, index = ""] = /^(\p{L}+)(\d+)$/u.exec(name) ?? [];
  return [stem, index];
}

export function literalName(literal: number): string {
  return `${literal < 0 ? "¬" : ""}${partsOf(literal).join("")}`;
}

/** In characters, with the sign. */
export function longestName(variableCount: number): number {
  return names === undefined ? literalName(-variableCount).length : 1 + longest;
}

export function literalHtml(literal: number, classes = ""): Html {
  const [stem, index] = partsOf(literal);
  return html`<span class="literal ${classes}" data-literal="${literal}">${literal < 0 && "¬"}<i>${stem}</i><sub>${index}</sub></span>`;
}

/** For the inside of an SVG <text>. */
export function literalSvg(literal: number): Html {
  const [stem, index] = partsOf(literal);
  return html`${literal < 0 && "¬"}<tspan font-style="italic">${stem}</tspan><tspan class="index" dy="0.18em">${index}</tspan>`;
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
