// The comparison page's script: it draws the plots, redraws on a switch, and saves plots and tables.
import type { Measure } from "./options.ts";
import { cactusPlot, scatterPlot, sizePlot } from "./plots/instances.ts";
import { ratiosPlot, tradeOffPlot } from "./plots/ratios.ts";
import { spreadPlot, tailPlot } from "./plots/seeds.ts";
import { type Choices, firstChoices, type PlotName, SIZES, sections } from "./report/sections.ts";
import { latexOf, markdownOf, type Table } from "./report/table.ts";
import type { View } from "./statistics/measures.ts";
import { type Contrast, contrasts } from "./statistics/paired.ts";
import { longestTailed } from "./statistics/spread.ts";
import { families, narrowed } from "./statistics/standings.ts";

const whole: View = JSON.parse(document.getElementById("comparison")?.textContent ?? "");
const byFamily = families(whole);
let view = whole;
const root = document.getElementById("sections") as HTMLElement;
const choices = firstChoices(view);
/** Resampling takes a moment, so each measure, baseline and family is worked out once. */
const worked = new Map<string, Contrast[]>();
let tables: Table[] = [];

function currentContrasts(): Contrast[] {
  const key = `${view.measure} ${view.baseline} ${choices.family}`;
  const found = worked.get(key) ?? contrasts(view);
  worked.set(key, found);
  return found;
}

const PLOTS: Record<PlotName, () => Element> = {
  ratios: () => ratiosPlot(view, currentContrasts()),
  "trade-off": () => tradeOffPlot(view),
  cactus: () => cactusPlot(view),
  scatter: () => scatterPlot(view, choices.across, choices.up),
  size: () => sizePlot(view, SIZES[choices.size]),
  spread: () => spreadPlot(view, choices.instance),
  tail: () => tailPlot(view, choices.instance),
};

function draw(): void {
  const focused = document.activeElement?.id;
  const drawn = sections(view, currentContrasts(), choices, [...byFamily.keys()]);
  const { scrollY } = window;
  tables = drawn.tables;
  root.innerHTML = drawn.markup.markup;
  for (const place of root.querySelectorAll<HTMLElement>("[data-plot]")) {
    place.append(PLOTS[place.dataset.plot as PlotName]());
  }
  window.scrollTo({ top: scrollY });
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}

function download(name: string, type: string, text: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** A table is saved as it stands, in the order to which it was sorted. */
function asShown(table: Table): Table {
  const rows = [...document.querySelectorAll<HTMLTableRowElement>(`#${table.id} tbody tr`)].map(({ cells }) =>
    [...cells].map((cell) => ({ text: cell.textContent ?? "", best: cell.querySelector("b") !== null })),
  );
  return { ...table, rows };
}

function save(id: string, format: string | undefined): void {
  const svg = document.querySelector(`#plot-${id} svg`);
  const table = tables.find((each) => each.id === id);
  if (format === "SVG" && svg) {
    download(`${id}-${view.measure}.svg`, "image/svg+xml", new XMLSerializer().serializeToString(svg));
  }
  if (format === "Markdown" && table) download(`${id}.md`, "text/markdown", markdownOf(asShown(table)));
  if (format === "LaTeX" && table) download(`${id}.tex`, "application/x-tex", latexOf(asShown(table)));
}

root.addEventListener("click", ({ target }: MouseEvent): void => {
  const { measure, save: id, format } = (target as Element).closest("button")?.dataset ?? {};
  if (id !== undefined) save(id, format);
  if (measure === undefined) return;
  view.measure = measure as Measure;
  draw();
});

root.addEventListener("change", ({ target }: Event): void => {
  const { name, value } = target as HTMLSelectElement;
  if (name === "baseline") view.baseline = Number(value);
  else choices[name as keyof Choices] = Number(value);
  if (name === "family") {
    const instances = [[...whole.instances.keys()], ...byFamily.values()][choices.family];
    view = narrowed({ ...whole, measure: view.measure, baseline: view.baseline }, instances);
    choices.instance = longestTailed(view);
  }
  draw();
});

draw();
