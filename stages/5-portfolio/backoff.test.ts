import { expect, test } from "vitest";
import { Backoff } from "./backoff.ts";
import { Rotation } from "./beyond/rotation.ts";
import { SEED_LIMIT, Seeds } from "./seeds.ts";

function seedsOf(runSeed, length) {
  const seeds = new Seeds(runSeed);
  return Array.from({ length }, () => seeds.next());
}

test("seeds repeat with the run's seed, but not within a run or between neighbouring runs", () => {
  expect(seedsOf(7, 50)).toEqual(seedsOf(7, 50));
  const all = [0, 1, 2, 2 ** 53].flatMap((runSeed) => seedsOf(runSeed, 1000));
  expect(new Set(all).size).toBe(4000);
  expect(all.every((seed) => Number.isInteger(seed) && seed >= 0 && seed < SEED_LIMIT)).toBe(true);
});

function attemptsOf(schedule, slot, endings) {
  const attempts = [schedule.first(slot)];
  for (const ending of endings) attempts.push(schedule.next(attempts.at(-1), ending));
  expect(new Set(attempts.map(({ seed }) => seed)).size).toBe(attempts.length);
  expect(attempts.every((attempt) => attempt.slot === slot)).toBe(true);
  return attempts.map(({ member, seconds }) => `${member} ${seconds}`);
}

test("a deadline multiplies the time, and a failure does not", () => {
  const backoff = new Backoff({ member: "dpll", firstSeconds: 30, factor: 2 }, new Seeds(0));
  expect(attemptsOf(backoff, 3, ["deadline", "failure", "deadline"])).toEqual([
    "dpll 30",
    "dpll 60",
    "dpll 60",
    "dpll 120",
  ]);
});

test("members take turns in their slots, and back off apart", () => {
  const [lookahead, probsat, cdcl] = [
    { member: "lookahead", weight: 1 },
    { member: "probsat", weight: 1 },
    { member: "cdcl", weight: 0.5 },
  ];
  const plan = {
    first: [lookahead],
    others: [
      [probsat, cdcl],
      [cdcl, probsat],
    ],
    alone: [lookahead, probsat, cdcl],
    deadlineScale: 1,
  };
  const run = (jobs, slot, headStart = 0) => {
    const schedule = new Rotation(
      plan,
      { jobs, eagerSlots: 1, headStart, firstSeconds: 2, factor: 3 },
      new Seeds(0),
    );
    return attemptsOf(schedule, slot, ["deadline", "deadline", "deadline"]).join(", ");
  };
  expect(run(3, 0)).toBe("lookahead 2, lookahead 6, lookahead 18, lookahead 54");
  expect(run(3, 1)).toBe("probsat 2, cdcl 1, probsat 6, cdcl 3");
  expect(run(3, 2)).toBe("cdcl 1, probsat 2, cdcl 3, probsat 6");
  expect(run(4, 3)).toBe(run(4, 1));
  expect(run(3, 0, 5)).toBe(run(3, 0));
  expect(run(3, 1, 5)).toBe("rest 5, probsat 2, cdcl 1, probsat 6");
  expect(run(1, 0)).toBe("lookahead 2, probsat 2, cdcl 1, lookahead 6");
});
