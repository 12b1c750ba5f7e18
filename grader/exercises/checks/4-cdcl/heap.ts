// Stage 4's heap, against a map of what it holds.

import type { Random } from "../../../../shared/random.ts";
import { sample, times } from "../../../instances/generators/common.ts";
import type { Call, Trial } from "../../harness/protocol.ts";
import { type Check, type Fault, fault } from "../check.ts";
import { byCalls, type CallJudge, type Cost, drillCheck, perCall } from "../drills.ts";
import { between, growing, once } from "../inputs.ts";
import { ALL_SIZES, AWKWARD, LARGE, LONG_RUN, quantity, repeated, timed } from "../sizes.ts";

const HEAP_ORDER = {
  name: "heap-is-ordered-by-activity",
  statement: "The top of the heap is its most active variable.",
  hint: "Compare `activities`, not the variables' numbers. On the way down, swap with the more active child, and mind a place that has only one.",
};

const HEAP_CONTENTS = {
  name: "heap-knows-its-variables",
  statement: "`size` and `has` agree with what was inserted and popped.",
  hint: "Update `places` for every variable that moves, and set it to ABSENT for the popped one, even if that was the last.",
};

function heapJudge(): CallJudge {
  const held = new Map<number, number>();
  let highest = Number.NEGATIVE_INFINITY;
  /** The activities in the heap, lowest first, while only pops come. */
  let sorted: Float64Array | undefined;

  function misplaced(chosen: number, role: string): Fault | undefined {
    const own = held.get(chosen);
    if (held.size === 0 || own === highest) return undefined;
    if (own === undefined) return fault(HEAP_CONTENTS, `${role} ${chosen}, which is not in the heap.`);
    const [better] = [...held].find(([, activity]) => activity === highest) ?? [];
    return fault(HEAP_ORDER, `${role} ${chosen}, with activity ${own}, though ${better} has ${highest}.`);
  }

  return ([name, given, activity], next): Fault | undefined => {
    const [variable, size, top, has] = next();
    if (name === "pop") {
      const wrongPop = misplaced(variable, "It pops");
      if (wrongPop !== undefined) return wrongPop;
      sorted ??= Float64Array.from(held.values()).sort();
      held.delete(variable);
      highest = sorted[held.size - 1] ?? Number.NEGATIVE_INFINITY;
    } else {
      held.set(given, activity);
      highest = Math.max(highest, activity);
      sorted = undefined;
    }
    if (size !== held.size)
      return fault(HEAP_CONTENTS, `The size is now ${size}, and should be ${held.size}.`);
    if (has !== Number(held.has(variable)))
      return fault(HEAP_CONTENTS, `has(${variable}) is now ${has === 1}.`);
    return misplaced(top, "The top is now");
  };
}

function showHeapCall([name, variable, activity]: Call): string {
  return name === "pop"
    ? "pop()"
    : `activities[${variable}] = ${activity}, then raise(${variable}), or insert(${variable}) if it is absent`;
}

/** Activities never fall. Without `raising`, each variable comes just once. */
function heapCalls(random: Random, variables: number, count: number, raising: boolean): Call[] {
  const activities = times(variables, () => 0);
  const arrivals = raising
    ? times(count, () => random.below(variables))
    : sample(random, variables, variables);
  const calls = arrivals.flatMap((index): Call[] => {
    activities[index] += between(random, 0, 3 * variables);
    const set: Call = ["set", index + 1, activities[index]];
    return random.below(4) === 0 ? [set, ["pop"]] : [set];
  });
  return [...calls, ...times(variables, (): Call => ["pop"])];
}

export const HEAP = byCalls("heap", heapJudge, showHeapCall);

function heapScripts(name: string, raising: boolean): Check {
  const trials = growing(16, (random, index) => ({
    variables: 2 + index,
    calls: heapCalls(random, 2 + index, 4 + 4 * index, raising),
  }));
  return drillCheck(HEAP, { name, ...trials });
}

export function quickCalls(statement: string, hint: string): Cost {
  return perCall({ name: "calls-are-quick", statement, hint });
}

export const HEAP_CHECKS = [
  heapScripts("inserts and pops in order", false),
  heapScripts("raises variables", true),
  drillCheck(HEAP, {
    name: "takes logarithmic time",
    ...once((random) => ({ variables: 1500, calls: heapCalls(random, 1500, 2000, true) })),
    cost: quickCalls(
      "Each operation of the heap takes logarithmic time.",
      "Follow one path between the top and a leaf. `places` tells where a variable is, so nothing needs a search.",
    ),
  }),
];

/** Inserts variables with these activities, raises the last ones to the top, and then pops. */
function filledAndEmptied(activities: number[], pops: number): Partial<Trial> {
  const { length } = activities;
  const best = activities.reduce((one, other) => Math.max(one, other));
  const raises = times(
    Math.min(length >> 1, LARGE),
    (index): Call => ["set", length - index, best * (2 + index)],
  );
  const calls = activities.map((activity, index): Call => ["set", index + 1, activity]);
  return {
    variables: length,
    calls: [...calls, ...raises, ...times(pops, (): Call => ["pop"])],
  };
}

/** They differ only in a float's last digits. */
function closeActivities(unit: number, random: Random): Partial<Trial> {
  return filledAndEmptied(
    sample(random, 12, 12).map((step) => unit * (1 + step * 2 ** -48)),
    12,
  );
}

export const HEAP_QUANTITIES = [
  timed(
    quantity(HEAP, "N variables in a random order", ALL_SIZES, (size, random) =>
      filledAndEmptied(sample(random, size, size), Math.min(size, LARGE)),
    ),
  ),
  quantity(HEAP, "Close activities of about 2^N", [16, ...AWKWARD], (size, random) =>
    closeActivities(2 ** size, random),
  ),
  quantity(HEAP, "Close activities of about 2^-N", AWKWARD, (size, random) =>
    closeActivities(2 ** -size, random),
  ),
  quantity(HEAP, "N insertions and pops", LONG_RUN, (size) => ({
    variables: 4,
    calls: [
      ["set", 1, 1],
      ["set", 2, 2],
      ["set", 3, 3],
      ...repeated(size, ["set", 4, 4], ["set", 4, 4], ["pop"]),
      ["pop"],
      ["pop"],
    ],
  })),
];
