// Costs and ratios in words. Also runs in a browser.
import type { Comparison } from "../comparison.ts";
import type { Measure } from "../options.ts";
import type { Cost } from "../statistics/measures.ts";

const DIGITS = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 3 });
const COMPACT = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 3, notation: "compact" });
const TENTHS = new Intl.NumberFormat("en-US", { maximumFractionDigits: 1 });

export const NO_FIGURE = "-";

export function formatNumber(value: number): string {
  return DIGITS.format(value);
}

export function formatRatio(ratio: number): string {
  return `${formatNumber(ratio)}×`;
}

/** A count of instances, which is a mean where there are several seeds. */
export function formatSolved(solved: number): string {
  return TENTHS.format(solved);
}

export function formatAmount(value: number, measure: Measure): string {
  if (measure !== "time") return COMPACT.format(value).replace("K", "k").replace("B", "G");
  if (value > 0 && value < 0.001) return `${formatNumber(1e6 * value)} µs`;
  return `${value >= 1000 ? TENTHS.format(Math.round(value)) : formatNumber(value)} s`;
}

export function formatCost(cost: Cost | undefined, measure: Measure): string {
  if (cost === undefined) return NO_FIGURE;
  if (!Number.isFinite(cost.value)) return "failed";
  return `${cost.finished ? "" : "> "}${formatAmount(cost.value, measure)}`;
}

export function measureName({ clock }: Pick<Comparison, "clock">, measure: Measure): string {
  if (measure !== "time") return measure;
  return clock === "wall" ? "wall time" : "CPU time";
}
