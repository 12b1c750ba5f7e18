import { expect, test } from "vitest";
import { times } from "../instances/generators/common.ts";
import { CheckRunner } from "./check-runner.ts";
import { trialOf } from "./checks/check.ts";

/** Under how many of 100 secrets a check of so many trials counts as failed, if this share of all inputs fails. */
async function secretsAgainst(trials: number, failingShare: number) {
  const check = {
    name: "a made-up check",
    trials: (random) => times(trials, () => trialOf({ seed: random.below(1000) })),
    attempt: async ({ seed }) => ({ finding: seed < 1000 * failingShare ? {} : undefined }),
  };
  const verdicts = times(100, (seed) =>
    new CheckRunner(undefined, { seed, side: "hidden" }).mostlyFails(check, {}),
  );
  return (await Promise.all(verdicts)).filter(Boolean).length;
}

test.each([1, 2, 3, 30])(
  "remembered answers fail a check of %i trials under every secret",
  async (trials) => {
    expect(await secretsAgainst(trials, 1)).toBe(100);
  },
);

test.each([
  [1, 0.5],
  [2, 0.3],
  [30, 0.1],
  [0, 1],
])("a check of %i trials is hardly ever lost by luck to a fault in %f of inputs", async (trials, share) => {
  expect(await secretsAgainst(trials, share)).toBeLessThanOrEqual(2);
});
