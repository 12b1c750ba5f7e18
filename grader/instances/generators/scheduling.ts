// P||Cmax: each job goes to one of several equal machines, and no machine's load may pass a deadline.

import type { FormulaBuilder } from "../../../shared/builder/formula-builder.ts";
import { whole } from "../../../shared/options.ts";
import type { Random } from "../../../shared/random.ts";
import { demand, exactlyOne, sample, times } from "./common.ts";
import { family, type Status } from "./family.ts";

/** Cuts each machine's time into jobs. No machine is ever idle, so no schedule is shorter. */
function plantJobs(jobs: number, machines: number, makespan: number, random: Random): number[] {
  return times(machines, (machine) => {
    const cuts = sample(random, Math.ceil((jobs - machine) / machines) - 1, makespan - 1);
    const ends = [...cuts.map((cut) => cut + 1).sort((first, second) => first - second), makespan];
    return ends.map((end, index) => end - (ends[index - 1] ?? 0));
  }).flat();
}

/** usable[j][t] is the most of t spare time units that jobs j and later can fill exactly. */
function usableTimes(durations: number[], deadline: number): Int32Array[] {
  const usable = [new Int32Array(deadline + 1)];
  for (const duration of durations.toReversed()) {
    const later = usable[0];
    usable.unshift(
      later.map((without, spare) =>
        spare < duration ? without : Math.max(without, duration + later[spare - duration]),
      ),
    );
  }
  return usable;
}

/**
 * The load bound as a decision diagram. A node of layer j says "jobs j and later fit in this much spare time".
 * Spare times that allow the same choices share a node, and a node under which everything fits is left out.
 */
function boundLoad(runs: number[], durations: number[], usable: Int32Array[], builder: FormulaBuilder): void {
  let remaining = durations.reduce((sum, duration) => sum + duration, 0);
  const deadline = usable[0].length - 1;
  if (remaining <= deadline) return;
  const root = builder.variable();
  builder.clause([root]);
  let layer = new Map([[deadline, root]]);
  for (const [job, duration] of durations.entries()) {
    remaining -= duration;
    const next = new Map<number, number>();
    const leadTo = (spare: number, unless: number[]): void => {
      if (spare < 0) builder.clause(unless);
      if (spare < 0 || spare >= remaining) return;
      const key = usable[job + 1][spare];
      const child = next.get(key) ?? builder.variable();
      next.set(key, child);
      builder.clause([...unless, child]);
    };
    for (const [spare, node] of layer) {
      leadTo(spare, [-node]);
      leadTo(spare - duration, [-node, -runs[job]]);
    }
    layer = next;
  }
}

export function encodeSchedule(
  jobs: number[],
  machines: number,
  deadline: number,
  builder: FormulaBuilder,
): void {
  const durations = jobs.toSorted((first, second) => second - first);
  const runsOn = durations.map(() => builder.variables(machines));
  for (const job of runsOn) exactlyOne(builder, job);
  const usable = usableTimes(durations, deadline);
  const jobsOf = times(machines, (machine) => runsOn.map((job) => job[machine]));
  for (const runs of jobsOf) boundLoad(runs, durations, usable, builder);
  // Equal machines can be renumbered, so we may ask that they get their first jobs in order.
  for (let machine = 1; machine < machines; machine++) {
    for (const [job, runs] of jobsOf[machine].entries())
      builder.clause([-runs, ...jobsOf[machine - 1].slice(0, job)]);
  }
}

export const scheduling = family({
  summary: "P||Cmax: share jobs among equal machines to meet a deadline",
  parameters: {
    jobs: whole(9, 1, 10_000, "how many jobs"),
    machines: whole(3, 1, 1000, "how many machines"),
    makespan: whole(30, 1, 1_000_000, "the length of the best schedule, to which the jobs are cut"),
    slack: whole(0, -1_000_000, 1_000_000, "the deadline less the makespan: SAT from 0 up, UNSAT below"),
  },
  literals: ({ jobs, machines, makespan, slack }) => jobs * machines * (5 * (makespan + slack) + jobs / 2),
  variables: ({ jobs, machines, makespan, slack }) => jobs * machines * (makespan + slack + 2),
  build({ jobs, machines, makespan, slack }, random, builder): Status {
    demand(jobs >= machines, "give at least as many jobs as machines");
    demand(
      jobs <= machines * makespan,
      `${jobs} jobs need a makespan of at least ${Math.ceil(jobs / machines)}`,
    );
    demand(makespan + slack >= 0, "the deadline, makespan plus slack, must not be negative");
    encodeSchedule(plantJobs(jobs, machines, makespan, random), machines, makespan + slack, builder);
    return slack >= 0 ? "SAT" : "UNSAT";
  },
});
