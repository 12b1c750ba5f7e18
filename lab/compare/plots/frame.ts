// What all plots share. Each is one SVG with its legend inside, so that it is whole when saved.
import * as Plot from "@observablehq/plot";
import { formatAmount, measureName } from "../report/figures.ts";
import type { View } from "../statistics/measures.ts";

/** The value of one of style.css's colours. A saved plot has no stylesheet, so var() will not do. */
function pageColour(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}

const WIDTH = 560;
export const HEIGHT = 380;
export const INK = pageColour("ink");
export const MUTED = pageColour("muted");
const SERIES_COLOURS = Array.from({ length: 8 }, (_, index) => pageColour(`series-${index + 1}`));
const FONT_SIZE = 13;
/** A saved plot may be shown in a wider font than the one that is measured here. */
const FONT_SLACK = 1.08;
const LEGEND_ROW = 19;
const LONGEST_LABEL = 28;
/** Seven shapes and eight colours, so that 56 solvers differ, and neighbours differ without colour too. */
const SHAPES = ["circle", "square", "triangle", "diamond", "star", "cross", "wye"] as const;

interface Look {
  label: string;
  colour: string;
  shape: (typeof SHAPES)[number];
}

/** An SVG file may hold no control characters. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "\ufffd");
}

export function lookOf(label: string, index: number): Look {
  const letters = [...printable(label)];
  const half = LONGEST_LABEL / 2;
  const short =
    letters.length > LONGEST_LABEL ? [...letters.slice(0, half - 1), "…", ...letters.slice(-half)] : letters;
  return {
    label: short.join(""),
    colour: SERIES_COLOURS[index % SERIES_COLOURS.length],
    shape: SHAPES[index % SHAPES.length],
  };
}

export function looksOf({ solvers }: View): Look[] {
  return solvers.map(({ label }, index) => lookOf(label, index));
}

function widthOf(text: string): number {
  const ruler = document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;
  ruler.font = `${FONT_SIZE}px system-ui, sans-serif`;
  return FONT_SLACK * ruler.measureText(text).width;
}

export function roomFor(looks: Look[]): number {
  return 16 + Math.max(...looks.map(({ label }) => widthOf(label)));
}

/** Whole powers of ten where there are enough of them, and finer steps where there are not. */
function logTicks(low: number, high: number): number[] {
  const first = Math.floor(Math.log10(low));
  const powers = Array.from(
    { length: Math.ceil(Math.log10(high)) - first + 1 },
    (_, index) => 10 ** (first + index),
  );
  const within = (steps: number[]): number[] =>
    powers
      .flatMap((power) => steps.map((step) => step * power))
      .filter((tick) => tick >= low && tick <= high);
  const ticks =
    [[1], [1, 2, 5]].map(within).find(({ length }) => length >= 3) ?? within([1, 1.5, 2, 3, 5, 7]);
  return ticks.filter((_, index) => index % Math.ceil(ticks.length / 9) === 0);
}

type LogScale = Plot.ScaleOptions & { domain: [number, number] };

/** A logarithmic axis that holds the values with a little room to spare. */
export function logScale(
  values: number[],
  label: string,
  format: (value: number) => string,
  room = 1.35,
): LogScale {
  const usable = values
    .filter((value) => value > 0 && Number.isFinite(value))
    .sort((left, right) => left - right);
  const [low, high] = [(usable[0] ?? 1) / room, (usable.at(-1) ?? 1) * room];
  const axis = { label, labelAnchor: "center", labelArrow: "none", grid: true } as const;
  return { type: "log", domain: [low, high], ticks: logTicks(low, high), tickFormat: format, ...axis };
}

export function costScale(view: View, values: number[], prefix = ""): LogScale {
  return logScale(values, prefix + measureName(view, view.measure), (value) =>
    formatAmount(value, view.measure),
  );
}

/** A cost of 0 has no place on a logarithmic axis. */
export function drawable({ measure }: View, value: number): number {
  return Math.max(value, measure === "time" ? 0.001 : 1);
}

/** A solver's marks: filled, or hollow for what did not finish. */
export function dots(data: Plot.Data, look: Look, options: Plot.DotOptions, hollow = false): Plot.Markish {
  const paint = hollow ? { stroke: look.colour, strokeWidth: 1.3 } : { fill: look.colour, fillOpacity: 0.85 };
  return Plot.dot(data, { symbol: look.shape, r: 4, ...paint, ...options });
}

function legend(looks: Look[], room: number): { marks: Plot.Markish[]; height: number } {
  let [left, row] = [0, 0];
  const places = looks.map(({ label }) => {
    const width = 26 + widthOf(label);
    if (left > 0 && left + width > room) [left, row] = [0, row + 1];
    left += width;
    return { dx: left - width + 6, row };
  });
  const height = looks.length === 0 ? 0 : (row + 1) * LEGEND_ROW;
  const marks = looks.flatMap((look, index) => {
    const { dx } = places[index];
    const dy = places[index].row * LEGEND_ROW - height + 4;
    return [
      dots([0], look, { frameAnchor: "top-left", dx, dy, r: 4.5 }),
      Plot.text([look.label], { frameAnchor: "top-left", dx: dx + 10, dy, lineAnchor: "middle" }),
    ];
  });
  return { marks, height };
}

export function framed(options: Plot.PlotOptions, keyed: Look[] = []): Element {
  const { marginLeft = 68, height = HEIGHT, marks = [] } = options;
  const key = legend(keyed, WIDTH - marginLeft);
  return Plot.plot({
    width: WIDTH,
    marginRight: 20,
    marginBottom: 44,
    style: { fontSize: `${FONT_SIZE}px`, color: INK, background: "white" },
    ...options,
    marginLeft,
    marginTop: 12 + key.height,
    height: height + Math.max(0, key.height - 2 * LEGEND_ROW),
    marks: [Plot.frame({ stroke: "#b9c2cb" }), ...marks, ...key.marks],
  });
}

/** In place of a plot that would be empty. */
export function nothing(reason: string): Element {
  return Plot.plot({
    width: WIDTH,
    height: 90,
    marks: [Plot.text([reason], { frameAnchor: "middle", fontSize: FONT_SIZE, fill: MUTED })],
  });
}
