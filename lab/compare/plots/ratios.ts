// The plots of ratios to the baseline.
import * as Plot from "@observablehq/plot";
import { formatRatio, measureName } from "../report/figures.ts";
import { OUTCOME_WORDS } from "../report/summary-tables.ts";
import type { View } from "../statistics/measures.ts";
import type { Contrast } from "../statistics/paired.ts";
import { tradeOffs } from "../statistics/trade-off.ts";
import { dots, framed, HEIGHT, INK, logScale, looksOf, MUTED, nothing, roomFor } from "./frame.ts";

/** An interval is drawn out to this many times its ratio, so that one wild interval does not squeeze the rest. */
const WIDEST = 100;

export function ratiosPlot(view: View, contrasts: Contrast[]): Element {
  const looks = looksOf(view);
  const ends = contrasts.flatMap(({ ratio = 1, interval }) => [
    Math.max(ratio / WIDEST, interval?.low ?? ratio),
    Math.min(ratio * WIDEST, interval?.high ?? ratio),
  ]);
  const label = `${measureName(view, view.measure)}, as a ratio to ${looks[view.baseline].label}`;
  const x = logScale([...ends, 0.6, 1 / 0.6], label, formatRatio, 1.6);
  const marks = contrasts.flatMap(({ solver, ratio, interval, outcome }) => {
    const y = (): number => solver;
    const look = looks[solver];
    if (ratio === undefined)
      return [Plot.text([OUTCOME_WORDS[outcome]], { y, fill: MUTED, stroke: "white", strokeWidth: 6 })];
    const bar = { y, x1: "low", x2: "high", stroke: look.colour, strokeWidth: 3, clip: true };
    return [
      Plot.ruleY(interval ? [interval] : [], bar),
      dots([ratio], look, { x: Plot.identity, y, r: 6, fillOpacity: 1 }, interval === undefined),
      Plot.text([ratio], { x: Plot.identity, y, text: formatRatio, dy: -15, fill: INK, stroke: "white" }),
    ];
  });
  const side = { fill: MUTED, dy: 6 };
  return framed({
    height: Math.max(Math.min(HEIGHT, 120 + 70 * contrasts.length), 90 + 40 * contrasts.length),
    marginLeft: roomFor(contrasts.map(({ solver }) => looks[solver])),
    x,
    y: {
      type: "point",
      domain: contrasts.map(({ solver }) => solver),
      tickFormat: (solver: number) => looks[solver].label,
      label: null,
      tickSize: 0,
      padding: 0.5,
      insetTop: 26,
    },
    marks: [
      Plot.ruleX([1], { stroke: INK }),
      Plot.text(["← better"], { frameAnchor: "top-left", dx: 8, ...side }),
      Plot.text(["worse →"], { frameAnchor: "top-right", dx: -8, ...side }),
      ...marks,
    ],
  });
}

export function tradeOffPlot(view: View): Element {
  const { measure, rows } = tradeOffs(view);
  if (rows.length === 0) return nothing("No instance was finished by two solvers that count decisions.");
  const looks = looksOf(view);
  const [across, up] = [rows.map((row) => row.decisions), rows.map((row) => row.perDecision)];
  const x = logScale(across, `decisions, as a ratio to ${looks[view.baseline].label}`, formatRatio, 2);
  const y = logScale(up, `${measureName(view, measure)} a decision, as a ratio`, formatRatio, 2);
  const even = x.domain.map((decisions) => ({ decisions, cost: 1 / decisions }));
  const shade = { fill: "#0072b2", fillOpacity: 0.07, clip: true };
  const corner = { fill: MUTED, fontStyle: "italic" };
  const marks = [
    Plot.areaY(even, { x: "decisions", y1: "cost", y2: y.domain[0], ...shade }),
    Plot.line(even, { x: "decisions", y: "cost", stroke: MUTED, clip: true }),
    Plot.text(["cheaper in all"], { frameAnchor: "bottom-left", dx: 8, dy: -8, ...corner }),
    Plot.text(["dearer in all"], { frameAnchor: "top-right", dx: -8, dy: 8, ...corner }),
    ...rows.map((row) => {
      const title = (): string => `${looks[row.solver].label}: ${formatRatio(row.total)} in all`;
      return dots([row], looks[row.solver], { x: "decisions", y: "perDecision", r: 6.5, title });
    }),
  ];
  const keyed = rows.map(({ solver }) => looks[solver]);
  return framed({ x, y, marks }, keyed);
}
