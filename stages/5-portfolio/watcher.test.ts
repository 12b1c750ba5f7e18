import { expect, test } from "vitest";
import { formulaFromClauses } from "../../shared/formula.ts";
import { Backoff } from "./backoff.ts";
import { Seeds } from "./seeds.ts";
import { startWatching } from "./watcher.ts";

const GOOD = { status: "SAT", model: Int8Array.of(0, 1) };
const BAD = { status: "SAT", model: Int8Array.of(0, -1) };
const CRASH = { status: "CRASHED", cause: "test" };

/** A watcher of two slots, with a first deadline of 10 s, whose clock and workers the test moves by hand. */
function rig() {
  const [started, outcomes, timers] = [[], [], new Set()];
  let time = 0;
  const cancel = startWatching({
    formula: formulaFromClauses([[1]]),
    jobs: 2,
    failureLimit: 2,
    schedule: new Backoff({ member: "dpll", firstSeconds: 10, factor: 2 }, new Seeds(0)),
    finish: (outcome) => outcomes.push({ ...outcome, left: running().length + timers.size }),
    workers: {
      start(attempt, report) {
        const worker = { attempt, report, time, stopped: false };
        started.push(worker);
        return { stop: () => Object.assign(worker, { stopped: true }) };
      },
    },
    clock: {
      after(seconds, action) {
        const timer = { due: time + seconds, action };
        timers.add(timer);
        return { cancel: () => timers.delete(timer) };
      },
    },
  });
  function running() {
    return started.filter((worker) => !worker.stopped);
  }
  function wait(seconds) {
    for (const end = time + seconds; time < end; ) {
      time++;
      for (const timer of timers) if (timer.due === time && timers.delete(timer)) timer.action();
    }
  }
  const inSlot = (slot) => running().find(({ attempt }) => attempt.slot === slot);
  return { started, outcomes, cancel, running, wait, inSlot };
}

test("silent workers are replaced at doubling deadlines", () => {
  const { started, running, wait, outcomes } = rig();
  wait(70);
  expect(started.map(({ time }) => time)).toEqual([0, 0, 10, 10, 30, 30, 70, 70]);
  expect(running()).toEqual(started.slice(-2));
  expect(outcomes).toEqual([]);
});

test.each([GOOD, { status: "UNSAT" }])("the first $status wins once, and leaves nothing behind", (report) => {
  const { started, outcomes, cancel, wait } = rig();
  started[1].report(report);
  started[0].report(GOOD);
  started[1].report(CRASH);
  cancel("timeout");
  wait(100);
  expect(outcomes).toEqual([{ ...report, winner: started[1].attempt, left: 0 }]);
  expect(started).toHaveLength(2);
});

test("a worker that was stopped at its deadline is not listened to", () => {
  const { started, outcomes, wait } = rig();
  wait(10);
  started[0].report(GOOD);
  started[1].report(CRASH);
  expect([outcomes.length, started.length]).toEqual([0, 4]);
});

test.each([CRASH, BAD])(
  "after a failure ($status) the slot gets a new worker and a whole deadline",
  (report) => {
    const { started, outcomes, wait } = rig();
    wait(4);
    started[0].report(report);
    wait(10);
    expect(started.filter(({ attempt }) => attempt.slot === 0).map(({ time }) => time)).toEqual([0, 4, 14]);
    expect(outcomes).toEqual([]);
  },
);

test("slots retire after failures in a row, and the run fails with the last one", () => {
  const { inSlot, outcomes, wait } = rig();
  inSlot(0).report(CRASH);
  wait(10);
  inSlot(0).report(CRASH);
  inSlot(0).report(CRASH);
  expect(inSlot(0)).toBeUndefined();
  inSlot(1).report(CRASH);
  expect(outcomes).toEqual([]);
  inSlot(1).report(CRASH);
  expect(outcomes).toEqual([{ status: "FAILED", cause: "test", left: 0 }]);
});

test("cancelling stops everything", () => {
  const { cancel, outcomes } = rig();
  cancel("interrupted");
  expect(outcomes).toEqual([{ status: "UNKNOWN", reason: "interrupted", left: 0 }]);
});
