// The part of the page that changes with its switches. The plots are drawn into it afterwards.
import { type Content, type Html, html } from "../../../grader/pages/html.ts";
import { type Column, table as htmlTable, list } from "../../../grader/pages/widgets.ts";
import { MEASURES } from "../options.ts";
import { reports, type View } from "../statistics/measures.ts";
import type { Contrast } from "../statistics/paired.ts";
import { longestTailed } from "../statistics/spread.ts";
import { measureName } from "./figures.ts";
import { CONFIDENCE, headline, sentenceOf } from "./findings.ts";
import { instancesTable, runsTable, spreadTable } from "./instance-tables.ts";
import { advice, notesOn, sharedNotes } from "./notes.ts";
import { familiesTable, standingsTable, tradeOffTable } from "./summary-tables.ts";
import type { Cell, Table } from "./table.ts";

/** What the plots show, beside the view's measure and baseline. Each is a place in a list. */
export interface Choices {
  across: number;
  up: number;
  size: number;
  instance: number;
  /** 0 is all of them. */
  family: number;
}

export const SIZES = ["clauses", "variables"] as const;

export type PlotName = "ratios" | "trade-off" | "cactus" | "scatter" | "size" | "spread" | "tail";

export function firstChoices(view: View): Choices {
  const up = [...view.solvers.keys()].findLast((solver) => solver !== view.baseline) ?? 0;
  return { across: view.baseline, up, size: 0, instance: longestTailed(view), family: 0 };
}

function picker(
  name: keyof Choices | "baseline",
  label: string,
  options: readonly string[],
  chosen: number,
): Html {
  const items = options.map(
    (text, index) => html`<option value="${index}"${index === chosen && " selected"}>${text}</option>`,
  );
  return html`<label>${label} <select id="pick-${name}" name="${name}">${items}</select></label>`;
}

function heading(title: string, id: string, formats: string[]): Html {
  const buttons = formats.map(
    (format) => html`<button type="button" data-save="${id}" data-format="${format}">${format}</button>`,
  );
  return html`<div class="heading"><h3>${title}</h3><span class="tools">Save as ${buttons}</span></div>`;
}

function htmlOf({ id, title, headings, textColumns, rows }: Table): Html {
  const columns = headings.map((text, column): Column<Cell[]> => {
    const numeric = column >= textColumns;
    const cell = (row: Cell[]): Html =>
      row[column].best ? html`<b>${row[column].text}</b>` : html`<span>${row[column].text}</span>`;
    return { heading: text, numeric, cell, sortBy: numeric ? (row) => row[column].order : undefined };
  });
  return html`<div class="titled-table">${heading(title, id, ["Markdown", "LaTeX"])}${htmlTable(columns, rows, { id })}</div>`;
}

function plot(name: PlotName, title: string, caption: string, pickers?: Content): Html {
  return html`<figure>${heading(title, name, ["SVG"])}${pickers && html`<div class="pickers">${pickers}</div>`}
<div class="plot" id="plot-${name}" data-plot="${name}"></div><figcaption>${caption}</figcaption></figure>`;
}

function switches(view: View, choices: Choices, families: string[]): Html {
  const buttons = MEASURES.map((measure) => {
    const isKnown = view.solvers.some((_, solver) => reports(view, solver, measure));
    return html`<button type="button" id="measure-${measure}" data-measure="${measure}" aria-pressed="${String(measure === view.measure)}"${!isKnown && " disabled"}>${measureName(view, measure)}</button>`;
  });
  const labels = view.solvers.map(({ label }) => label);
  return html`<div class="switches"><span role="group" aria-label="Measure">Measure ${buttons}</span>
${labels.length > 1 && picker("baseline", "Baseline", labels, view.baseline)}
${families.length > 1 && picker("family", "Family", ["all", ...families], choices.family)}</div>`;
}

function findings(view: View, contrasts: Contrast[]): Content {
  if (contrasts.length === 0) return undefined;
  const sentences = contrasts.map((contrast) => sentenceOf(view, contrast));
  const each = html`<div class="findings muted">${list(sharedNotes(view, contrasts))}</div>
<details id="findings"><summary>Each finding in a sentence</summary>${list(sentences)}</details>`;
  const together = contrasts.length > 1 ? `, widened to allow for ${contrasts.length} comparisons` : "";
  const caption = `A dot is the geometric mean of the ratios on each instance, and its bar the ${CONFIDENCE} bootstrap interval${together}. A bar that crosses 1× shows no difference.`;
  return html`<div class="columns">${plot("ratios", `Against ${view.solvers[view.baseline].label}`, caption)}
${cactus(view)}</div>${contrasts.length > 1 && each}`;
}

