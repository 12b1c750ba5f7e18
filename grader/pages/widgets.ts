// The parts that pages are made of. Also runs in a browser.
import { type Content, type Html, html } from "./html.ts";

export type Tone = "good" | "warn" | "bad" | "plain";

export interface Column<Row> {
  heading: Content;
  cell(row: Row): Content;
  /** What to sort by, where the cell's text will not do ("1.2 s", "3,400"). Undefined sorts last. */
  sortBy?(row: Row): number | string | undefined;
  /** Aligned to the right. */
  numeric?: boolean;
}

export function table<Row>(
  columns: Column<Row>[],
  rows: readonly Row[],
  { id = "", sortable = true } = {},
): Html {
  const sorts = sortable && rows.length > 1;
  const alignment = (column: Column<Row>): Content => column.numeric === true && html` class="number"`;
  const heading = (column: Column<Row>): Html =>
    html`<th scope="col"${alignment(column)}>${sorts ? html`<button type="button">${column.heading}</button>` : column.heading}</th>`;
  const cell = (column: Column<Row>, row: Row): Html =>
    html`<td${alignment(column)}${column.sortBy && html` data-sort="${column.sortBy(row)}"`}>${column.cell(row)}</td>`;
  return html`<div class="scroll"><table${id !== "" && html` id="${id}"`}${sorts && html` class="sortable"`}>
<thead><tr>${columns.map(heading)}</tr></thead>
<tbody>
${rows.map((row) => html`<tr>${columns.map((column) => cell(column, row))}</tr>\n`)}</tbody>
</table></div>`;
}

export function badge(tone: Tone, text: string): Html {
  return html`<span class="badge ${tone}">${text}</span>`;
}

export function notice(tone: Tone, heading: string, body?: Content): Html {
  return html`<div class="notice ${tone}"><strong>${heading}</strong> ${body}</div>`;
}

export function list(items: readonly Content[]): Html {
  return html`<ul>${items.map((item) => html`<li>${item}</li>`)}</ul>`;
}

/** Headline figures, side by side. */
export function tiles(figures: readonly (readonly [value: Content, label: string])[]): Html {
  return html`<div class="tiles">${figures.map(([value, label]) => html`<div class="tile"><b>${value}</b>${label}</div>`)}</div>`;
}

/** A bar for a share from 0 to 1, with its figure. Bars in a column line up. */
export function meter(share: number, figure?: string | number): Html {
  const width = Math.min(100, Math.max(0, 100 * share || 0)).toFixed(1);
  return html`<span class="meter" aria-hidden="true"><span style="width: ${width}%"></span></span>${figure !== undefined && html`<span class="meter-figure">${figure}</span>`}`;
}
