// The coordinator and a worker in this process, on a real Redis. Only the running of a job is replaced.
import { randomBytes } from "node:crypto";
import { readdirSync, writeFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { scratchFolder } from "../../../test/support.ts";
import { defaultLimits } from "../../sandbox/sandbox.ts";
import { makeJob } from "../job.ts";
import { ContentStore, hashOf } from "../store.ts";
import { PIECE_BYTES } from "./content.ts";
import { QueueRunner } from "./coordinator.ts";
import { ownRedis, PATIENT } from "./fixtures/cluster.ts";
import { closedPort } from "./fixtures/redis-server.ts";
import { tell } from "./notices.ts";
import { work } from "./worker.ts";

const solver = { kind: "stage", spec: "cdcl", code: "" };
const jobOn = (instance, seed = 0) =>
  makeJob({ kind: "solve", solver, instance, seed, limits: defaultLimits(1) });
const succeeded = (outcome) => ({ ok: true, outcome });

async function coordinator(url, options = {}) {
  const store = new ContentStore(scratchFolder());
  const runner = await QueueRunner.open(url, store, { studentCode: false }, options);
  onTestFinished(() => runner.close());
  return { store, runner };
}

/** By default, a job's outcome is its seed and the hash of what the worker has for its instance. */
function worker(url, execute = (task, cache) => succeeded([task.seed, hashOf(cache.read(task.instance))])) {
  const [stopping, cache] = [new AbortController(), new ContentStore(scratchFolder())];
  const openRunner = () => ({ execute: async ({ task }) => execute(task, cache), close: async () => {} });
  const stopped = work({ queue: url, jobs: 8, cache: cache.folder, openRunner, signal: stopping.signal });
  function stop() {
    stopping.abort();
    return stopped;
  }
  onTestFinished(stop);
  return { cache, stop };
}

test("content of any size arrives whole, and a damaged copy in the cache is replaced", async (context) => {
  const { url } = await ownRedis(context, ["--proto-max-bulk-len", String(PIECE_BYTES)]);
  const { store, runner } = await coordinator(url);
  const hashes = [0, 9, PIECE_BYTES, 2 * PIECE_BYTES + 1].map((size) => store.put(randomBytes(size)));
  writeFileSync(worker(url).cache.path(hashes[1]), "same size");
  const results = await Promise.all(hashes.map((hash) => runner.execute(jobOn(hash))));
  expect(results).toEqual(hashes.map((hash) => succeeded([0, hash])));
});

test("content that does not match its hash is never used", async (context) => {
  const { url } = await ownRedis(context);
  const { store, runner } = await coordinator(url);
  const hash = store.put("p cnf 1 1\n1 0\n");
  writeFileSync(store.path(hash), "p cnf 1 1\n-1 0\n");
  const { cache } = worker(url);
  expect(await runner.execute(jobOn(hash))).toEqual({ ok: false, error: expect.stringContaining("damaged") });
  expect(readdirSync(cache.folder)).toEqual([]);
});

test("two coordinators with the same job both get it run, and leave no key behind", async (context) => {
  const { url, client } = await ownRedis(context);
  const both = [await coordinator(url), await coordinator(url)];
  let runs = 0;
  const { stop } = worker(url, () => succeeded(++runs));
  const results = await Promise.all(
    both.map(({ store, runner }) => runner.execute(jobOn(store.put("same")))),
  );
  expect(results.map(({ outcome }) => outcome).sort()).toEqual([1, 2]);
  for (const { runner } of both) await runner.close();
  await stop();
  expect(await client.keys("*")).toEqual([]);
});

test("a backlog stays with the coordinator, and what Redis loses is sent again", async (context) => {
  const { url, client } = await ownRedis(context);
  const { store, runner } = await coordinator(url);
  const hash = store.put("formula");
  const seeds = Array.from({ length: 1050 }, (_, seed) => seed);
  const results = Promise.all(seeds.map((seed) => runner.execute(jobOn(hash, seed))));
  const waiting = async () => client.llen(`satladder:${await client.smembers("satladder:runs")}:wait`);
  await expect.poll(waiting, PATIENT).toBe(1000);
  await client.flushall();
  const ran = [];
  worker(url, ({ seed }) => succeeded(ran.push(seed) && seed));
  expect(await results).toEqual(seeds.map(succeeded));
  expect(ran.sort((left, right) => left - right)).toEqual(seeds);
});

test("a job's first result stands, and one that kills its workers is given up", async (context) => {
  const { url, client } = await ownRedis(context);
  const { store, runner } = await coordinator(url);
  const [deadly, twice] = [1, 2].map((seed) => jobOn(store.put("formula"), seed));
  const results = Promise.all([deadly, twice].map((job) => runner.execute(job)));
  await expect.poll(() => client.keys("*:job-*"), PATIENT).toHaveLength(2);
  const [run] = await client.smembers("satladder:runs");
  await client.hset(`satladder:${run}:job-1`, "stc", 3);
  for (const outcome of ["first", "second"])
    await tell(client, run, { key: twice.key, result: succeeded(outcome) });
  worker(url);
  expect(await results).toEqual([
    { ok: false, error: "3 workers died while they had this job" },
    succeeded("first"),
  ]);
});

test("a worker clears up after a coordinator whose notice has lapsed", async (context) => {
  const { url, client } = await ownRedis(context);
  await client
    .multi()
    .sadd("satladder:runs", "dead")
    .lpush("satladder:dead:wait", "job-1")
    .set("other", 1)
    .exec();
  const { stop } = worker(url);
  await expect.poll(() => client.exists("satladder:runs"), PATIENT).toBe(0);
  await stop();
  expect(await client.keys("*")).toEqual(["other"]);
});

test("a queue with no workers says how to start one", async (context) => {
  const { url } = await ownRedis(context);
  const { store, runner } = await coordinator(url, { queueWait: 1 });
  await expect(runner.execute(jobOn(store.put("formula")))).rejects.toThrow(
    `no worker takes jobs from ${url}. On each machine, run: satladder worker --queue ${url}`,
  );
});

test("a Redis that stays away ends the run", async (context) => {
  const { url, kill } = await ownRedis(context);
  const { store, runner } = await coordinator(url, { queueWait: 2 });
  await kill();
  await expect(runner.execute(jobOn(store.put("formula")))).rejects.toThrow(`Redis at ${url}: it is gone`);
});

test("a Redis that cannot be used is named, with the cause and without the password", async (context) => {
  const { port, url, client } = await ownRedis(context, [], "right-word");
  const refusal = (given) => coordinator(given).then(String, (error) => `${error.name} ${error.message}`);
  const closed = await closedPort();
  expect(await refusal(`redis://:right-word@127.0.0.1:${closed}`)).toBe(
    `UserError cannot use Redis at redis://127.0.0.1:${closed}: nothing listens there; start redis-server, or mend the host and port`,
  );
  expect(await refusal(url)).toContain("it wants a password");
  expect(await refusal(`redis://:wrong-word@127.0.0.1:${port}`)).toBe(
    `UserError cannot use Redis at ${url}: it refused the user name or password`,
  );
  expect(await refusal(`redis://:right-word@127.0.0.1:${port}/99`)).toContain("DB index is out of range");
  await client.config("SET", "maxmemory-policy", "allkeys-lru");
  expect(await refusal(`redis://:right-word@127.0.0.1:${port}`)).toContain("set it to noeviction");
});
