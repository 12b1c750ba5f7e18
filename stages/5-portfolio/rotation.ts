// The schedule of a mixed portfolio. Slot 0 is the anchor's, and the other slots go round the rest of the members,
// each from another starting point. A single slot has to take them all in turn. Each member of each slot backs off by
// itself, so their shares of the time stay as their weights say.
import { Backoff } from "./backoff.ts";
import type { Attempt, Ending, Schedule } from "./parts.ts";
import type { Plan, Turn } from "./plan.ts";
import type { Seeds } from "./seeds.ts";

export const ANCHOR_SLOT = 0;

export interface RotationSettings {
  readonly jobs: number;
  /** The first deadline of a member whose weight is 1. */
  readonly firstSeconds: number;
  readonly factor: number;
}

interface Place {
  readonly backoff: Backoff;
  /** The member's latest attempt in this slot, and how it ended. */
  latest?: { attempt: Attempt; ending: Ending };
}

function turnsOf({ anchor, rotation }: Plan, slot: number, jobs: number): Turn[] {
  const anchored = anchor === undefined ? [] : [{ member: anchor, weight: 1 }];
  if (jobs === 1) return [...anchored, ...rotation.filter(({ member }) => member !== anchor)];
  if (slot === ANCHOR_SLOT && anchor !== undefined) return anchored;
  const offset = (slot - anchored.length) % rotation.length;
  return [...rotation.slice(offset), ...rotation.slice(0, offset)];
}

export class Rotation implements Schedule {
  /** By slot: its members, with the running one first. */
  private readonly queues: Place[][];

  constructor(plan: Plan, { jobs, firstSeconds, factor }: RotationSettings, seeds: Seeds) {
    this.queues = Array.from({ length: jobs }, (_, slot) =>
      turnsOf(plan, slot, jobs).map(({ member, weight }) => ({
        backoff: new Backoff({ member, firstSeconds: weight * plan.stretch * firstSeconds, factor }, seeds),
      })),
    );
  }

  first(slot: number): Attempt {
    return this.queues[slot][0].backoff.first(slot);
  }

  next(previous: Attempt, ending: Ending): Attempt {
    const queue = this.queues[previous.slot];
    queue[0].latest = { attempt: previous, ending };
    queue.push(...queue.splice(0, 1));
    const { backoff, latest } = queue[0];
    return latest === undefined ? backoff.first(previous.slot) : backoff.next(latest.attempt, latest.ending);
  }
}
