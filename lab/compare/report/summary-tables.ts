// The tables that sum a comparison up.
import { formatCount } from "../../../grader/pages/numbers.ts";
import type { View } from "../statistics/measures.ts";
import type { Contrast } from "../statistics/paired.ts";
import {
  families,
  par2Measure,
  type Standing,
  soundSolvers,
  standing,
  virtualBest,
} from "../statistics/standings.ts";
import { tradeOffs } from "../statistics/trade-off.ts";
import { formatAmount, formatNumber, formatRatio, formatSolved, measureName, NO_FIGURE } from "./figures.ts";
import { CONFIDENCE } from "./findings.ts";
import { type Cell, figure, plain, type Table, withBest } from "./table.ts";

const VIRTUAL_BEST = "virtual best";

export const OUTCOME_WORDS: Record<Contrast["outcome"], string> = {
  better: "better",
  worse: "worse",
  alike: "no measurable difference",
  unclear: "cannot tell",
  wrong: "wrong answers",
};

function contrastCells(contrast: Contrast | undefined): Cell[] {
  const { ratio, interval, used } = contrast ?? {};
  const range = interval && `${formatNumber(interval.low)} to ${formatNumber(interval.high)}`;
  const instances = figure(ratio === undefined ? undefined : used, formatCount);
  return [figure(ratio, formatRatio), { text: range ?? NO_FIGURE, order: interval?.low }, instances];
}

export function standingsTable(view: View, contrasts: Contrast[]): Table {
  const unit = par2Measure(view);
  const base = standing(view, view.baseline).par2;
  const standingCells = ({ solved, par2 }: Standing): Cell[] => [
    figure(solved, formatSolved),
    figure(par2, (value) => formatAmount(value, unit)),
    figure(par2 / base, formatRatio),
  ];
  const rows = view.solvers.map(({ label }, solver) => {
    const contrast = contrasts.find((each) => each.solver === solver);
    const finding = contrast === undefined ? "baseline" : OUTCOME_WORDS[contrast.outcome];
    return [
      plain(label),
      plain(finding),
      ...standingCells(standing(view, solver)),
      ...contrastCells(contrast),
    ];
  });
  const best = view.solvers.length > 1 ? virtualBest(view) : undefined;
  if (best) rows.push([plain(VIRTUAL_BEST), plain(""), ...standingCells(best), ...contrastCells(undefined)]);
  const headings = [
    ...["Solver", "Finding", `Solved of ${view.instances.length}`],
    ...[unit === "ticks" ? "PAR-2 (ticks)" : "PAR-2", "PAR-2 ratio"],
    ...[`Ratio of ${measureName(view, view.measure)}`, `${CONFIDENCE} interval`, "Instances used"],
  ];
  return { id: "standings", title: "Solved counts, PAR-2 and ratios", headings, textColumns: 2, rows };
}

export function familiesTable(view: View): Table {
  const sound = soundSolvers(view);
  const cell = (found: Standing | undefined): Cell =>
    figure(
      found?.par2,
      (par2) => `${formatAmount(par2, par2Measure(view))} (${formatSolved(Number(found?.solved))})`,
    );
  const rows = [...families(view)].map(([family, instances]) => {
    const cells = view.solvers.map((_, solver) => cell(standing(view, solver, instances)));
    const marked = withBest(cells, (solver) => sound.includes(solver));
    return [
      plain(family),
      figure(instances.length, formatCount),
      ...marked,
      cell(virtualBest(view, instances)),
    ];
  });
  const headings = ["Family", "Instances", ...view.solvers.map(({ label }) => label), VIRTUAL_BEST];
  return { id: "families", title: "PAR-2 (and solved count) by family", headings, textColumns: 1, rows };
}

export function tradeOffTable(view: View): Table {
  const { measure, rows } = tradeOffs(view);
  const what = measure === "time" ? "Time" : "Ticks";
  return {
    id: "decisions",
    title: `As ratios to ${view.solvers[view.baseline].label}`,
    headings: ["Solver", "Instances", `${what} a decision`, "Decisions", "Cost of one", "In all"],
    textColumns: 1,
    rows: rows.map(({ solver, instances, costOfDecision, decisions, perDecision, total }) => [
      plain(view.solvers[solver].label),
      figure(instances, formatCount),
      figure(costOfDecision, (value) => formatAmount(value, measure)),
      ...[decisions, perDecision, total].map((ratio) => figure(ratio, formatRatio)),
    ]),
  };
}
