// The heavy tail: what share of a randomised search's runs are still going after so much work.
// Runs are independent, so the curves for restarts and for two slots follow from the measured runs by multiplying.

import { type Html, html } from "../../grader/pages/html.ts";
import { formatCount, formatShare } from "../../grader/pages/numbers.ts";
import type { Formula } from "../../shared/formula.ts";
import { createContext } from "../../shared/solver.ts";
import { MEMBERS } from "../../stages/5-portfolio/beyond/members/members.ts";
import { bottomAxis, chart, LEFT, linear, RIGHT, rowLabel } from "./chart.ts";

const [TOP, AXIS_Y] = [12, 232];
const SHARES = [1, 0.3, 0.1, 0.03, 0.01];
const POINTS = 300;

/** The chance that a run needs more than this many ticks. */
type Survival = (ticks: number) => number;

interface TailSettings {
  seeds: number;
  /** Ticks until the first restart. */
  deadline: number;
  /** Ticks at which a run is given up, and the chart ends. */
  limit: number;
}

function measure(formula: Formula, { seeds, limit }: TailSettings): number[] {
  return Array.from({ length: seeds }, (_, seed) => {
    const context = createContext({ seed, ticks: limit });
    const { status } = MEMBERS.dpll(formula, context)();
    return status === "UNKNOWN" ? Number.POSITIVE_INFINITY : context.statistics.ticks;
  });
}

/** With restarts after `deadline`, then twice that, and so on. */
export function withBackoff(single: Survival, deadline: number): Survival {
  return (ticks: number): number =>
    ticks <= deadline
      ? single(ticks)
      : single(deadline) * withBackoff(single, 2 * deadline)(ticks - deadline);
}

export function heavyTail(formula: Formula, settings: TailSettings): Html {
  const runs = measure(formula, settings);
  const { deadline, limit } = settings;
  const single: Survival = (ticks) => runs.filter((needed) => needed > ticks).length / runs.length;
  const restarted = withBackoff(single, deadline);
  if (!(restarted(limit) < single(limit) / 3)) throw new Error("this formula no longer shows a heavy tail");
  const curves: [string, Survival][] = [
    ["one run, never restarted", single],
    ["one slot, with backoff", restarted],
    ["two slots, with backoff", (ticks) => restarted(ticks) ** 2],
  ];
  const least = 0.6 * Math.min(...runs);
  const lowest = Math.min(...SHARES);
  const across = linear(Math.log(least), Math.log(limit), LEFT, RIGHT);
  const down = linear(0, Math.log(lowest), TOP, AXIS_Y);
  const samples = Array.from(
    { length: POINTS + 1 },
    (_, index) => least * (limit / least) ** (index / POINTS),
  );
  const drawn = curves.map(([name, survival], index) => {
    const shown = samples.filter((_, at) => at === 0 || survival(samples[at - 1]) > lowest);
    const points = shown.map(
      (ticks) => `${across(Math.log(ticks))},${down(Math.log(Math.max(lowest, survival(ticks))))}`,
    );
    const classes = `line ${["first", "second", "third"][index]}`;
    const y = AXIS_Y - 62 + 20 * index;
    return html`<polyline class="${classes}" points="${points.join(" ")}"/><path class="${classes}" d="M${LEFT + 8} ${y}h30"/><text x="${LEFT + 44}" y="${y + 4}">${name}</text>`;
  });
  const marks = [1e4, 1e5, 1e6, 1e7, 1e8]
    .flatMap((power) => [power, 3 * power])
    .filter((ticks) => ticks >= least && ticks <= limit);
  return chart(AXIS_Y + 44, "The share of runs that are still going, against ticks", [
    SHARES.map((share) => [
      rowLabel(down(Math.log(share)), formatShare(share)),
      html`<path class="grid" d="M${LEFT} ${down(Math.log(share))}H${RIGHT}"/>`,
    ]),
    html`<text transform="translate(30 ${(TOP + AXIS_Y) / 2}) rotate(-90)" text-anchor="middle">still searching</text>`,
    drawn,
    bottomAxis(
      AXIS_Y,
      marks.map((ticks) => [across(Math.log(ticks)), formatCount(ticks)]),
      "ticks in each slot",
    ),
  ]);
}
