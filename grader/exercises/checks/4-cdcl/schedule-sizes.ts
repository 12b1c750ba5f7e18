// The quantities of stage 4's restarts and modes.
import type { Random } from "../../../../shared/random.ts";
import { times } from "../../../instances/generators/common.ts";
import type { Call, Trial } from "../../harness/protocol.ts";
import { between } from "../inputs.ts";
import { ALL_SIZES, AWKWARD, LONG_RUN, quantity, repeated } from "../sizes.ts";
import { MODE, RESTART } from "./restarts-modes.ts";

const DUE: Call = ["due", 0];

function conflict(glue: number): Call {
  return ["noteConflict", glue, 0];
}

/** Asks after one conflict too few, and then twice after the right number. */
function untilDue(conflicts: number): Call[] {
  return [...repeated(conflicts - 2, conflict(3)), DUE, conflict(3), DUE, DUE];
}

function afterRestarts(restarts: number): Partial<Trial> {
  const next = times(3, (): Call[] => [conflict(3), DUE, conflict(3), DUE, ["noteRestart"]]).flat();
  return {
    options: { restart: "luby", lubyUnit: 1 },
    calls: [...repeated(restarts - 3, conflict(3), DUE, ["noteRestart"]), ...next],
  };
}

/** Both averages settle, and then glues come that are either side of what a restart takes. */
function gluesAbout(glue: number, settling: number): Partial<Trial> {
  const later = [1, 1.1, 1.4, 2, 0.5].flatMap((share) =>
    times(6, () => [conflict(Math.ceil(share * glue)), DUE]).flat(),
  );
  return {
    options: { restart: "glue", fastWindow: 3, slowWindow: 1000 },
    calls: [...repeated(settling, conflict(glue), DUE, ["noteRestart"]), ...later],
  };
}

function samples(random: Random, count: number): Call[] {
  return times(count, (): Call[] => [["add", between(random, 1, 20)], ["value"]]).flat();
}

export const RESTART_QUANTITIES = [
  // A search that restarts after every conflict of a long run gets to about 2^24.
  quantity(RESTART, "Luby's terms round the index 2 to the power N", [8, 12, 16, 17, 20], (size) => ({
    calls: [-3, -2, -1, 0, 1, 2, 2 ** (size - 2) - 2].map((offset) => ["luby", 2 ** size + offset]),
  })),
  quantity(RESTART, "N calls for one term", LONG_RUN, (size) => ({ calls: repeated(size, ["luby", 6]) })),
  quantity(RESTART, "N restarts", [...AWKWARD, 2 ** 16], afterRestarts),
  quantity(RESTART, "A lubyUnit of N", ALL_SIZES, (lubyUnit) => ({
    options: { restart: "luby", lubyUnit },
    calls: untilDue(lubyUnit),
  })),
  quantity(RESTART, "A lubyUnit of 2^N, at the term 8", [28, 29], (size) => ({
    options: { restart: "luby", lubyUnit: 2 ** size },
    calls: [...repeated(13, ["noteRestart"]), conflict(3), DUE],
  })),
  quantity(RESTART, "A restartGap of N, and averages that are equal", ALL_SIZES, (restartGap) => ({
    options: { restart: "glue", restartGap, restartMargin: 1, fastWindow: 8, slowWindow: 8 },
    calls: untilDue(restartGap),
  })),
  quantity(RESTART, "Glues of about N", ALL_SIZES, (size) => gluesAbout(size, 50)),
  quantity(RESTART, "N conflicts under the glue policy", LONG_RUN, (size) => gluesAbout(10, size)),
  quantity(RESTART, "A window of N", [...AWKWARD, 100_000], (fastWindow, random) => ({
    options: { fastWindow },
    calls: [...samples(random, 4), ...repeated(fastWindow, ["add", 7]), ["value"], ...samples(random, 4)],
  })),
  quantity(RESTART, "A window of 1, and N samples", [4], (size, random) => ({
    options: { fastWindow: 1 },
    calls: samples(random, size),
  })),
];

/** Each phase is asked one tick before its end and at its end, and then overruns. */
function phases(firstTicks: number, switches: number): Partial<Trial> {
  const ask: Call = ["due", 1];
  const later = times(switches - 1, (index): Call[] => {
    const length = Math.ceil((index + 2) / 2) ** 2 * firstTicks;
    return [["charge", length - 1], ask, ["charge", 1], ask, ask, ["charge", index % 3], ["advance"]];
  });
  return {
    options: { modeConflicts: 1 },
    calls: [["charge", firstTicks], ask, ["advance"], ...later.flat()],
  };
}

export const MODE_QUANTITIES = [
  quantity(MODE, "A first phase of 2^N + 1 ticks", [8, 16, 24, 29, 31, 32, 40], (size) =>
    phases(2 ** size + 1, 8),
  ),
  quantity(MODE, "N switches", [...AWKWARD, 1025], (size) => phases(3, size)),
  quantity(MODE, "A first phase of N conflicts", ALL_SIZES, (modeConflicts) => ({
    options: { modeConflicts },
    calls: [
      ["charge", 9],
      ["due", modeConflicts - 1],
      ["due", modeConflicts],
      ["due", modeConflicts + 1],
    ],
  })),
  quantity(MODE, "N charges", LONG_RUN, (size) => ({
    options: { modeConflicts: 1 },
    calls: [["charge", 2 ** 30], ["advance"], ...repeated(size, ["charge", 9001], ["due", 1])],
  })),
];