function cactus(view: View): Html {
  const seeds = view.seeds.length > 1 ? " Each seed's run counts as its share of an instance." : "";
  const caption = `How many instances each solver finishes within a given cost. Lower and further right is better.${seeds}`;
  return plot("cactus", "Cactus plot", caption);
}

function decisions(table: Table): Content {
  if (table.rows.length === 0) return undefined;
  const caption =
    "Further left is a smaller tree, and higher up a dearer decision. Only below the diagonal does the saving pay for the cost.";
  return html`<h2>Is a smaller tree worth its price?</h2>
<div class="columns">${plot("trade-off", "Decisions saved, and the cost of one", caption)}
<div>${htmlOf(table)}<p class="muted">The whole cost is the number of decisions times the cost of one, which includes the propagation that follows it.
Each row is over the instances that both that solver and the baseline finished, so it leaves out the hardest. Times are without start-up, and leave out runs too quick to time.</p></div></div>`;
}

function byInstance(view: View, choices: Choices): Html {
  const labels = view.solvers.map(({ label }) => label);
  const what = measureName(view, view.measure);
  const pair = [picker("up", "Up", labels, choices.up), picker("across", "Across", labels, choices.across)];
  const scatter =
    "One mark an instance, at its median run. Below the diagonal, the solver on the upright axis wins. The dotted lines are 10× either way.";
  return html`<h2>Instance by instance</h2><div class="columns">
${labels.length > 1 && plot("scatter", "Two solvers", scatter, pair)}
${plot("size", `Size against ${what}`, "One mark for each solver on each instance. A hollow mark did not finish, and shows where it was stopped.", picker("size", "Size in", SIZES, choices.size))}
</div>`;
}

function spread(view: View, choices: Choices, table: Table): Html {
  if (view.seeds.length === 1) {
    return html`<h2>The spread over seeds</h2><p class="muted">One seed has no spread. Try <code>--seeds 30</code>.</p>`;
  }
  const names = view.instances.map(({ name }) => name);
  return html`<h2>The spread over seeds</h2><div class="pickers one">${picker("instance", "Instance", names, choices.instance)}</div>
<div class="columns">
${plot("spread", "Every run", "One dot a seed; a hollow one did not finish. A mean far to the right of the median means that a few unlucky runs take most of the total.")}
${plot("tail", "The tail", "The share of runs still going. An ordinary tail drops off a cliff; a heavy one runs on in a straight line, and there restarts pay. A ring is where runs were stopped.")}
</div>${htmlOf(table)}`;
}

/** `families` are those of the whole comparison, of which the view may show one. */
export function sections(
  view: View,
  contrasts: Contrast[],
  choices: Choices,
  families: string[],
): { markup: Html; tables: Table[] } {
  const tables = {
    standings: standingsTable(view, contrasts),
    families: familiesTable(view),
    decisions: tradeOffTable(view),
    spread: spreadTable(view, choices.instance),
    instances: instancesTable(view),
    runs: runsTable(view),
  };
  const notes = [...advice(view, contrasts), ...(contrasts.length === 1 ? notesOn(view, contrasts[0]) : [])];
  // One instance is one mark in the plots by instance, so there the seeds come first.
  const plots = [byInstance(view, choices), spread(view, choices, tables.spread)];
  const markup = html`<div class="notice" id="headline" role="status">${headline(view, contrasts)}<small>${notes.join(" ")}</small></div>
${switches(view, choices, families)}
${findings(view, contrasts) ?? html`<div class="columns">${cactus(view)}<div></div></div>`}
<h2>Standings</h2>
<p class="muted">PAR-2 is the total cost, with each unsolved run at twice its limit. The virtual best takes the best solver for each instance. Both are means over the seeds.</p>
${htmlOf(tables.standings)}
${tables.families.rows.length > 1 && htmlOf(tables.families)}
${decisions(tables.decisions)}
${view.instances.length === 1 ? plots.toReversed() : plots}
<h2>Instances</h2>
${htmlOf(tables.instances)}
${htmlOf(tables.runs)}`;
  return { markup, tables: Object.values(tables) };
}
