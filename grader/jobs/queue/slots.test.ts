import { setImmediate as turn } from "node:timers/promises";
import { expect, test } from "vitest";
import { Slots, TimedRunners } from "./slots.ts";

test("a job that hangs is stopped as the grader's fault, and its runner is not used again", async () => {
  const opened = [];
  function openRunner() {
    const runner = {
      closed: false,
      execute: ({ key }) => (key === "hangs" ? new Promise(() => {}) : Promise.resolve({ ok: true })),
      async close() {
        runner.closed = true;
      },
    };
    opened.push(runner);
    return runner;
  }
  const runners = new TimedRunners(openRunner, () => 0.01);
  expect(await runners.execute({ key: "hangs" })).toEqual({
    ok: false,
    error: expect.stringContaining("stopped"),
  });
  for (const key of ["one", "two"]) expect(await runners.execute({ key })).toEqual({ ok: true });
  expect(opened.map(({ closed }) => closed)).toEqual([true, false]);
});

test("slots bound the jobs that run at once, and a failure frees its slot", async () => {
  const slots = new Slots(2);
  let [running, most] = [0, 0];
  async function fail() {
    most = Math.max(most, ++running);
    await turn();
    running--;
    throw new Error("on purpose");
  }
  const ends = await Promise.allSettled(Array.from({ length: 7 }, () => slots.use(fail)));
  expect([most, ends.length]).toEqual([2, 7]);
});
