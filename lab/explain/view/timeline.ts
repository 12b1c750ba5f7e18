// The whole search at a glance: the decision level over time, with modes as bands, and marks for restarts,
// reductions and conflicts. It is drawn once, one column of the drawing for many steps if need be.
import { type Html, html } from "../../../grader/pages/html.ts";
import { counted } from "../../../grader/pages/numbers.ts";
import type { History } from "../replay/types.ts";

const COLUMNS = 1000;
const HEIGHT = 40;
/** A band narrower than this has no room for its name. */
const NAMED_SHARE = 0.06;

/** How far along the timeline a step lies, from 0 to 1. */
function shareOf(index: number, { steps }: History): number {
  return index / Math.max(1, steps.length - 1);
}

function levelArea(history: History): string {
  const highest = new Map<number, number>();
  for (const [index, { level }] of history.steps.entries()) {
    const column = Math.round(COLUMNS * shareOf(index, history));
    highest.set(column, Math.max(level, highest.get(column) ?? 0));
  }
  const deepest = Math.max(1, ...highest.values());
  const outline = [...highest].map(
    ([column, level]) => `H${column}V${(HEIGHT * (1 - (0.8 * level) / deepest)).toFixed(1)}`,
  );
  return `M0 ${HEIGHT}${outline.join("")}V${HEIGHT}z`;
}

function marks(history: History, kind: string, from: number): Html {
  const columns = history.steps.flatMap((step, index) =>
    step.kind === kind ? [Math.round(COLUMNS * shareOf(index, history))] : [],
  );
  const strokes = [...new Set(columns)].map((column) => `M${column} ${from}V${HEIGHT}`);
  return html`<path class="mark ${kind}" d="${strokes.join("")}"/>`;
}

function modeBands(history: History): Html[] {
  const starts = history.steps.flatMap(({ mode }, index) =>
    mode !== undefined && mode !== history.steps[index - 1]?.mode
      ? [{ mode, share: shareOf(index, history) }]
      : [],
  );
  return starts.map(({ mode, share }, place) => {
    const from = place === 0 ? 0 : share;
    const width = (starts[place + 1]?.share ?? 1) - from;
    return html`<div class="band ${mode}" title="${mode}" style="left: ${(100 * from).toFixed(2)}%; width: ${(100 * width).toFixed(2)}%">${width >= NAMED_SHARE && mode}</div>`;
  });
}

export function timelineTrack(history: History): Html {
  return html`${modeBands(history)}<svg viewBox="0 0 ${COLUMNS} ${HEIGHT}" preserveAspectRatio="none" aria-hidden="true"><path class="levels" d="${levelArea(history)}"/>${marks(history, "reduce", 0)}${marks(history, "restart", 0)}${marks(history, "conflict", 0.75 * HEIGHT)}</svg>`;
}

/** The legend, which also counts each kind of event up to the step. */
export function timelineLegend({ steps, data }: History, index: number): Html {
  const counts: Record<string, number> = { decide: 0, conflict: 0, restart: 0, reduce: 0 };
  for (let step = 0; step <= index; step++) if (steps[step].kind in counts) counts[steps[step].kind]++;
  const { level, mode } = steps[index];
  const key = (kind: string, noun: string): Html =>
    html`<span class="swatch ${kind}">${counted(counts[kind], noun)}</span>`;
  return html`<span class="swatch levels">level ${level}</span><span>${counted(counts.decide, "decision")}</span>${key("conflict", "conflict")}${data.stage === "cdcl" && [key("restart", "restart"), key("reduce", "reduction")]}${mode && html`<span class="swatch band ${mode}">${mode} mode</span>`}`;
}
