import { type Html, html } from "../../pages/html.ts";
import { counted } from "../../pages/numbers.ts";

const BINS = 10;

/** How many shares fall in each tenth. The last tenth includes full marks. */
export function binned(shares: number[]): number[] {
  const counts = new Array<number>(BINS).fill(0);
  for (const share of shares) counts[Math.max(0, Math.min(BINS - 1, Math.floor(share * BINS + 1e-9)))]++;
  return counts;
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function histogram(shares: number[]): Html {
  const counts = binned(shares);
  const tallest = Math.max(1, ...counts);
  const bar = (count: number, bin: number): Html => {
    const range = `${bin * 10}–${bin === BINS - 1 ? 100 : bin * 10 + 9}`;
    const height = ((9 * count) / tallest).toFixed(2);
    return html`<div title="${counted(count, "submission")} with ${range}%"><div class="column">${count > 0 && count}<span style="height: ${height}rem"></span></div><small>${range}</small></div>`;
  };
  return html`<figure><div class="histogram" id="distribution">${counts.map(bar)}</div>
<figcaption>Submissions by percentage of full marks</figcaption></figure>`;
}
