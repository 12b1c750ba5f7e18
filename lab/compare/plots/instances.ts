// The plots over all instances.
import * as Plot from "@observablehq/plot";
import { formatAmount, formatCost, measureName } from "../report/figures.ts";
import { costsOf, floorOf, type View } from "../statistics/measures.ts";
import { typicalCost } from "../statistics/spread.ts";
import {
  costScale,
  dots,
  drawable,
  framed,
  logScale,
  lookOf,
  looksOf,
  MUTED,
  nothing,
  printable,
} from "./frame.ts";

/** A longer line gets a mark only here and there. */
const MARKS_A_LINE = 20;

export function cactusPlot(view: View): Element {
  const looks = looksOf(view);
  const lines = view.solvers.map((_, solver) =>
    view.instances
      .flatMap((_, instance) => costsOf(view, solver, instance))
      .flatMap((cost) => (cost?.finished ? [drawable(view, cost.value)] : []))
      .sort((left, right) => left - right)
      .map((cost, index) => ({ cost, solved: (index + 1) / view.seeds.length })),
  );
  const costs = lines.flat().map(({ cost }) => cost);
  if (costs.length === 0)
    return nothing(`No finished run has a figure for ${measureName(view, view.measure)}.`);
  const count = view.instances.length;
  const x = {
    domain: [0, 1.02 * count],
    label: "instances solved",
    labelAnchor: "center",
    labelArrow: "none",
  } as const;
  const marks = lines.flatMap((line, solver) => {
    const step = Math.ceil(line.length / MARKS_A_LINE);
    const marked = line.filter((_, index) => (line.length - 1 - index) % step === 0);
    return [
      Plot.line(line, { x: "solved", y: "cost", stroke: looks[solver].colour, strokeWidth: 1.8 }),
      dots(marked, looks[solver], { x: "solved", y: "cost", r: 3.2 }),
    ];
  });
  const y = costScale(view, costs);
  return framed({ x: { ...x, ticks: Math.min(count, 8), tickFormat: "d", grid: true }, y, marks }, looks);
}

export function scatterPlot(view: View, across: number, up: number): Element {
  const pairs = view.instances.flatMap(({ name, status }, instance) => {
    const [x, y] = [across, up].map((solver) => typicalCost(view, solver, instance));
    return x && y ? [{ name, status: status ?? "unknown", x, y }] : [];
  });
  if (pairs.length === 0) return nothing(`These two do not both report ${measureName(view, view.measure)}.`);
  const values = pairs
    .flatMap(({ x, y }) => [x, y])
    .flatMap(({ value }) => (Number.isFinite(value) ? [drawable(view, value)] : []));
  const [lowest, highest] = costScale(view, values).domain;
  // What did not finish stands on a line of its own, beyond all that did.
  const beyond = highest * (highest / lowest) ** 0.05;
  const isCut = pairs.some(({ x, y }) => !x.finished || !y.finished);
  const points = pairs.map(({ name, status, x, y }) => ({
    status,
    x: x.finished ? drawable(view, x.value) : beyond,
    y: y.finished ? drawable(view, y.value) : beyond,
    finished: x.finished && y.finished,
    title: `${printable(name)}\nup ${formatCost(y, view.measure)}, across ${formatCost(x, view.measure)}`,
  }));
  const looks = looksOf(view);
  const [x, y] = [across, up].map((solver) => {
    const scale = costScale(view, values, `${looks[solver].label}: `);
    return { ...scale, domain: [lowest, isCut ? beyond * (highest / lowest) ** 0.07 : highest] };
  });
  const diagonal = (factor: number): Plot.Markish =>
    Plot.line(x.domain, {
      x: Plot.identity,
      y: (value) => factor * value,
      stroke: MUTED,
      strokeWidth: 1,
      strokeDasharray: factor === 1 ? undefined : "2 4",
      clip: true,
    });
  const floor = floorOf(view, [across, up]);
  const square = { x1: lowest, y1: lowest, x2: floor, y2: floor };
  const isFloorShown = view.measure === "time" && floor > lowest;
  const startUp = isFloorShown && [
    Plot.rect([0], { ...square, fill: MUTED, fillOpacity: 0.12, clip: true }),
    Plot.text(["start-up"], { frameAnchor: "bottom-left", dx: 4, dy: -4, fill: MUTED }),
  ];
  const edge = { stroke: MUTED, strokeDasharray: "5 3" };
  const unfinished = isCut && [
    Plot.ruleX([beyond], edge),
    Plot.ruleY([beyond], edge),
    Plot.text(["not finished"], { y: beyond, frameAnchor: "left", dx: 5, dy: -9, fill: MUTED }),
  ];
  const keyed = ["SAT", "UNSAT", "unknown"]
    .map(lookOf)
    .filter(({ label }) => points.some(({ status }) => status === label));
  const marks = keyed.flatMap((look) =>
    [true, false].map((finished) => {
      const own = points.filter((point) => point.status === look.label && point.finished === finished);
      return dots(own, look, { x: "x", y: "y", r: 4.5, title: "title" }, !finished);
    }),
  );
  return framed({ x, y, marks: [startUp || [], unfinished || [], [1, 10, 0.1].map(diagonal), marks] }, keyed);
}

export function sizePlot(view: View, size: "variables" | "clauses"): Element {
  const looks = looksOf(view);
  const points = view.solvers.map((_, solver) =>
    view.instances.flatMap((each, instance) => {
      const cost = typicalCost(view, solver, instance);
      if (cost === undefined || !Number.isFinite(cost.value)) return [];
      const title = `${printable(each.name)}\n${looks[solver].label}: ${formatCost(cost, view.measure)}`;
      return [{ x: Math.max(1, each[size]), y: drawable(view, cost.value), finished: cost.finished, title }];
    }),
  );
  const [sizes, costs] = [points.flat().map(({ x }) => x), points.flat().map(({ y }) => y)];
  if (costs.length === 0) return nothing(`No run has a figure for ${measureName(view, view.measure)}.`);
  const marks = points.flatMap((own, solver) =>
    [false, true].map((finished) => {
      const alike = own.filter((point) => point.finished === finished);
      return dots(alike, looks[solver], { x: "x", y: "y", title: "title" }, !finished);
    }),
  );
  const x = logScale(sizes, size, (value) => formatAmount(value, "decisions"));
  return framed({ x, y: costScale(view, costs), marks }, looks);
}
