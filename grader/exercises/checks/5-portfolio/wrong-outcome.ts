// Says how the details of a watcher's outcome differ from the right ones. The harness lists them as numbers: the
// winner's seed and its model; or whether the reason is the one given; or the worker that the cause names.
import type { OUTCOMES } from "../../harness/protocol.ts";

function modelText(values: readonly number[]): string {
  return values.length === 0 ? "missing" : `[${values.slice(0, 12).join(", ")}]`;
}

/** `seeds` has the seed of worker n at index n - 1. */
export function describeWrongOutcome(
  status: (typeof OUTCOMES)[number],
  [expected, ...expectedModel]: readonly number[],
  [actual, ...actualModel]: readonly number[],
  seeds: readonly number[],
): string {
  if (status === "UNKNOWN") return 'Its reason should be the one that it was cancelled with, "interrupted".';
  if (status === "FAILED") {
    const given = actual > 0 ? `that of worker ${actual}` : "another text";
    return `Its cause should be the last crash's own, "worker ${expected} crashed", and is ${given}.`;
  }
  const [winner, named] = [expected, actual].map((seed) => seeds.indexOf(seed) + 1);
  if (winner !== named) {
    const given = named > 0 ? `that of worker ${named}` : "not an attempt that it started";
    return `Its winner should be the attempt of worker ${winner}, and is ${given}.`;
  }
  return `Its model should be the one that worker ${winner} reported, ${modelText(expectedModel)}, and is ${modelText(actualModel)}.`;
}
