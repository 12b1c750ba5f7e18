// Stage 5's schedule of attempts.

import { times } from "../../../instances/generators/common.ts";
import type { Call, Trial } from "../../harness/protocol.ts";
import { type Check, type Fault, fault, type Options } from "../check.ts";
import { byCalls, type CallJudge, drillCheck } from "../drills.ts";
import { between, growing } from "../inputs.ts";
import { AWKWARD, quantity, sizeChecks, UP_TO_A_THOUSAND } from "../sizes.ts";
import { FRESH } from "./seeds.ts";

const GROWS = {
  name: "deadlines-grow-by-factor",
  statement:
    "A slot starts with `firstSeconds`. After a deadline it gets `factor` times as long, and after a failure just as long.",
  hint: "Go by `previous.seconds`, since each slot backs off by itself.",
};

const SAME_SLOT = {
  name: "attempts-keep-their-slot",
  statement: "An attempt has the slot that it was asked for, and the member of the settings.",
  hint: "Only the seed and the time change from one attempt to the next.",
};

function backoffJudge({ options }: Trial): CallJudge {
  const latest: number[] = [];
  const seeds = new Set<number>();
  return ([name, slot], next): Fault | undefined => {
    const [givenSlot, seed, seconds, drawn, sameMember] = next();
    const expected =
      name === "first"
        ? Number(options.firstSeconds)
        : latest[slot] * (name === "deadline" ? Number(options.factor) : 1);
    latest[slot] = expected;
    if (givenSlot !== slot || sameMember !== 1)
      return fault(
        SAME_SLOT,
        `The attempt has the slot ${givenSlot}${sameMember === 1 ? "" : ", and the wrong member"}.`,
      );
    if (seeds.has(seed)) return fault(FRESH, "The attempt has the seed of an earlier one.");
    if (!(Number.isInteger(seed) && seed >= 1 && seed <= drawn))
      return fault(FRESH, `The attempt's seed, ${seed}, did not come from seeds.next().`);
    seeds.add(seed);
    return Math.abs(seconds - expected) <= 1e-9 * expected
      ? undefined
      : fault(GROWS, `The attempt has ${seconds} seconds, and should have ${expected}.`);
  };
}

function showBackoffCall([name, slot]: Call): string {
  return name === "first" ? `first(${slot})` : `next(the latest attempt of slot ${slot}, "${name}")`;
}

const BACKOFF = byCalls("backoff", backoffJudge, showBackoffCall);

function backoffCheck(name: string, endings: string[]): Check {
  const trials = growing(8, (random, index) => {
    const jobs = 1 + (index % 3);
    const later = times(3 + index, (): Call => [endings[random.below(endings.length)], random.below(jobs)]);
    const options = { firstSeconds: between(random, 1, 60) / 2, factor: [2, 3, 1.5, 1][index % 4] };
    return { options, calls: [...times(jobs, (slot): Call => ["first", slot]), ...later] };
  });
  return drillCheck(BACKOFF, { name, ...trials });
}

function inOneSlot(count: number, ending: string, options: Options): Partial<Trial> {
  return { options, calls: [["first", 0], ...times(count, (): Call => [ending, 0]), ["deadline", 0]] };
}

const QUANTITIES = [
  quantity(BACKOFF, "N deadlines in a row", AWKWARD, (size) =>
    inOneSlot(size, "deadline", { firstSeconds: 0.0001, factor: 2 }),
  ),
  quantity(BACKOFF, "N deadlines at a small factor", UP_TO_A_THOUSAND, (size) =>
    inOneSlot(size, "deadline", { firstSeconds: 1 / 3, factor: 1.01 }),
  ),
  quantity(BACKOFF, "N failures in a row", UP_TO_A_THOUSAND, (size) =>
    inOneSlot(size, "failure", { firstSeconds: 5, factor: 2 }),
  ),
  quantity(BACKOFF, "N slots", AWKWARD, (size) => ({
    options: { firstSeconds: 1, factor: 2 },
    calls: ["first", "deadline", "failure"].flatMap((name) => times(size, (slot): Call => [name, slot])),
  })),
];

export const BACKOFF_CHECKS: Check[] = [
  backoffCheck("starts each slot", ["first"]),
  backoffCheck("gives more time after a deadline", ["deadline"]),
  backoffCheck("gives the same time after a failure", ["failure", "failure", "deadline"]),
  ...sizeChecks([], QUANTITIES),
];
