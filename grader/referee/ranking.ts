// VSIDS and VMTF as they are defined, with none of what makes them fast.
import { clearlyAbove } from "./scores.ts";

/** A solver that rescales its activities loses those that are this small a part of a bump. */
const NEGLIGIBLE = 1e-180;

export interface Ranking {
  /** Called once for each conflict. */
  bump(variables: readonly number[]): void;
  /** Whether the one must be decided before the other. Neither need be, if they tie. */
  outranks(one: number, other: number): boolean;
}

export class ActivityRanking implements Ranking {
  /** By variable, in units of the latest bump. */
  readonly activities: Float64Array;

  constructor(
    variableCount: number,
    private readonly decay: number,
  ) {
    this.activities = new Float64Array(variableCount + 1);
  }

  bump(variables: readonly number[]): void {
    for (let variable = 1; variable < this.activities.length; variable++)
      this.activities[variable] *= this.decay;
    for (const variable of variables) this.activities[variable] += 1;
  }

  outranks(one: number, other: number): boolean {
    return clearlyAbove(this.activities[one], this.activities[other] + NEGLIGIBLE);
  }
}

export class QueueRanking implements Ranking {
  /** The front comes first. */
  queue: number[] = [];
  private readonly places: number[] = [];

  constructor(order: readonly number[]) {
    this.arrange([...order]);
  }

  bump(variables: readonly number[]): void {
    const bumped = new Set(variables);
    const { queue } = this;
    this.arrange([...queue.filter((each) => bumped.has(each)), ...queue.filter((each) => !bumped.has(each))]);
  }

  outranks(one: number, other: number): boolean {
    return this.places[one] < this.places[other];
  }

  private arrange(queue: number[]): void {
    this.queue = queue;
    for (const [place, variable] of queue.entries()) this.places[variable] = place;
  }
}

/** One of the best of the variables, if it outranks `chosen`. */
export function betterThan(ranking: Ranking, chosen: number, free: readonly number[]): number | undefined {
  const best = free.reduce((leader, each) => (ranking.outranks(each, leader) ? each : leader), chosen);
  return best === chosen ? undefined : best;
}
