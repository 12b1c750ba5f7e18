// Why a smaller tree can take longer: total cost is decisions × the cost of a decision.
// Invariant: all three ratios are geometric means over the same runs, so the first two multiply to the third.
import type { Run } from "../comparison.ts";
import { geometricMean } from "./averages.ts";
import { distinctInstances, floorOf, isSolved, spent, type View } from "./measures.ts";
import { soundSolvers } from "./standings.ts";

interface TradeOff {
  solver: number;
  instances: number;
  /** These three are the solver's over the baseline's. */
  decisions: number;
  perDecision: number;
  total: number;
  /** The solver's own cost of a decision, with the propagation that follows it. */
  costOfDecision: number;
}

type Work = { decisions: number; cost: number };

/** Only a finished run shows the size of its tree, and only a long one the time of a decision. */
function workOf(view: View, solver: number, run: Run): Work | undefined {
  const cost = spent(view, run, view.measure);
  if (!isSolved(run) || !run.decisions || cost === undefined || cost <= floorOf(view, [solver]))
    return undefined;
  const start = view.measure === "time" ? view.solvers[solver].startSeconds : 0;
  return { decisions: run.decisions, cost: cost - start };
}

function tradeOff(view: View, solver: number): TradeOff[] {
  const pairsOn = (instance: number): { own: Work; base: Work }[] =>
    view.runs[solver][instance].flatMap((run, seed) => {
      const own = workOf(view, solver, run);
      const base = workOf(view, view.baseline, view.runs[view.baseline][instance][seed]);
      return own && base ? [{ own, base }] : [];
    });
  const instances = distinctInstances(view)
    .map(pairsOn)
    .filter((pairs) => pairs.length > 0);
  if (instances.length === 0) return [];
  const average = (figure: (own: Work, base: Work) => number): number =>
    geometricMean(instances.map((pairs) => geometricMean(pairs.map(({ own, base }) => figure(own, base)))));
  const decisions = average((own, base) => own.decisions / base.decisions);
  const total = average((own, base) => own.cost / base.cost);
  const costOfDecision = average((own) => own.cost / own.decisions);
  return [
    { solver, instances: instances.length, decisions, perDecision: total / decisions, total, costOfDecision },
  ];
}

/** In the view's measure if that is a cost and has something to show; otherwise in ticks, or else in time. */
export function tradeOffs(view: View): { measure: "time" | "ticks"; rows: TradeOff[] } {
  const order = view.measure === "time" ? (["time", "ticks"] as const) : (["ticks", "time"] as const);
  for (const measure of order) {
    const rows = soundSolvers(view).flatMap((solver) => tradeOff({ ...view, measure }, solver));
    if (rows.length > 1) return { measure, rows };
  }
  return { measure: order[0], rows: [] };
}
