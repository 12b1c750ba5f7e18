import { setImmediate as turn } from "node:timers/promises";
import { expect, test } from "vitest";
import { Slots, TimedLanes } from "./lanes.ts";

test("a job that hangs is stopped as the grader's fault, and its lane is not used again", async () => {
  const opened = [];
  function openLane() {
    const lane = {
      closed: false,
      execute: ({ key }) => (key === "hangs" ? new Promise(() => {}) : Promise.resolve({ ok: true })),
      async close() {
        lane.closed = true;
      },
    };
    opened.push(lane);
    return lane;
  }
  const lanes = new TimedLanes(openLane, () => 0.01);
  expect(await lanes.execute({ key: "hangs" })).toEqual({
    ok: false,
    error: expect.stringContaining("stopped"),
  });
  for (const key of ["one", "two"]) expect(await lanes.execute({ key })).toEqual({ ok: true });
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
