// A whole CDCL run along its conflicts: the modes, the restarts, and the learned clauses that are kept.
import { type Html, html } from "../../grader/pages/html.ts";
import { formatCount } from "../../grader/pages/numbers.ts";
import { bottomAxis, chart, LEFT, linear, RIGHT, roundSteps, rowLabel } from "./chart.ts";
import type { Search } from "./search.ts";

const RESTARTS_Y = 46;
const [CLAUSES_TOP, AXIS_Y] = [84, 190];
const NAMED_WIDTH = 52;

export function timeline({ lines, statistics }: Search): Html {
  const x = linear(0, statistics.conflicts, LEFT, RIGHT);
  const phases: { mode: string; from: number }[] = [];
  const restarts: number[] = [];
  const sizes: [x: number, size: number][] = [];
  let [conflicts, size] = [0, 0];
  for (const line of lines) {
    if (line.startsWith("conflict ")) sizes.push([x(conflicts++), size]);
    else if (line.startsWith("learn ")) size++;
    else if (line.startsWith("delete ")) size--;
    else if (line.startsWith("mode ")) phases.push({ mode: line.slice("mode ".length), from: x(conflicts) });
    else if (line === "restart") restarts.push(x(conflicts));
  }
  const most = Math.max(...sizes.map(([, kept]) => kept));
  const y = linear(0, most, AXIS_Y, CLAUSES_TOP);
  const bands = phases.map(({ mode, from }, index) => {
    const width = ((phases[index + 1]?.from ?? RIGHT) - from).toFixed(1);
    return html`<rect class="${mode}" x="${from}" y="4" width="${width}" height="${AXIS_Y - 4}"/>${Number(width) >= NAMED_WIDTH && html`<text x="${from + Number(width) / 2}" y="22" text-anchor="middle">${mode}</text>`}`;
  });
  return chart(AXIS_Y + 44, "The modes, restarts and learned clauses of one run", [
    bands,
    rowLabel(18, "mode"),
    rowLabel(RESTARTS_Y + 6, "restarts"),
    html`<path class="restarts" d="${restarts.map((at) => `M${at} ${RESTARTS_Y - 6}v24`).join("")}"/>`,
    rowLabel(CLAUSES_TOP, formatCount(most)),
    rowLabel(128, "learned"),
    rowLabel(144, "clauses"),
    rowLabel(AXIS_Y - 2, "0"),
    html`<polyline class="line first" points="${sizes.map(([at, kept]) => `${at},${y(kept)}`).join(" ")}"/>`,
    bottomAxis(
      AXIS_Y,
      roundSteps(conflicts).map((value) => [x(value), formatCount(value)]),
      "conflicts",
    ),
  ]);
}
