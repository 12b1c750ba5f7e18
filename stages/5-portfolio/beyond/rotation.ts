// The schedule of a mixed portfolio. In each slot the plan's members take turns. Each backs off by itself, so their
// shares of the time stay as their weights say.
// A CDCL member that fails keeps its turn. Otherwise a local search would reach its deadline between each two
// failures, the watcher would never see them in a row, and a run that can refute nothing would go on for ever.
import { Backoff } from "../backoff.ts";
import type { Attempt, Ending, Schedule } from "../parts.ts";
import type { Seeds } from "../seeds.ts";
import type { Plan, Turns } from "./plan.ts";

/** The member of an attempt that runs nothing. */
export const REST = "rest";

interface RotationSettings {
  readonly jobs: number;
  /** The slots from this one on rest for `headStart` seconds before their first turns. */
  readonly eagerSlots: number;
  readonly headStart: number;
  /** The first deadline of a member whose weight is 1. */
  readonly firstSeconds: number;
  readonly factor: number;
}

/** One member in one slot. */
interface QueuedMember {
  readonly member: string;
  readonly backoff: Backoff;
  /** The member's latest attempt in this slot, and how it ended. */
  latest?: { attempt: Attempt; ending: Ending };
}

function turnsOf({ first, others, alone }: Plan, slot: number, jobs: number): Turns {
  if (jobs === 1) return alone;
  return slot === 0 ? first : others[(slot - 1) % others.length];
}

export class Rotation implements Schedule {
  /** By slot: its members, with the running one first. */
  private readonly queues: QueuedMember[][];

  constructor(
    plan: Plan,
    private readonly settings: RotationSettings,
    private readonly seeds: Seeds,
  ) {
    const { jobs, factor } = settings;
    this.queues = Array.from({ length: jobs }, (_, slot) =>
      turnsOf(plan, slot, jobs).map(({ member, weight }) => {
        const firstSeconds = weight * plan.deadlineScale * settings.firstSeconds;
        return { member, backoff: new Backoff({ member, firstSeconds, factor }, seeds) };
      }),
    );
  }

  first(slot: number): Attempt {
    const { eagerSlots, headStart } = this.settings;
    if (slot >= eagerSlots && headStart > 0) return { slot, member: REST, seed: 0, seconds: headStart };
    return this.queues[slot][0].backoff.first(slot);
  }

  next(previous: Attempt, ending: Ending): Attempt {
    const queue = this.queues[previous.slot];
    if (previous.member !== REST) {
      queue[0].latest = { attempt: previous, ending };
      if (ending === "failure" && previous.member.startsWith("cdcl")) this.offerToLocalSearchSlots(previous);
      else queue.push(...queue.splice(0, 1));
    }
    const { backoff, latest } = queue[0];
    return latest === undefined ? backoff.first(previous.slot) : backoff.next(latest.attempt, latest.ending);
  }

  /** A slot with local search alone would outlast those that retire, so it takes up the member too. */
  private offerToLocalSearchSlots({ member, seconds }: Attempt): void {
    const settings = { member, firstSeconds: seconds, factor: this.settings.factor };
    for (const queue of this.queues) {
      if (queue.every((each) => each.member === "probsat"))
        queue.push({ member, backoff: new Backoff(settings, this.seeds) });
    }
  }
}
