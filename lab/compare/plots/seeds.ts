// The plots of one instance over its seeds. Both are logarithmic, or a heavy tail would flatten all the other runs.
import * as Plot from "@observablehq/plot";
import { formatCost, formatNumber, measureName } from "../report/figures.ts";
import { costsOf, type View } from "../statistics/measures.ts";
import { meanCost, rankedCosts, survival, typicalCost } from "../statistics/spread.ts";
import {
  costScale,
  dots,
  drawable,
  framed,
  HEIGHT,
  INK,
  logScale,
  looksOf,
  nothing,
  roomFor,
} from "./frame.ts";

/** Steps of this size, wrapped round, spread any number of dots evenly over a row. */
const GOLDEN = 0.618034;

function noFigures(view: View): Element {
  return nothing(`No run on this instance has a figure for ${measureName(view, view.measure)}.`);
}

export function spreadPlot(view: View, instance: number): Element {
  const looks = looksOf(view);
  const rows = view.solvers.map((_, solver) =>
    costsOf(view, solver, instance).flatMap((cost, seed) => {
      if (cost === undefined || !Number.isFinite(cost.value)) return [];
      const y = solver + 0.44 * (((0.5 + seed * GOLDEN) % 1) - 0.5);
      const title = `seed ${view.seeds[seed]}: ${formatCost(cost, view.measure)}`;
      return [{ x: drawable(view, cost.value), y, finished: cost.finished, title }];
    }),
  );
  const costs = rows.flat().map(({ x }) => x);
  if (costs.length === 0) return noFigures(view);
  const marks = rows.flatMap((row, solver) => {
    const look = { ...looks[solver], shape: "circle" as const };
    const [middle, mean] = [
      typicalCost(view, solver, instance),
      meanCost(rankedCosts(view, solver, instance)),
    ].map((cost) => (cost && Number.isFinite(cost.value) ? [drawable(view, cost.value)] : []));
    const options = { x: "x", y: "y", r: row.length > 40 ? 2.8 : 4, title: "title" };
    const [finished, stopped] = [true, false].map((ended) => row.filter((run) => run.finished === ended));
    const bar = { y1: solver - 0.3, y2: solver + 0.3, stroke: INK, strokeWidth: 2 };
    return [
      dots(finished, look, { ...options, fillOpacity: 0.6 }),
      dots(stopped, look, options, true),
      Plot.ruleX(middle, { x: Plot.identity, ...bar }),
      Plot.dot(mean, { x: Plot.identity, y: solver + 0.36, symbol: "triangle", fill: INK, r: 3.5 }),
    ];
  });
  return framed({
    height: Math.max(HEIGHT, 70 + 36 * rows.length),
    marginLeft: roomFor(looks),
    x: costScale(view, costs),
    y: {
      domain: [rows.length - 0.45, -0.55],
      insetTop: 20,
      ticks: [...rows.keys()],
      tickFormat: (solver: number) => looks[solver].label,
      tickSize: 0,
      label: null,
    },
    marks: [...marks, Plot.text(["┃ median    ▲ mean"], { frameAnchor: "top-right", dx: -8, dy: 6 })],
  });
}

export function tailPlot(view: View, instance: number): Element {
  const looks = looksOf(view);
  const bottom = 0.7 / view.seeds.length;
  const curves = view.solvers.map((_, solver) =>
    survival(rankedCosts(view, solver, instance)).map(({ value, share }) => ({
      x: drawable(view, value),
      y: Math.max(share, bottom),
    })),
  );
  const costs = curves.flat().map(({ x }) => x);
  if (costs.length === 0) return noFigures(view);
  const ring = { x: "x", y: "y", r: 5.5, fill: "white", strokeWidth: 2 };
  const marks = curves.flatMap((curve, solver) => {
    const look = looks[solver];
    const stopped = curve.slice(-1).filter(({ y }) => y > bottom);
    return [
      Plot.line(curve, { x: "x", y: "y", curve: "step-after", stroke: look.colour, strokeWidth: 2 }),
      dots(curve.slice(0, 1), look, { x: "x", y: "y" }),
      dots(stopped, { ...look, shape: "circle" }, ring, true),
    ];
  });
  const y = logScale([bottom, 1], "runs still going", (share) => `${formatNumber(100 * share)}%`, 1);
  return framed({ x: costScale(view, costs), y: { ...y, insetTop: 12 }, marks }, looks);
}
