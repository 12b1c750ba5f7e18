// Two worker processes must give the marks of a local run, whatever is killed while both are in the middle of a job.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { needProgram } from "../../../test/support.ts";
import { course, HONEST, programs, SUITE } from "../../marks/fixtures/course.ts";
import { processesNaming, uniqueSleep } from "../../sandbox/fixtures/sandboxes.ts";
import { journalKeys, marksIn, ownRedis, PATIENT, start, startWorker } from "./fixtures/cluster.ts";

/** The runs of "c" wait, for four minutes at most, until the test opens a gate. Those of "d" queue behind them. */
async function classAtGate(context, redisSettings = []) {
  needProgram(context, "bwrap");
  const redis = await ownRedis(context, redisSettings);
  const sleep = String(200 + Number(uniqueSleep()));
  const { folder, write } = course({ ...SUITE, "gate/shut": "", "secret.txt": "one for both runs" });
  const shut = join(folder, "gate", "shut");
  const wait = `if [ -e ${shut} ]; then sleep ${sleep} & for i in $(seq 480); do [ -e ${shut} ] && sleep 0.5; done; kill $!; fi`;
  write(programs({ a: HONEST, b: "echo s UNSATISFIABLE", c: `${wait}\n${HONEST}`, d: "exit 3" }));
  const args = "grade class --suite suite --timeout 200 --toolchain gate --secret-file secret.txt".split(" ");
  const coordinate = () => start(folder, [...args, "--queue", redis.url, "--out", "out"]);
  const atGate = () => processesNaming(`sleep\0${sleep}`);

  const workers = [startWorker(redis.url), startWorker(redis.url)];
  const coordinator = coordinate();
  await expect.poll(atGate, PATIENT).toHaveLength(2);

  async function finishesLikeLocalRun(running) {
    rmSync(shut);
    await running.succeeds();
    await start(folder, [...args, "--out", "local"]).succeeds();
    const [queued, local] = [join(folder, "out"), join(folder, "local")];
    expect(marksIn(queued).marks.map(({ score }) => score)).toEqual([2, 0, 2, 0]);
    expect(marksIn(queued)).toEqual(marksIn(local));
    // Four builds, eight runs and the reference's proof, each once.
    expect(journalKeys(queued)).toHaveLength(13);
    expect(journalKeys(queued)).toEqual(journalKeys(local));
    await Promise.all(workers.map((worker) => worker.stop("SIGTERM")));
    const keys = await redis.client.keys("*");
    expect(keys.filter((key) => !key.startsWith("satladder:workers"))).toEqual([]);
  }
  return { redis, workers, coordinator, coordinate, atGate, finishesLikeLocalRun };
}

test("a worker is killed", async (context) => {
  const { redis, workers, coordinator, atGate, finishesLikeLocalRun } = await classAtGate(context);
  const [run] = await redis.client.smembers("satladder:runs");
  const active = () => redis.client.lrange(`satladder:${run}:active`, 0, -1);
  const held = await active();
  await workers[0].stop("SIGKILL");
  await expect.poll(atGate, PATIENT).toHaveLength(1);
  await expect.poll(active, PATIENT).toHaveLength(1);
  // The other job has lasted as long, but its lock was renewed.
  const stalls = await Promise.all(held.map((id) => redis.client.hget(`satladder:${run}:${id}`, "stc")));
  expect(stalls.sort()).toEqual(["1", null]);
  expect(await redis.client.exists(`satladder:${run}:${await active()}:lock`)).toBe(1);
  await finishesLikeLocalRun(coordinator);
});

test("the coordinator is killed and started again", async (context) => {
  const { coordinator, coordinate, atGate, finishesLikeLocalRun } = await classAtGate(context);
  const orphans = atGate();
  await coordinator.stop("SIGKILL");
  const second = coordinate();
  await expect.poll(() => atGate().filter((pid) => orphans.includes(pid)), PATIENT).toEqual([]);
  await finishesLikeLocalRun(second);
  // Of the 13 jobs, all but the two at the gate may have been done by then.
  expect(second.printed()).toMatch(/took ([4-9]|10|11) from the journal/);
});

test.for([
  ["empty", []],
  ["from its disk", ["--appendonly", "yes"]],
])("Redis is killed and starts again %s", async ([, settings], context) => {
  const { redis, workers, coordinator, finishesLikeLocalRun } = await classAtGate(context, settings);
  await redis.kill();
  await coordinator.says(`cannot use Redis at ${redis.url}`);
  await redis.startAgain();
  for (const worker of workers) await worker.says("Redis is back");
  await finishesLikeLocalRun(coordinator);
});

test("a worker that is stopped hands its job back, and marks nothing by it", async (context) => {
  const { workers, coordinator, atGate, finishesLikeLocalRun } = await classAtGate(context);
  expect(await workers[0].stop("SIGINT")).toBe(0);
  expect(atGate()).toHaveLength(1);
  await finishesLikeLocalRun(coordinator);
});
