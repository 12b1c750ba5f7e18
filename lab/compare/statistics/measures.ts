// What a run cost, by each of the four measures. Like the rest of this folder, it also runs in a browser.
import { isWrong } from "../../../grader/jobs/verdicts.ts";
import type { Comparison, Run } from "../comparison.ts";
import type { Measure } from "../options.ts";

/** A comparison, seen by one measure and against one baseline. */
export type View = Comparison;

export interface Cost {
  /** Infinity for a run that failed, which more time would not have helped. */
  value: number;
  /** If not, all that is known is that the true cost is above `value`. */
  finished: boolean;
}

/** Operating systems count CPU time in steps of up to about this. */
const CLOCK_STEP_SECONDS = 0.02;

export function isSolved({ verdict }: Run): boolean {
  return verdict === "solved";
}

/** What the run had spent when it ended. Undefined if the solver does not say. */
export function spent({ clock }: Comparison, run: Run, measure: Measure): number | undefined {
  if (measure !== "time") return run[measure];
  return clock === "wall" ? run.wallSeconds : run.cpuSeconds;
}

/** Infinity where the measure has no limit of its own. */
export function limitOf(view: View, solver: number, instance: number): number {
  if (view.measure === "time") return view.instances[instance].limitSeconds;
  return (view.measure === "ticks" ? view.solvers[solver].tickLimit : undefined) ?? Number.POSITIVE_INFINITY;
}

/** One cost for each seed; undefined where it is not known. */
export function costsOf(view: View, solver: number, instance: number): (Cost | undefined)[] {
  return view.runs[solver][instance].map((run) => {
    if (run.verdict === "grader-error") return undefined;
    if (!isSolved(run) && run.verdict !== "timeout")
      return { value: Number.POSITIVE_INFINITY, finished: false };
    const value =
      run.stoppedBy === view.measure ? limitOf(view, solver, instance) : spent(view, run, view.measure);
    return value === undefined ? undefined : { value, finished: isSolved(run) };
  });
}

/** Below this, costs cannot be told apart: a time is then mostly the start of a process. */
export function floorOf({ measure, solvers }: View, among: number[]): number {
  if (measure !== "time") return 1;
  return Math.max(CLOCK_STEP_SECONDS, ...among.map((solver) => 2 * solvers[solver].startSeconds));
}

export function reports(comparison: Comparison, solver: number, measure: Measure): boolean {
  return comparison.runs[solver].some((runs) =>
    runs.some((run) => spent(comparison, run, measure) !== undefined),
  );
}

export function wrongAnswers({ runs }: Comparison, solver: number): number {
  return runs[solver].flat().filter(({ verdict }) => isWrong(verdict)).length;
}

/** The instances, but for copies: a formula that is there twice is not twice the evidence. */
export function distinctInstances({ instances }: Comparison): number[] {
  const first = new Map<string, number>();
  for (const [index, { hash }] of instances.entries()) if (!first.has(hash)) first.set(hash, index);
  return [...first.values()];
}

export function mostlyTooQuick(comparison: Comparison): boolean {
  const floor = floorOf({ ...comparison, measure: "time" }, [...comparison.solvers.keys()]);
  const runs = comparison.runs.flat(2);
  const quick = runs.filter((run) => isSolved(run) && Number(spent(comparison, run, "time")) <= floor);
  return 2 * quick.length > runs.length;
}

/** Time, unless every solver counts ticks, and either ticks are the limit or most runs are too quick to time. */
export function naturalMeasure(comparison: Comparison): Measure {
  const { solvers } = comparison;
  if (!solvers.every((_, solver) => reports(comparison, solver, "ticks"))) return "time";
  return solvers.every(({ tickLimit }) => tickLimit !== undefined) || mostlyTooQuick(comparison)
    ? "ticks"
    : "time";
}
