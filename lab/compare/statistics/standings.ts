// Solved counts and PAR-2, as the SAT Competition ranks solvers. With several seeds, both are means over the seeds.
import { mean, sum } from "./averages.ts";
import { isSolved, limitOf, spent, type View, wrongAnswers } from "./measures.ts";

export interface Standing {
  solved: number;
  /** The total cost, with each unsolved run at twice its limit. */
  par2: number;
}

/** PAR-2 needs a limit. It is in ticks where all have a limit on ticks, unless time was asked for. */
export function par2Measure({ measure, solvers }: View): "time" | "ticks" {
  return measure !== "time" && solvers.every(({ tickLimit }) => tickLimit !== undefined) ? "ticks" : "time";
}

function standingOn(view: View, solver: number, instance: number): Standing {
  const measure = par2Measure(view);
  const penalty = 2 * limitOf({ ...view, measure }, solver, instance);
  // A run that the grader failed must count against nobody, so its seed is left out for all.
  const runs = view.runs[solver][instance].filter((_, seed) =>
    view.runs.every((own) => own[instance][seed].verdict !== "grader-error"),
  );
  if (runs.length === 0) return { solved: 0, par2: 0 };
  return {
    solved: mean(runs.map((run) => Number(isSolved(run)))),
    par2: mean(runs.map((run) => (isSolved(run) ? (spent(view, run, measure) ?? penalty) : penalty))),
  };
}

function total(standings: Standing[]): Standing {
  return { solved: sum(standings.map(({ solved }) => solved)), par2: sum(standings.map(({ par2 }) => par2)) };
}

export function standing(view: View, solver: number, instances = [...view.instances.keys()]): Standing {
  return total(instances.map((instance) => standingOn(view, solver, instance)));
}

/** The solvers that the virtual best may choose from: a guess is quick, so none that gave a wrong answer. */
export function soundSolvers(view: View): number[] {
  return [...view.solvers.keys()].filter((solver) => wrongAnswers(view, solver) === 0);
}

/** As if the best solver were known for each instance. It picks a solver, and not also that solver's luckiest seed. */
export function virtualBest(view: View, instances = [...view.instances.keys()]): Standing | undefined {
  const sound = soundSolvers(view);
  if (sound.length === 0) return undefined;
  const bestOn = (instance: number): Standing =>
    sound
      .map((solver) => standingOn(view, solver, instance))
      .sort((left, right) => left.par2 - right.par2)[0];
  return total(instances.map(bestOn));
}

/** The instances of each family. */
export function families({ instances }: View): Map<string, number[]> {
  const byFamily = new Map<string, number[]>();
  for (const [index, { family }] of instances.entries())
    byFamily.set(family, [...(byFamily.get(family) ?? []), index]);
  return byFamily;
}

/** The same comparison, on these instances only. */
export function narrowed(view: View, instances: number[]): View {
  const chosen = <Item>(items: Item[]): Item[] => instances.map((instance) => items[instance]);
  return { ...view, instances: chosen(view.instances), runs: view.runs.map(chosen) };
}
