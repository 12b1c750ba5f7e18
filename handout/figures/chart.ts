// What the handouts' charts share. They are drawn without a browser, as plain SVG.
import { type Content, type Html, html } from "../../grader/pages/html.ts";

const CHART_WIDTH = 760;
/** The plot lies between these. */
export const LEFT = 96;
export const RIGHT = CHART_WIDTH - 24;

/** Takes `from` to `start` and `to` to `end`. */
export function linear(from: number, to: number, start: number, end: number): (value: number) => number {
  return (value: number): number =>
    Math.round(10 * (start + ((value - from) / (to - from)) * (end - start))) / 10;
}

/** About six round numbers from 0 up to `most`. */
export function roundSteps(most: number): number[] {
  const power = 10 ** Math.floor(Math.log10(most / 7));
  const step = power * ([1, 2, 5].find((factor) => most / (factor * power) <= 7) ?? 10);
  return Array.from({ length: Math.floor(most / step) + 1 }, (_, index) => index * step);
}

export function bottomAxis(
  y: number,
  ticks: readonly (readonly [x: number, text: string])[],
  title: string,
): Html {
  const marks = ticks.map(
    ([x, text]) =>
      html`<path class="axis" d="M${x} ${y}v5"/><text x="${x}" y="${y + 19}" text-anchor="middle">${text}</text>`,
  );
  return html`<path class="axis" d="M${LEFT} ${y}H${RIGHT}"/>${marks}<text x="${(LEFT + RIGHT) / 2}" y="${y + 38}" text-anchor="middle">${title}</text>`;
}

export function rowLabel(y: number, text: string): Html {
  return html`<text x="${LEFT - 10}" y="${y + 4}" text-anchor="end">${text}</text>`;
}

export function chart(height: number, label: string, content: Content): Html {
  return html`<svg class="chart" role="img" aria-label="${label}" viewBox="0 0 ${CHART_WIDTH} ${height}">${content}</svg>`;
}
