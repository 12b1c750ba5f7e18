// Finding steps.
import type { Step } from "./types.ts";

/** The inner workings of propagation, which the arrow keys pass over unless they are asked for. */
const INNER_STEPS = new Set(["scan", "visit", "move", "watch", "unwatch-all"]);

/** The nearest wanted step in that direction, or `from` if there is none. */
export function following(
  steps: readonly Step[],
  from: number,
  direction: 1 | -1,
  wanted: (step: Step) => boolean,
): number {
  for (let index = from + direction; index >= 0 && index < steps.length; index += direction) {
    if (wanted(steps[index])) return index;
  }
  return from;
}

type Move = (steps: readonly Step[], from: number, withVisits: boolean) => number;

const oneStep =
  (direction: 1 | -1): Move =>
  (steps, from, withVisits) =>
    following(
      steps,
      from,
      direction,
      (step) => withVisits || !INNER_STEPS.has(step.kind) || step === steps.at(-1),
    );
const toward =
  (direction: 1 | -1, kinds: string[]): Move =>
  (steps, from) =>
    following(steps, from, direction, ({ kind }) => kinds.includes(kind));

/** The step that each control leads to. */
export const MOVES: Partial<Record<string, Move>> = {
  first: () => 0,
  last: (steps) => steps.length - 1,
  back: oneStep(-1),
  forward: oneStep(1),
  "next-conflict": toward(1, ["conflict"]),
  "previous-conflict": toward(-1, ["conflict"]),
  "next-decision": toward(1, ["decide"]),
  "previous-decision": toward(-1, ["decide"]),
  "next-restart": toward(1, ["restart", "mode"]),
  "previous-restart": toward(-1, ["restart", "mode"]),
};

/** The step that "#step=N" or "#line=N" names. A number past the end means the last step. */
export function stepInAddress(hash: string, steps: readonly Step[]): number | undefined {
  const [, unit, digits] = /^#(step|line)=(\d+)$/.exec(hash) ?? [];
  if (unit === undefined) return undefined;
  const wanted = Number(digits);
  if (unit === "step") return Math.min(wanted, steps.length - 1);
  const exact = steps.findIndex(({ line }) => line === wanted);
  return exact >= 0 ? exact : steps.findLastIndex(({ line }) => line <= wanted);
}
